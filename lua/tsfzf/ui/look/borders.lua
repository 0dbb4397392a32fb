--- Border styles.
local M = {}

--- Clockwise from the top left corner, then the two ends of the line between prompt and list.
local STYLES = {
  rounded = { "╭", "─", "╮", "│", "╯", "─", "╰", "│", "├", "┤" },
  single = { "┌", "─", "┐", "│", "┘", "─", "└", "│", "├", "┤" },
  double = { "╔", "═", "╗", "║", "╝", "═", "╚", "║", "╠", "╣" },
  bold = { "┏", "━", "┓", "┃", "┛", "━", "┗", "┃", "┣", "┫" },
  solid = { " ", " ", " ", " ", " ", " ", " ", " ", " ", " " },
  ascii = { "+", "-", "+", "|", "+", "-", "+", "|", "+", "+" },
}

---@param option? string|string[]
---@param ascii? boolean
---@return string[]? characters none for no border
function M.characters(option, ascii)
  local style = option or (vim.fn.exists("+winborder") == 1 and vim.o.winborder) or ""
  if type(style) == "string" and style:find(",") then
    style = vim.split(style, ",")
  end
  if style == "none" then
    return nil
  elseif type(style) == "table" then
    if #style ~= 8 or vim.fn.strdisplaywidth(table.concat(style)) ~= 8 then
      error("border must be a style or a list of eight characters", 0)
    end
    return vim.list_extend({ unpack(style) }, { style[8], style[4] })
  end
  local characters = STYLES[style] or STYLES.rounded
  -- With 'ambiwidth' set to double, box characters take two cells and Neovim refuses them.
  return not ascii and vim.api.nvim_strwidth(characters[1]) == 1 and characters or STYLES.ascii
end

--- The border for `nvim_open_win`, and the cells it takes.
---@param characters? string[]
---@param sides? string the names of the sides to draw; by default all
---@return string|string[] border, integer width, integer height
function M.frame(characters, sides)
  if not characters then
    return "none", 0, 0
  end
  local border, drawn = {}, {}
  for i, side in ipairs({ "top", "right", "bottom", "left" }) do
    drawn[i] = (not sides or sides:find(side)) and 1 or 0
  end
  for i = 1, 4 do
    border[2 * i] = characters[2 * i]:rep(drawn[i])
    border[2 * i - 1] = characters[2 * i - 1]:rep(drawn[i] * drawn[(i + 2) % 4 + 1])
  end
  return border, drawn[2] + drawn[4], drawn[1] + drawn[3]
end

return M
