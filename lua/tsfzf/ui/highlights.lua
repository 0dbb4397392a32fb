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
  TsfzfLineNumber = "Number",
  TsfzfError = "DiagnosticError",
  TsfzfPreviewLine = "TsfzfCursorLine",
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

--- A scheme that never styled floats leaves their border with the colours of a solid bar between windows.
---@return boolean
function M.border_is_a_bar()
  local function get(name, follow)
    return vim.api.nvim_get_hl(0, { name = name, link = not follow })
  end
  local border = get("TsfzfBorder", true)
  return get("TsfzfBorder").link == "FloatBorder"
    and get("FloatBorder").link == "WinSeparator"
    and (border.bg or border.ctermbg or border.reverse) ~= nil
end

--- Whether the current row has a text colour of its own, against which other colours may not read.
---@return boolean
function M.cursor_line_colours_text()
  local style = vim.api.nvim_get_hl(0, { name = "TsfzfCursorLine", link = false })
  return (
    vim.o.termguicolors and (style.fg or style.reverse)
    or not vim.o.termguicolors and (style.ctermfg or (style.cterm or {}).reverse)
  )
      and true
    or false
end

return M
