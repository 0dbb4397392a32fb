--- Where a terminal's window goes, how large it is, and what its border says.
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local options = require("tsfzf.term.options")
local api = vim.api

local M = {}

--- Below the pickers, which may open over a terminal.
local ZINDEX = 45

--- Each kind of window makes the best of the other kind's positions.
local AS_FLOAT = { botright = "bottomright", leftabove = "topleft", aboveleft = "topleft" }
AS_FLOAT.rightbelow, AS_FLOAT.belowright = "bottomright", "bottomright"
local AS_SPLIT = { top = "topleft", left = "topleft", aboveleft = "leftabove", belowright = "rightbelow" }

--- Chosen as a window opens, and kept while it is laid out again.
---@class tsfzf.TermSpot
---@field wintype string
---@field position string
---@field cursor { row: integer, col: integer } on the screen, from 1

---@param terminal tsfzf.Terminal
---@return tsfzf.TermSpot
function M.choose_spot(terminal)
  local wanted = terminal.by_hand and terminal.by_hand.position and terminal.by_hand or terminal.options
  local wintype, position = wanted.wintype, wanted.position
  local choices = wintype == "float" and options.FLOAT_POSITIONS or options.SPLIT_POSITIONS
  if position == "random" then
    position = choices[vim.fn.rand() % #choices + 1]
  end
  position = (wintype == "float" and AS_FLOAT or AS_SPLIT)[position] or position
  local corner = vim.fn.win_screenpos(0)
  return {
    wintype = wintype,
    position = vim.list_contains(choices, position) and position or choices[1],
    cursor = { row = corner[1] + vim.fn.winline() - 1, col = corner[2] + vim.fn.wincol() - 1 },
  }
end

---@param terminal tsfzf.Terminal
---@return string[]|"none"
local function border_of(terminal)
  local borders, characters = require("tsfzf.ui.look.borders"), terminal.options.borderchars
  if not characters then
    return (borders.frame(borders.characters(require("tsfzf.config").get().border)))
  elseif characters == "" then
    return "none"
  end
  -- With 'ambiwidth' double, box characters take two cells, which a border cannot.
  local c = vim.fn.split(api.nvim_strwidth(characters) == 8 and characters or "-|-|++++", [[\zs]])
  return { c[5], c[1], c[6], c[2], c[7], c[3], c[8], c[4] }
end

---@return integer rows above the command line
local function screen_rows()
  return vim.o.lines - vim.o.cmdheight
end

--- A float's size includes its border.
---@param terminal tsfzf.Terminal
---@param side "width"|"height"
---@return integer cells
function M.size(terminal, side)
  local rows = options.guise and not terminal.zoomed and options.guise.rows() or vim.o.lines
  local whole = side == "width" and vim.o.columns or rows
  local by_hand = not terminal.zoomed and terminal.by_hand
  if by_hand then
    local frame = by_hand.row and border_of(terminal) ~= "none" and 2 or 0
    return math.min(by_hand[side] + frame, side == "width" and whole or screen_rows())
  end
  local wanted = terminal.zoomed and 1 or terminal.options[side]
  if vim.is_callable(wanted) then
    wanted = wanted()
    if type(wanted) ~= "number" then
      message.fail("the %s function must return a number", side)
    end
  end
  local cells = math.max(wanted <= 1 and wanted * whole or wanted, terminal.options["min" .. side], 1)
  return math.floor(math.min(cells, side == "width" and whole or screen_rows()))
end

---@param terminal tsfzf.Terminal
---@param width integer
---@return string[][] chunks
local function title_of(terminal, width)
  local peers = list.in_reach()
  local index = 1
  for i, peer in ipairs(peers) do
    index = peer == terminal and i or index
  end
  local title = terminal.options.title:gsub("%$([12])", { ["1"] = index, ["2"] = #peers })
  local chunks = title ~= "" and { { " " .. vim.fn.strtrans(title) .. " ", "TsfzfTermTitle" } } or {}
  if not terminal.options.strip or (#peers < 2 and not terminal.options.name) then
    return chunks
  end
  local used = chunks[1] and api.nvim_strwidth(chunks[1][1]) or 0
  local names = {}
  for i, peer in ipairs(peers) do
    local text = " " .. vim.fn.strtrans(list.label(peer)) .. " "
    table.insert(names, { text, i == index and "TsfzfTermCurrent" or "TsfzfTermOther" })
    used = used + api.nvim_strwidth(text)
  end
  -- The names farthest from the current one give way first.
  local first, last = 1, #names
  while used > width and first < last do
    local from_front = index - first > last - index
    used = used - api.nvim_strwidth(names[from_front and first or last][1])
    first, last = from_front and first + 1 or first, from_front and last or last - 1
  end
  return vim.list_extend(chunks, names, first, last)
end

---@param spot tsfzf.TermSpot
---@param width integer
---@param height integer
---@return integer row, integer col
local function corner_of(spot, width, height)
  local free_rows, free_columns = screen_rows() - height, vim.o.columns - width
  local position, cursor = spot.position, spot.cursor
  if position == "auto" then
    local row = cursor.row <= free_rows and cursor.row or cursor.row - 1 - height
    return math.max(0, math.min(row, free_rows)), math.min(cursor.col - 1, free_columns)
  end
  local row = position:find("top") and 0 or position:find("bottom") and free_rows or free_rows / 2
  local col = position:find("left") and 0 or position:find("right") and free_columns or free_columns / 2
  return math.floor(row), math.floor(col)
end

---@param terminal tsfzf.Terminal
---@return table config for `nvim_open_win`
function M.float(terminal)
  local width, height = M.size(terminal, "width"), M.size(terminal, "height")
  local border = border_of(terminal)
  local frame = border == "none" and 0 or 2
  local config = { relative = "editor", zindex = ZINDEX, border = border }
  config.width, config.height = math.max(1, width - frame), math.max(1, height - frame)
  config.row, config.col = corner_of(assert(terminal.spot), width, height)
  local by_hand = not terminal.zoomed and terminal.by_hand
  if by_hand and by_hand.row then
    config.row, config.col = math.min(by_hand.row, screen_rows() - height), math.min(by_hand.col, vim.o.columns - width)
  end
  if frame > 0 then
    local title = title_of(terminal, config.width)
    config.title, config.title_pos = #title > 0 and title or "", terminal.options.titleposition
  end
  return config
end

return M
