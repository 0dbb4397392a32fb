--- Draws the rows of a frame.
local Pane = require("tsfzf.ui.pane")
local api = vim.api

local M = {}

--- The sign column, which holds the pointer and the mark.
M.GUTTER = 2

---@class tsfzf.Row
---@field text string
---@field spans { [1]: integer, [2]: integer, [3]: string }[]
---@field marked boolean
---@field icon? string

---@class tsfzf.Frame
---@field id integer
---@field number integer
---@field rows tsfzf.Row[]
---@field cursor integer
---@field counter string
---@field status string
---@field title? string
---@field message? { lines: string[], group: string }

---@return tsfzf.Pane
function M.new()
  return Pane.new({ signcolumn = "yes:1" })
end

---@param pane tsfzf.Pane
---@param index integer a row of the frame, from 0
---@param upwards boolean
---@return integer line from 0; the mapping is its own inverse
function M.line_of(pane, index, upwards)
  return upwards and pane.box.height - 1 - index or index
end

---@param pane tsfzf.Pane
---@param message { lines: string[], group: string }
local function draw_message(pane, message)
  pane:write(message.lines)
  for line, text in ipairs(message.lines) do
    pane:highlight(line - 1, 0, #text, message.group)
  end
end

---@param pane tsfzf.Pane
---@param frame tsfzf.Frame
---@param upwards boolean the best match is at the bottom
---@param icon_of? tsfzf.IconOf
function M.draw(pane, frame, upwards, icon_of)
  -- The window may have shrunk since the frame was made.
  local rows = vim.list_slice(frame.rows, 1, pane.box.height)
  if pane.window_options.cursorline ~= (#rows > 0) then
    pane:set("cursorline", #rows > 0)
    pane:set("cursorlineopt", "both")
    pane:set("wrap", #rows == 0)
  end
  if frame.message then
    return draw_message(pane, frame.message)
  end

  local lines = {}
  for line = 1, upwards and pane.box.height or 0 do
    lines[line] = ""
  end
  for i, row in ipairs(rows) do
    lines[M.line_of(pane, i - 1, upwards) + 1] = row.text
  end
  pane:write(lines)

  for i, row in ipairs(rows) do
    local line, current = M.line_of(pane, i - 1, upwards), i - 1 == frame.cursor
    for _, span in ipairs(row.spans) do
      pane:highlight(line, span[1], span[2], span[3])
    end
    local mark = {}
    if current or row.marked then
      mark.sign_text = (current and "▌" or " ") .. (row.marked and "+" or " ")
      mark.sign_text = api.nvim_strwidth(mark.sign_text) > 2 and mark.sign_text:gsub("▌", ">") or mark.sign_text
      mark.sign_hl_group = row.marked and "TsfzfMark" or "TsfzfPointer"
    end
    if icon_of and row.icon then
      local glyph, group = icon_of(row.icon)
      mark.virt_text, mark.virt_text_pos, mark.hl_mode = { { (glyph or " ") .. " ", group } }, "inline", "combine"
    end
    if next(mark) then
      api.nvim_buf_set_extmark(pane.buf, Pane.namespace, line, 0, mark)
    end
    if current then
      api.nvim_win_set_cursor(pane.win, { line + 1, 0 })
    end
  end
end

return M
