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
  TsfzfKey = "Special",
  TsfzfGitStaged = "DiagnosticOk",
  TsfzfGitAdded = "DiagnosticOk",
  TsfzfGitModified = "DiagnosticWarn",
  TsfzfGitDeleted = "DiagnosticError",
  TsfzfGitRenamed = "DiagnosticInfo",
  TsfzfGitUntracked = "Comment",
  TsfzfGitConflict = "ErrorMsg",
}

local GREEN, RED, BLUE = 0x3fb950, 0xf85149, 0x6e8cdc

--- Groups that are only a background, so that syntax colours show on them; a scheme's own DiffAdd often hides those.
--- Each is a hue, its share in the picker's background, and palette colours for a dark and a light screen.
local TINTS = {
  TsfzfDiffAdd = { GREEN, 0.14, 22, 194 },
  TsfzfDiffAddNumber = { GREEN, 0.24, 22, 194 },
  TsfzfDiffAddWord = { GREEN, 0.36, 28, 157 },
  TsfzfDiffDelete = { RED, 0.14, 52, 224 },
  TsfzfDiffDeleteNumber = { RED, 0.24, 52, 224 },
  TsfzfDiffDeleteWord = { RED, 0.38, 88, 217 },
  TsfzfDiffBanner = { BLUE, 0.2, 237, 253 },
  TsfzfDiffHunk = { BLUE, 0.08, 235, 255 },
  TsfzfCodeMatch = { BLUE, 0.3, 237, 253 },
}

---@param hue integer
---@param ground integer
---@param share number
---@return integer
local function mixed(hue, ground, share)
  local colour = 0
  for _, unit in ipairs({ 0x10000, 0x100, 1 }) do
    local over, under = math.floor(hue / unit) % 256, math.floor(ground / unit) % 256
    colour = colour + unit * math.floor(under + (over - under) * share + 0.5)
  end
  return colour
end

--- The backgrounds that were last set here. One that is still so is not the user's.
---@type table<string, integer>
local tinted = {}

local function define_tints()
  local function background(group)
    return vim.api.nvim_get_hl(0, { name = group, link = false }).bg
  end
  local dark = vim.o.background == "dark"
  local ground = background("TsfzfNormal") or background("Normal") or (dark and 0x1c1c1c or 0xffffff)
  for group, tint in pairs(TINTS) do
    local bg, present = mixed(tint[1], ground, tint[2]), vim.api.nvim_get_hl(0, { name = group })
    if present.bg ~= bg and (vim.tbl_isempty(present) or (present.bg and present.bg == tinted[group])) then
      local style = { bg = bg, ctermbg = tint[dark and 3 or 4] }
      if vim.endswith(group, "Number") then
        style.fg, style.ctermfg = mixed(tint[1], dark and 0xffffff or 0, 0.55), dark and 252 or 238
      end
      vim.api.nvim_set_hl(0, group, style)
      tinted[group] = bg
    end
  end
  vim.api.nvim_set_hl(0, "TsfzfBackdrop", { bg = 0, default = true })
end

--- Default links yield to a user's own, and come back after `:highlight clear`.
function M.define()
  require("tsfzf.ui.look.ansi").forget()
  for group, link in pairs(LINKS) do
    vim.api.nvim_set_hl(0, group, { link = link, default = true })
  end
  define_tints()
end

--- The groups of the pointer and the mark, on the current row's bar. A sign takes only one group.
---@param styles table<string, string> terminal styles that take the place of groups
---@return table<string, string>
function M.on_bar(styles)
  local function style_of(group)
    return vim.api.nvim_get_hl(0, { name = require("tsfzf.ui.look.ansi").ensure(styles[group] or group), link = false })
  end
  local bar, groups = style_of("TsfzfCursorLine"), {}
  for _, group in ipairs({ "TsfzfPointer", "TsfzfMark" }) do
    groups[group] = "Current" .. group
    vim.api.nvim_set_hl(
      0,
      groups[group],
      vim.tbl_extend("keep", style_of(group), { bg = bar.bg, ctermbg = bar.ctermbg })
    )
  end
  return groups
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
