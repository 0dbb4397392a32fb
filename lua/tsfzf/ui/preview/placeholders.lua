--- The characters in whose place a terminal draws a picture. Their colour names it, and two accents say which cell.
local M = {}

local PLACEHOLDER = vim.fn.nr2char(0x10EEEE)
--- The protocol's accents for the numbers from 0, as ranges of code points.
local RANGES = [[
  305 30D-30E 310 312 33D-33F 346 34A-34C 350-352 357 35B 363-36F 483-487 592-595 597-599 59C-5A1 5A8-5A9 5AB-5AC 5AF
  5C4 610-617 657-65B 65D-65E 6D6-6DC 6DF-6E2 6E4 6E7-6E8 6EB-6EC 730 732-733 735-736 73A 73D 73F-741 743 745 747
  749-74A 7EB-7F1 7F3 816-819 81B-823 825-827 829-82D 951 953-954 F82-F83 F86-F87 135D-135F 17DD 193A 1A17 1A75-1A7C
  1B6B 1B6D-1B73 1CD0-1CD2 1CDA-1CDB 1CE0 1DC0-1DC1 1DC3-1DC9 1DCB-1DCC 1DD1-1DE6 1DFE
]]

local accents = {}
for first, last in RANGES:gmatch("(%x+)%-?(%x*)") do
  for point = tonumber(first, 16), tonumber(last ~= "" and last or first, 16) do
    table.insert(accents, vim.fn.nr2char(point))
  end
end

--- The most rows or columns of a picture.
M.MAX_CELLS = #accents

--- A colour of the 256 that tmux turns its 24-bit form back into. Editors that share a terminal seldom share it.
local INDEX = 17 + vim.uv.os_getpid() % 215
local RGB = 0
for _, divisor in ipairs({ 36, 6, 1 }) do
  local level = math.floor((INDEX - 16) / divisor) % 6
  RGB = RGB * 256 + (level > 0 and 55 + 40 * level or 0)
end

--- With 'ambiwidth' set to double, Neovim gives each two cells.
---@return boolean
function M.fit_cells()
  return vim.api.nvim_strwidth(PLACEHOLDER) == 1
end

--- The number that the terminal reads from the colour.
---@param graphics tsfzf.Graphics
---@return integer
function M.image_id(graphics)
  return vim.o.termguicolors and graphics.rgb and RGB or INDEX
end

---@return string group
function M.highlight()
  vim.api.nvim_set_hl(0, "tsfzf_picture", { fg = RGB, ctermfg = INDEX, blend = 0, nocombine = true })
  return "tsfzf_picture"
end

---@param columns integer
---@param rows integer
---@return string[]
function M.lines(columns, rows)
  local lines = {}
  for row = 1, rows do
    local start = PLACEHOLDER .. accents[row]
    lines[row] = start .. table.concat(accents, start, 1, columns)
  end
  return lines
end

return M
