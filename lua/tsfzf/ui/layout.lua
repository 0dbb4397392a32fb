--- Where the picker's windows go. Pure arithmetic on the screen's size and the options.
local M = {}

---@class tsfzf.Box a window's outer corner and inner size, as `nvim_open_win` takes them
---@field row integer
---@field col integer
---@field width integer
---@field height integer
---@field border string|table

---@alias tsfzf.Layout { input: tsfzf.Box, list: tsfzf.Box, preview: tsfzf.Box?, whole: tsfzf.Box }

--- Clockwise from the top left corner, then the two ends of the line between prompt and list.
local BORDERS = {
  rounded = { "╭", "─", "╮", "│", "╯", "─", "╰", "│", "├", "┤" },
  single = { "┌", "─", "┐", "│", "┘", "─", "└", "│", "├", "┤" },
  double = { "╔", "═", "╗", "║", "╝", "═", "╚", "║", "╠", "╣" },
  bold = { "┏", "━", "┓", "┃", "┛", "━", "┗", "┃", "┣", "┫" },
  solid = { " ", " ", " ", " ", " ", " ", " ", " ", " ", " " },
  ascii = { "+", "-", "+", "|", "+", "-", "+", "|", "+", "+" },
}

--- `side_from` is the width from which the preview stands beside the list.
local PRESETS = {
  auto = { width = 0.85, height = 0.85, position = "center", side_from = 100 },
  side = { width = 0.85, height = 0.85, position = "center", side_from = 0 },
  stacked = { width = 0.85, height = 0.9, position = "center", side_from = math.huge },
  dropdown = { width = 0.5, height = 0.7, position = "top", side_from = math.huge },
  bottom = { width = 1, height = 0.4, position = "bottom", side_from = 0 },
  full = { width = 1, height = 1, position = "center", side_from = 100 },
}

--- A preset's share of a small screen is too little to read.
local COMFORTABLE = { width = 72, height = 12 }
local SMALLEST_PANE = { width = 24, height = 3 }

---@param option? string|string[]
---@return string[]? characters none for no border
local function border_characters(option)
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
  local characters = BORDERS[style] or BORDERS.rounded
  -- With 'ambiwidth' set to double, box characters take two cells and Neovim refuses them.
  return vim.api.nvim_strwidth(characters[1]) == 1 and characters or BORDERS.ascii
end

---@param size number cells, or a share up to 1
---@param total integer
---@return integer
local function cells(size, total)
  return math.min(total, math.floor(size <= 1 and size * total or size))
end

---@param position string
---@param before string
---@param after string
---@param room integer
---@return integer
local function offset(position, before, after, room)
  return position:find(before) and 0 or position:find(after) and room or math.floor(room / 2)
end

---@param options tsfzf.Options
---@param with_preview boolean
---@param cursor { row: integer, col: integer } the user's, on the screen, from 1
---@return tsfzf.Layout
function M.compute(options, with_preview, cursor)
  local screen = { width = vim.o.columns, height = math.max(2, vim.o.lines - vim.o.cmdheight) }
  local preset, area = PRESETS[options.layout], {}
  for side, least in pairs({ width = 12, height = 5 }) do
    local given = options.layout ~= "full" and options[side]
    local size = given and cells(given, screen[side]) or math.max(cells(preset[side], screen[side]), COMFORTABLE[side])
    area[side] = math.min(screen[side], math.max(least, size))
  end
  area.row = offset(options.position or preset.position, "top", "bottom", screen.height - area.height)
  area.col = offset(options.position or preset.position, "left", "right", screen.width - area.width)
  if options.position == "cursor" then
    -- Below the cursor's line if there is room, else above it.
    area.row = cursor.row + area.height <= screen.height and cursor.row or math.max(0, cursor.row - 1 - area.height)
    area.col = math.max(0, math.min(cursor.col - 1, screen.width - area.width))
  end

  local c = area.height >= 5 and border_characters(options.border) or nil
  local edge = c and 1 or 0
  ---@return tsfzf.Box
  local function framed(row, col, width, height)
    local border = c and { unpack(c, 1, 8) } or "none"
    return { row = row, col = col, width = width - 2 * edge, height = height - 2 * edge, border = border }
  end
  local layout = { whole = framed(area.row, area.col, area.width, area.height) }
  local prompt_below = options.prompt_position == "bottom"

  if with_preview and area.width >= preset.side_from then
    local width = cells(options.preview_size, area.width)
    if math.min(width, area.width - width) >= SMALLEST_PANE.width and area.height >= 7 then
      area.width = area.width - width
      layout.preview = framed(area.row, area.col + area.width, width, area.height)
    end
  elseif with_preview then
    local height = cells(options.preview_size, area.height - 1 - edge)
    if math.min(height, area.height - height - 1 - edge) >= SMALLEST_PANE.height + 2 * edge then
      area.height = area.height - height
      layout.preview = framed(prompt_below and area.row or area.row + area.height, area.col, area.width, height)
      area.row = area.row + (prompt_below and height or 0)
    end
  end

  -- Prompt and list share one frame. The prompt draws the line between them.
  local input_height = 1 + 2 * edge
  local list_height = area.height - input_height
  layout.input = framed(area.row + (prompt_below and list_height or 0), area.col, area.width, input_height)
  layout.list = framed(area.row + (prompt_below and 0 or input_height), area.col, area.width, list_height + edge)
  if c and prompt_below then
    layout.input.border = { c[9], c[2], c[10], c[4], c[5], c[6], c[7], c[8] }
    layout.list.border = { c[1], c[2], c[3], c[4], "", "", "", c[8] }
  elseif c then
    layout.input.border = { c[1], c[2], c[3], c[4], c[10], c[6], c[9], c[8] }
    layout.list.border = { "", "", "", c[4], c[5], c[6], c[7], c[8] }
  end
  return layout
end

return M
