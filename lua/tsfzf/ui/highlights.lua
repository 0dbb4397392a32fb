--- The groups of the pickers and of the command line.
local M = {}

local LINKS = {
  TsfzfNormal = "NormalFloat",
  TsfzfBorder = "FloatBorder",
  TsfzfTitle = "FloatTitle",
  TsfzfPrompt = "Special",
  TsfzfCounter = "Comment",
  TsfzfStatus = "DiagnosticWarn",
  TsfzfHeader = "Title",
  TsfzfCursorLine = "Visual",
  TsfzfPointer = "Special",
  TsfzfMark = "DiagnosticOk",
  TsfzfMatch = "Special",
  TsfzfDim = "Comment",
  TsfzfError = "DiagnosticError",
  TsfzfPreviewLine = "CursorLine",
  TsfzfPreviewMatch = "Search",
  TsfzfSuggestion = "Comment",
  TsfzfGroup1 = "Directory",
  TsfzfGroup2 = "String",
  TsfzfGroup3 = "Type",
  TsfzfGroup4 = "Constant",
}

--- Default links yield to a user's own, and come back after `:highlight clear`.
function M.define()
  require("tsfzf.ui.ansi").forget()
  for group, link in pairs(LINKS) do
    vim.api.nvim_set_hl(0, group, { link = link, default = true })
  end
end

return M
