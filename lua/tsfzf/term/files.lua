--- Opens files on a terminal's behalf, outside its window.
local windows = require("tsfzf.editor.windows")
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local open = require("tsfzf.editor.open")
local window = require("tsfzf.term.window")
local api = vim.api

local M = {}

--- Rows read on each side of the cursor for `gf`: enough for a path, and not all of a minified file.
local MAX_WRAPS = 8

local BUILT_IN = { edit = "edit", drop = "edit", split = "split", vsplit = "vsplit" }
for _, name in ipairs({ "tab", "tabe", "tabedit", "tabnew" }) do
  BUILT_IN[name] = "tab"
end

--- Hides the terminals that would cover a file.
function M.hide_floats()
  for _, terminal in ipairs(list.all()) do
    if vim.iter(list.windows(terminal)):any(window.is_float) then
      window.hide(terminal)
    end
  end
end

--- Leaves the cursor in a window that is meant for files, and not covered.
local function step_out()
  local from = vim.w.tsfzf_term_from
  M.hide_floats()
  windows.enter_ordinary(from, true)
end

---@param places tsfzf.Place[]
---@param opener string
function M.open(places, opener)
  step_out()
  window.settle_mode(false)
  local shown = opener == "drop" and vim.fn.win_findbuf(open.buffer_of(places[1]))[1]
  if shown then
    api.nvim_set_current_win(shown)
  end
  if BUILT_IN[opener] then
    return open.places({ places = places, opener = BUILT_IN[opener] })
  end
  for _, place in ipairs(places) do
    require("tsfzf.editor.sink").run(opener, { text = place.path, path = place.path }, "edit")
    if place.line and api.nvim_get_current_buf() == open.buffer_of(place) then
      open.places({ places = { place }, opener = "edit" })
    end
  end
end

--- The line of output under the cursor, joined again if the terminal has wrapped it.
---@param terminal tsfzf.Terminal
---@return string text, integer cursor the byte, from 1
local function unwrapped_line(terminal)
  local row, column = unpack(api.nvim_win_get_cursor(0))
  local function is_full(number)
    local near = number >= 1 and math.abs(number - row) <= MAX_WRAPS
    return near and terminal.widths[vim.fn.strwidth(vim.fn.getline(number))]
  end
  local first, last = row, row
  while is_full(first - 1) do
    first = first - 1
  end
  while is_full(last) do
    last = last + 1
  end
  local rows = vim.api.nvim_buf_get_lines(0, first - 1, last, false)
  return table.concat(rows), #table.concat(rows, "", 1, row - first) + column + 1
end

--- Each gives where it starts, a path, a line, perhaps a column, and where it ends.
local LOCATIONS = {
  '()File "([^"]+)", line (%d+)(%d?)()',
  "()([^%s:'\"`(<]+):(%d+):?(%d*)()",
  "()([^%s:'\"`(<]+)%((%d+),?(%d*)%)()",
  "()([^%s:'\"`<>]*[^%s:'\"`<>.,;)])(%d?)(%d?)()",
  "()([^%s:'\"`()<>]*[^%s:'\"`<>.,;()])(%d?)(%d?)()",
}

--- `gf`. With no file under the cursor, the line's first location is taken.
---@param terminal tsfzf.Terminal
function M.open_under_cursor(terminal)
  local text, cursor = unwrapped_line(terminal)
  local folders = { require("tsfzf.editor.process").folder(terminal), terminal.cwd }
  local under_cursor, first
  for _, pattern in ipairs(LOCATIONS) do
    for from, name, line, col, to in text:gmatch(pattern) do
      name = vim.fs.normalize(name, { expand_env = false })
      for _, folder in ipairs(folders) do
        local path = name:sub(1, 1) == "/" and name or vim.fs.normalize(folder .. "/" .. name, { expand_env = false })
        if vim.uv.fs_stat(path) then
          local place = { path = path, line = tonumber(line) and math.max(1, tonumber(line)), col = tonumber(col) }
          under_cursor = under_cursor or (from <= cursor and cursor < to and place)
          first = first or (place.line and place)
        end
      end
    end
  end
  M.open({ under_cursor or first or message.fail("no file is named under the cursor") }, terminal.options.opener)
end

return M
