--- Draws the rows of a frame.
local Pane = require("tsfzf.ui.pane")
local api = vim.api

local M = {}

---@class tsfzf.Row
---@field text string
---@field spans { [1]: integer, [2]: integer, [3]: string }[]
---@field position? integer in the ranking; a header or a message has none
---@field current? boolean
---@field marked? boolean
---@field icon? { [1]: string, [2]: string, [3]: integer } a category, a name and a byte
---@field code? boolean
---@field section? "header"|"footer"

---@class tsfzf.Frame
---@field id integer
---@field number integer
---@field rows tsfzf.Row[]
---@field counter string
---@field status string
---@field subtitle? string
---@field refused? string[] actions
---@field blocked? boolean by a `wait`

--- The sign column, which holds the pointer and the mark.
M.GUTTER = 2
--- Some colour schemes give a match and the text around it much the same colour, most of all on the current row.
local BOLD, BOLD_UNDERLINED = "TsfzfAnsi...b", "TsfzfAnsi...bu"
--- The current row's bar lies under the spans, which then keep their colours, or over them.
local UNDER_SPANS, OVER_SPANS = 1, 5000

---@return tsfzf.Pane
function M.new()
  return Pane.new({ signcolumn = "yes:1" })
end

---@param view tsfzf.View
---@param index integer a row of the frame, from 0
---@return integer line from 0; the mapping is its own inverse
function M.line_of(view, index)
  return view.upwards and view.list.box.height - 1 - index or index
end

--- A sign is two cells, so a wide pointer takes the mark's cell too.
---@param look tsfzf.Look
---@param row tsfzf.Row
---@return string
local function sign_of(look, row)
  local pointer = look.pointer or ((look.ascii or api.nvim_strwidth("▌") > 1) and ">" or "▌")
  local sign = (row.current and pointer ~= "" and pointer or " ") .. (row.marked and (look.marker or "+") or "")
  while api.nvim_strwidth(sign) > M.GUTTER do
    sign = vim.fn.strcharpart(sign, 0, vim.fn.strchars(sign) - 1)
  end
  return sign
end

---@param view tsfzf.View
---@param frame tsfzf.Frame
---@param labels? string[] shown in place of the pointer and marks, one for each item
function M.draw(view, frame, labels)
  local pane, highlights = view.list, view.look.highlights
  -- The window may have shrunk since the frame was made.
  local rows, lines = vim.list_slice(frame.rows, 1, pane.box.height), {}
  for line = 1, view.upwards and pane.box.height or 0 do
    lines[line] = ""
  end
  for i, row in ipairs(rows) do
    lines[M.line_of(view, i - 1) + 1] = row.text
  end
  pane:write(lines)

  for i, row in ipairs(rows) do
    local line, mark = M.line_of(view, i - 1), {}
    for _, span in ipairs(row.spans) do
      local from, to, group = unpack(span)
      local is_match = group == "TsfzfMatch"
      pane:highlight(line, from, to, is_match and row.current and highlights.currentMatch or group)
      if is_match and not (highlights.TsfzfMatch or highlights.currentMatch) then
        if row.code and not row.current then
          pane:highlight(line, from, to, "TsfzfCodeMatch")
        end
        pane:highlight(line, from, to, row.current and BOLD_UNDERLINED or BOLD)
      end
    end
    if labels and labels[i] then
      mark.sign_text, mark.sign_hl_group = labels[i], "TsfzfPointer"
    elseif row.current or row.marked then
      mark.sign_text, mark.sign_hl_group = sign_of(view.look, row), row.marked and "TsfzfMark" or "TsfzfPointer"
    end
    if row.current then
      mark.sign_hl_group = view.on_bar[mark.sign_hl_group]
    end
    if view.icon_of and row.icon then
      local glyph, group = view.icon_of(row.icon[1], row.icon[2])
      local groups = row.current and { "TsfzfCursorLine", group } or group
      local icon = { virt_text = { { (glyph or " ") .. " ", groups } }, virt_text_pos = "inline", strict = false }
      api.nvim_buf_set_extmark(pane.buf, Pane.namespace, line, row.icon[3], icon)
    end
    if next(mark) then
      api.nvim_buf_set_extmark(pane.buf, Pane.namespace, line, 0, mark)
    end
    if row.current then
      local bar = { end_row = line + 1, hl_group = "TsfzfCursorLine", hl_eol = true, strict = false }
      bar.priority = view.plain_current and OVER_SPANS or UNDER_SPANS
      api.nvim_buf_set_extmark(pane.buf, Pane.namespace, line, 0, bar)
      api.nvim_win_set_cursor(pane.win, { line + 1, 0 })
    end
  end
end

return M
