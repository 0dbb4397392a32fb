--- Draws the ghost text and the live list. The command line has no virtual text, so both are floats.
local Pane = require("tsfzf.ui.pane")
local inline_ghost = require("tsfzf.cmdline.inline_ghost")
local neighbours = require("tsfzf.cmdline.neighbours")
local repaint = require("tsfzf.cmdline.repaint")
local api = vim.api

local M = {}

--- Messages and the command line are drawn at 200.
local ABOVE_COMMAND_LINE = 240

--- Kept between command lines, so that each does not use up buffer numbers.
---@type table<string, tsfzf.Pane>
local panes = {}
local ghost_text = ""

---@param name string
---@param window_options? table
---@return tsfzf.Pane
local function pane_for(name, window_options)
  if not (panes[name] and api.nvim_buf_is_loaded(panes[name].buf)) then
    panes[name] = Pane.new(window_options, ABOVE_COMMAND_LINE)
  end
  if not panes[name].win then
    require("tsfzf.ui.look.highlights").define()
  end
  return panes[name]
end

---@param name string
local function hide(name)
  if panes[name] and panes[name].win then
    panes[name]:hide()
    repaint.soon(panes[name])
  end
end

---@param pane tsfzf.Pane
---@param box table
local function show(pane, box)
  local is_new = not pane.win
  pane:place(vim.tbl_extend("error", box, { border = "none", focusable = false }))
  if is_new then
    -- A new float shows only from its second drawing on, and an 'inccommand' preview draws it once.
    vim.cmd.redraw()
  end
  repaint.soon(pane)
end

---@return integer row from 0
local function command_row()
  return vim.o.lines - math.max(1, vim.o.cmdheight)
end

---@param text string
---@return integer column from 0, after the colon and the text
local function column_after(text)
  return 1 + api.nvim_strwidth(vim.fn.strtrans(text))
end

--- A line that wraps scrolls the screen under the floats.
---@return boolean
function M.has_room()
  return not repaint.is_covered() and column_after(vim.fn.getcmdline()) < vim.o.columns - 1
end

--- Where the list may be drawn.
---@class tsfzf.ListSpace
---@field rows integer
---@field top? integer its first row, from 0
---@field bottom? integer or else the row after its last
---@field col? integer by default that of the word
---@field width? integer the least

--- Beside a plugin's window the list takes the roomier side, and keeps clear of its border and of the status line.
---@return tsfzf.ListSpace? space none if it is unknown where the line is
function M.list_space()
  if not neighbours.draws_elsewhere() then
    return { bottom = command_row(), rows = math.max(2, command_row() - 2) }
  end
  local win = neighbours.window()
  if not win then
    return nil
  end
  local first = vim.fn.screenpos(win, vim.fn.line("w0", win), 1).row - 1
  local status_row = vim.o.lines - vim.o.cmdheight - 1
  local top, bottom = first + api.nvim_win_get_height(win) + 1, math.min(first - 1, status_row)
  local space = { top = top, rows = status_row - top }
  if first >= status_row then
    return { bottom = status_row, rows = status_row }
  elseif bottom > space.rows then
    space = { bottom = bottom, rows = bottom }
  end
  space.col, space.width = api.nvim_win_get_position(win)[2] - 1, api.nvim_win_get_width(win) + 2
  return space.rows > 1 and space or nil
end

function M.close_ghost()
  inline_ghost.show(nil)
  hide("ghost")
end

--- Without text an open float stays, as one blank cell, because a new one would not show during a preview.
---@param text? string to show after the end of the line
function M.ghost(text)
  if neighbours.draws_elsewhere() then
    return inline_ghost.show(text and vim.fn.strtrans(text))
  elseif not M.has_room() or not (text or (panes.ghost and panes.ghost.win)) then
    return M.close_ghost()
  end
  local pane = pane_for("ghost", { winblend = 0 })
  local column = column_after(vim.fn.getcmdline())
  local shown = Pane.fit(vim.fn.strtrans(text or " "), vim.o.columns - column)
  if pane.win and pane.box.row == command_row() and pane.box.col == column and shown == ghost_text then
    return
  end
  ghost_text = shown
  pane:recolour({ TsfzfNormal = "MsgArea" })
  pane:write({ shown })
  pane:highlight(0, 0, #shown, "TsfzfSuggestion")
  show(pane, { row = command_row(), col = column, width = math.max(1, api.nvim_strwidth(shown)), height = 1 })
end

---@class tsfzf.MenuRow
---@field label string
---@field note string
---@field positions integer[] matched characters, from 0
---@field selected? boolean

---@param rows? tsfzf.MenuRow[]
---@param head? string the text on the line before the rows' column
---@param more? integer how many rows are out of sight
function M.list(rows, head, more)
  local space = rows and #rows > 0 and M.list_space()
  if not (rows and space) then
    return hide("list")
  end
  if more and more > 0 then
    rows = vim.list_extend({ unpack(rows) }, { { label = "", note = ("+%d more"):format(more), positions = {} } })
  end
  local pane, labels, inner = pane_for("list"), {}, (space.width or 2) - 2
  for i, row in ipairs(rows) do
    labels[i] = Pane.fit(row.label:gsub("%c", "?"), math.max(8, vim.o.columns - 20))
    inner = math.max(inner, api.nvim_strwidth(labels[i] .. "  " .. row.note))
  end
  local lines = {}
  for i, row in ipairs(rows) do
    lines[i] = " " .. labels[i] .. (" "):rep(inner - api.nvim_strwidth(labels[i] .. row.note)) .. row.note .. " "
  end
  pane:write(lines)
  for i, row in ipairs(rows) do
    if row.selected then
      pane:highlight(i - 1, 0, #lines[i], "TsfzfCursorLine")
    end
    pane:highlight(i - 1, #lines[i] - #row.note - 1, #lines[i], "TsfzfDim")
    for _, position in ipairs(row.positions) do
      local from, to = vim.fn.byteidxcomp(labels[i], position), vim.fn.byteidxcomp(labels[i], position + 1)
      if to > 0 then
        pane:highlight(i - 1, from + 1, to + 1, "TsfzfMatch")
      end
    end
  end
  local width = math.min(inner + 2, vim.o.columns)
  local column = math.max(0, math.min(space.col or column_after(head or "") - 1, vim.o.columns - width))
  show(pane, { row = space.top or space.bottom - #rows, col = column, width = width, height = #rows })
end

return M
