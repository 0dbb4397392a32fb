--- The preview window. Its buffer is never the file's, so no modeline, FileType handler or language server runs.
local Pane = require("tsfzf.ui.pane")
local api = vim.api

--- Highlighting can take longer than a frame, so it waits for a pause in the typing.
local HIGHLIGHT_DELAY_MS = 40
--- Parsing more than this would stall the editor; syntax rules look only at what is on screen.
local MAX_PARSED_BYTES = 128 * 1024

---@class tsfzf.PreviewFrame
---@field id integer
---@field title string
---@field lines string[]
---@field firstLine? integer
---@field target? integer
---@field spans { [1]: integer, [2]: integer, [3]: integer, [4]: string }[]
---@field filetype? string
---@field filename? string
---@field expanded boolean

---@class tsfzf.Preview
---@field pane tsfzf.Pane
---@field timer uv.uv_timer_t
---@field first_line integer
---@field highlighted boolean
---@field owed integer rows that a scroll could not go before the rest of the preview came
local Preview = {}
Preview.__index = Preview

---@return tsfzf.Preview
function Preview.new()
  local pane = Pane.new()
  vim.bo[pane.buf].modifiable = false
  return setmetatable(
    { pane = pane, timer = vim.uv.new_timer(), first_line = 1, highlighted = false, owed = 0 },
    Preview
  )
end

function Preview:clear_highlighting()
  self.timer:stop()
  if self.highlighted then
    self.highlighted = false
    if vim.b[self.pane.buf].ts_highlight then
      vim.treesitter.stop(self.pane.buf)
    end
    vim.bo[self.pane.buf].syntax = ""
  end
end

---@param frame tsfzf.PreviewFrame
function Preview:highlight(frame)
  local buf, filetype = self.pane.buf, frame.filetype
  if not filetype then
    local ok, detected = pcall(vim.filetype.match, { buf = buf, filename = frame.filename })
    filetype = ok and detected or ""
  end
  if filetype == "" then
    return
  end
  self.highlighted = true
  local language = vim.treesitter.language.get_lang(filetype) or filetype
  local parsed = api.nvim_buf_get_offset(buf, #frame.lines) <= MAX_PARSED_BYTES
    and #api.nvim_get_runtime_file("queries/" .. language .. "/highlights.scm", false) > 0
    and pcall(vim.treesitter.start, buf, language)
  if not parsed then
    pcall(api.nvim_set_option_value, "syntax", filetype, { buf = buf })
  end
end

---@param frame tsfzf.PreviewFrame
function Preview:show(frame)
  local pane = self.pane
  if not pane.win then
    return
  end
  local view = api.nvim_win_call(pane.win, vim.fn.winsaveview)
  self:clear_highlighting()
  -- In a buffer line, the API spells NUL as itself and allows no newline.
  pane:write(vim.tbl_map(function(line)
    return line:find("\n", 1, true) and line:gsub("\n", "\0") .. "" or line
  end, frame.lines))
  pane:label("title", frame.title)
  local first_line = frame.firstLine or 1
  local digits = math.max(3, #tostring(first_line + #frame.lines))
  local numbers = ("%%#LineNr#%%%d{v:lnum+%d} "):format(digits + 1, first_line - 1)
  pane:set("statuscolumn", frame.firstLine and numbers or " ")

  local cursor = { lnum = (frame.target or 0) + 1, col = 0 }
  for _, span in ipairs(frame.spans) do
    pane:highlight(unpack(span))
    cursor.col = span[4] == "TsfzfPreviewMatch" and span[2] or cursor.col
  end
  if frame.target then
    api.nvim_buf_set_extmark(pane.buf, Pane.namespace, frame.target, 0, { line_hl_group = "TsfzfPreviewLine" })
  end
  if frame.expanded then
    local shift = self.first_line - first_line
    view.topline, view.lnum = view.topline + shift, view.lnum + shift
  else
    local topline = math.min(cursor.lnum - math.floor(pane.box.height / 2), #frame.lines - pane.box.height + 1)
    view = { lnum = cursor.lnum, col = cursor.col, topline = math.max(1, topline), leftcol = 0 }
  end
  api.nvim_win_call(pane.win, function()
    vim.fn.winrestview(view)
  end)
  self.first_line = first_line
  if frame.expanded and self.owed ~= 0 then
    self:scroll(self.owed)
  end
  self.owed = 0

  if frame.filetype or frame.filename then
    local tick = api.nvim_buf_get_changedtick(pane.buf)
    local highlight = vim.schedule_wrap(function()
      if api.nvim_buf_is_valid(pane.buf) and api.nvim_buf_get_changedtick(pane.buf) == tick then
        self:highlight(frame)
      end
    end)
    self.timer:start(frame.expanded and 0 or HIGHLIGHT_DELAY_MS, 0, highlight)
  end
end

---@param rows integer
function Preview:scroll(rows)
  local pane = self.pane
  api.nvim_win_call(pane.win, function()
    local wanted = vim.fn.line("w0") + rows
    local topline = math.max(1, math.min(wanted, vim.fn.line("$") - pane.box.height + 1))
    self.owed = self.owed + wanted - topline
    vim.fn.winrestview({ topline = topline, lnum = topline })
  end)
end

function Preview:destroy()
  self.timer:close()
  self.pane:destroy()
end

return Preview
