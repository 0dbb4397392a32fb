--- Where the picker's windows go. Pure arithmetic on the screen's size and the options.
local borders = require("tsfzf.ui.look.borders")

local M = {}

---@class tsfzf.Area
---@field row integer
---@field col integer
---@field width integer
---@field height integer

---@class tsfzf.Box: tsfzf.Area a window's outer corner and inner size, as `nvim_open_win` takes them
---@field border string|table
---@field focusable? boolean

---@class tsfzf.Layout
---@field input tsfzf.Box
---@field list tsfzf.Box
---@field preview? tsfzf.Box
---@field whole tsfzf.Box
---@field preview_window? table the part of --preview-window that applies; see src/options/preview-window.ts

--- `side_from` is the width from which the preview stands beside the list.
local PRESETS = {
  auto = { width = 0.85, height = 0.85, position = "center", side_from = 100 },
  side = { width = 0.85, height = 0.85, position = "center", side_from = 0 },
  stacked = { width = 0.85, height = 0.9, position = "center", side_from = math.huge },
  dropdown = { width = 0.5, height = 0.7, position = "top", side_from = math.huge },
  bottom = { width = 1, height = 0.4, position = "bottom", side_from = 0 },
  full = { width = 1, height = 1, position = "center", side_from = 100 },
}

--- A preset's share of a small screen is too little to read. One at an edge leaves the user's text in view.
local COMFORTABLE = { centred = { width = 80, height = 24 }, at_edge = { width = 72, height = 12 } }
local SMALLEST = { width = 12, height = 5 }
local SMALLEST_PANE = { width = 24, height = 3 }

---@param size number cells, or a share up to 1
---@param total integer
---@return integer
local function cells(size, total)
  return math.min(total, math.floor(size <= 1 and size * total or size))
end

---@param size { amount: number, percent: boolean }
---@param total integer
---@return integer
local function cells_of_flag(size, total)
  return math.floor(size.percent and size.amount * total / 100 or size.amount)
end

---@param position string
---@param before string
---@param after string
---@param room integer
---@return integer
local function offset(position, before, after, room)
  return position:find(before) and 0 or position:find(after) and room or math.floor(room / 2)
end

---@param area tsfzf.Area
---@param sides? { amount: number, percent: boolean }[] top, right, bottom, left
local function inset(area, sides)
  if not sides then
    return
  end
  for corner, axis in pairs({ row = { "height", 1, 3 }, col = { "width", 4, 2 } }) do
    local side = axis[1]
    local before, after = cells_of_flag(sides[axis[2]], area[side]), cells_of_flag(sides[axis[3]], area[side])
    if area[side] - before - after >= SMALLEST[side] then
      area[corner], area[side] = area[corner] + before, area[side] - before - after
    end
  end
end

---@param options tsfzf.Options
---@param look tsfzf.Look
---@param cursor { row: integer, col: integer }
---@return tsfzf.Area
local function whole_area(options, look, cursor)
  local screen = { width = vim.o.columns, height = math.max(2, vim.o.lines - vim.o.cmdheight) }
  local preset, area = PRESETS[options.layout], {}
  local comfortable = preset.position == "center" and COMFORTABLE.centred or COMFORTABLE.at_edge
  for side, least in pairs({ width = SMALLEST.width, height = math.max(SMALLEST.height, look.minHeight or 0) }) do
    local given = options.layout ~= "full" and options[side]
    local size = given and cells(given, screen[side])
      or math.max(cells(preset[side] --[[@as number]], screen[side]), comfortable[side])
    area[side] = math.min(screen[side], math.max(least, size))
  end
  area.row = offset(options.position or preset.position, "top", "bottom", screen.height - area.height)
  area.col = offset(options.position or preset.position, "left", "right", screen.width - area.width)
  if options.position == "cursor" then
    -- Below the cursor's line if there is room, else above it.
    area.row = cursor.row + area.height <= screen.height and cursor.row or math.max(0, cursor.row - 1 - area.height)
    area.col = math.max(0, math.min(cursor.col - 1, screen.width - area.width))
  end
  inset(area, look.margin)
  inset(area, look.padding)
  return area
end

---@param area tsfzf.Area
---@param characters? string[]
---@param sides? string
---@return tsfzf.Box
local function framed(area, characters, sides)
  local border, width, height = borders.frame(characters, sides)
  return { row = area.row, col = area.col, width = area.width - width, height = area.height - height, border = border }
end

--- Takes a strip off one side of an area, and returns the strip.
---@param area tsfzf.Area
---@param position "up"|"down"|"left"|"right"
---@param size integer
---@return tsfzf.Area
local function cut(area, position, size)
  local across = position == "left" or position == "right"
  local corner, side = across and "col" or "row", across and "width" or "height"
  local strip = vim.tbl_extend("force", area, { [side] = size })
  area[side] = area[side] - size
  if position == "up" or position == "left" then
    area[corner] = area[corner] + size
  else
    strip[corner] = area[corner] + area[side]
  end
  return strip
end

---@param area tsfzf.Area shrinks by what the preview takes
---@param options tsfzf.Options
---@param characters? string[]
---@return tsfzf.Box?
local function preview_by_preset(area, options, characters)
  local edge = characters and 1 or 0
  if area.width >= PRESETS[options.layout].side_from then
    local width = cells(options.preview_size, area.width)
    local fits = math.min(width, area.width - width) >= SMALLEST_PANE.width and area.height >= 7
    return fits and framed(cut(area, "right", width), characters) or nil
  end
  local height = cells(options.preview_size, area.height - 1 - edge)
  local fits = math.min(height, area.height - height - 1 - edge) >= SMALLEST_PANE.height + 2 * edge
  return fits and framed(cut(area, options.prompt_position == "bottom" and "up" or "down", height), characters) or nil
end

---@param area tsfzf.Area shrinks by what the preview takes
---@param window table
---@param ascii? boolean
---@return tsfzf.Box?, table window the one that applies
local function preview_by_flag(area, window, ascii)
  local side = (window.position == "left" or window.position == "right") and "width" or "height"
  local characters = borders.characters(window.border.style, ascii)
  local edges = select(side == "width" and 2 or 3, borders.frame(characters, window.border.sides))
  local size = cells_of_flag(window.size, area[side]) + (window.size.percent and 0 or edges)
  if window.alternative and size < window.threshold then
    if window.alternative.hidden then
      return nil, window.alternative
    end
    return preview_by_flag(area, window.alternative, ascii)
  end
  size = math.min(size, area[side] - SMALLEST[side])
  if window.size.amount == 0 or size <= edges or area.height < SMALLEST.height then
    return nil, window
  end
  return framed(cut(area, window.position, size), characters, window.border.sides), window
end

---@param options tsfzf.Options
---@param look tsfzf.Look
---@param with_preview boolean
---@param cursor { row: integer, col: integer } the user's, on the screen, from 1
---@return tsfzf.Layout
function M.compute(options, look, with_preview, cursor)
  local area = whole_area(options, look, cursor)
  local c = area.height >= SMALLEST.height and borders.characters(options.border, look.ascii) or nil
  local layout = { whole = framed(area, c) }
  if with_preview and look.previewWindow then
    layout.preview, layout.preview_window = preview_by_flag(area, look.previewWindow, look.ascii)
  elseif with_preview then
    layout.preview = preview_by_preset(area, options, c)
  end

  -- Prompt and list share one frame. The prompt draws the line between them.
  local prompt_below = options.prompt_position == "bottom"
  layout.input = framed(cut(area, prompt_below and "down" or "up", c and 3 or 1), c)
  layout.list = framed(area, c, prompt_below and "top left right" or "bottom left right")
  if c and prompt_below then
    layout.input.border[1], layout.input.border[3] = c[9], c[10]
  elseif c then
    layout.input.border[7], layout.input.border[5] = c[9], c[10]
  end
  return layout
end

return M
