--- The preview window. Its buffer is never the file's, so no modeline, FileType handler or language server runs.
local Colouring = require("tsfzf.ui.look.colouring")
local Diff = require("tsfzf.ui.preview.diff")
local Pane = require("tsfzf.ui.pane")
local api = vim.api

--- Highlighting can take longer than a frame, so it waits for a pause in the typing.
local HIGHLIGHT_DELAY_MS = 40
--- Parsing more than this would stall the editor; syntax rules look only at what is on screen.
local MAX_PARSED_BYTES = 128 * 1024
local WRAPPED_WIDTHS = 3

---@class tsfzf.PreviewFrame
---@field id integer
---@field title string
---@field lines string[]
---@field firstLine? integer
---@field target? integer
---@field spans { [1]: integer, [2]: integer, [3]: integer, [4]: string }[]
---@field filetype? string
---@field filename? string
---@field top? integer
---@field fixed? integer
---@field prose? boolean
---@field diff? tsfzf.DiffFrame
---@field remark? { lines: string[], group: string? }
---@field expanded boolean

---@class tsfzf.Preview
---@field pane tsfzf.Pane
---@field look tsfzf.Look
---@field window table the part of --preview-window that applies
---@field fixed integer lines at the top that never scroll
---@field header? integer the window that keeps them in view
---@field timer uv.uv_timer_t
---@field colouring tsfzf.Colouring
---@field icon_of? tsfzf.IconOf
---@field diff? tsfzf.Diff
---@field terminal? tsfzf.Graphics
---@field picture? tsfzf.Picture
---@field first_line integer
---@field highlighted boolean
---@field owed integer rows that a scroll could not go before the rest of the preview came
local Preview = {}
Preview.__index = Preview

---@param colouring tsfzf.Colouring
---@param icon_of? tsfzf.IconOf
---@return tsfzf.Preview
function Preview.new(colouring, icon_of)
  local pane = Pane.new({ fillchars = "eob: ,lastline:." })
  vim.bo[pane.buf].modifiable = false
  local self = { pane = pane, colouring = colouring, icon_of = icon_of, timer = vim.uv.new_timer(), window = {} }
  self.fixed, self.first_line, self.highlighted, self.owed = 0, 1, false, 0
  return setmetatable(self, Preview)
end

--- The fixed lines are a second window on the same buffer, laid over the first.
function Preview:place_header()
  local pane, rows = self.pane, self.pane.win and math.min(self.fixed, self.pane.box.height - 1) or 0
  if self.header and api.nvim_win_is_valid(self.header) then
    api.nvim_win_close(self.header, true)
  end
  self.header = nil
  if rows > 0 then
    local config = { relative = "win", win = pane.win, row = 0, col = 0, width = pane.box.width, height = rows }
    local plain = { style = "minimal", border = "none", focusable = false, noautocmd = true, zindex = pane.zindex + 1 }
    self.header = api.nvim_open_win(pane.buf, false, vim.tbl_extend("error", config, plain))
    pane:dress(self.header)
    api.nvim_win_set_cursor(self.header, { 1, 0 })
  end
end

---@param box? tsfzf.Box
---@param window? table
function Preview:place(box, window)
  if window and window.wrap ~= self.window.wrap then
    self.pane:set("wrap", window.wrap)
  end
  self.window = window or {}
  self:show_title(self.pane.labels.title)
  self.pane:place(box)
  self:place_header()
  if self.picture then
    self.picture:redraw()
  end
end

function Preview:remove_picture()
  if self.picture then
    self.picture:destroy()
    self.picture = nil
  end
end

--- Adds a picture to the line that describes it, or the reason why there is none.
---@param image tsfzf.Image|{ problem: string }
function Preview:show_picture(image)
  local pane = self.pane
  self:remove_picture()
  if image.problem then
    local description = api.nvim_buf_get_lines(pane.buf, 0, 1, false)[1]
    pane:write({ description, image.problem })
    pane:highlight(0, 0, #description, "TsfzfDim")
    self:set_wrapping(true)
  else
    self.picture = require("tsfzf.ui.preview.picture").show(pane, assert(self.terminal), image)
  end
end

---@param title string used unless --preview-label gives one
function Preview:show_title(title)
  local position = self.look.previewLabelPosition or {}
  self.pane:label(position.bottom and "footer" or "title", self.look.previewLabel or title, position.align)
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
  local language = Colouring.language_of(filetype)
  local parsed = api.nvim_buf_get_offset(buf, #frame.lines) <= MAX_PARSED_BYTES
    and language
    and pcall(vim.treesitter.start, buf, language)
  if not parsed then
    pcall(api.nvim_set_option_value, "syntax", filetype, { buf = buf })
  end
end

--- Runs `work` after a delay, unless the preview has changed by then.
---@param delay integer milliseconds
---@param work fun()
function Preview:later(delay, work)
  local buf = self.pane.buf
  local tick = api.nvim_buf_get_changedtick(buf)
  local run = vim.schedule_wrap(function()
    if api.nvim_buf_is_valid(buf) and api.nvim_buf_get_changedtick(buf) == tick and not self.timer:is_closing() then
      work()
    end
  end)
  self.timer:start(delay, 0, run)
end

--- Brings a patch's colours to the lines that are now on screen.
---@param delay? integer before the syntax colours, in milliseconds
function Preview:follow_scrolling(delay)
  local function is_shown()
    return self.diff and self.pane.win and api.nvim_win_is_valid(self.pane.win)
  end
  if is_shown() then
    self.diff:dress()
    self:later(delay or 0, function()
      if is_shown() and self.diff:colour() then
        self:follow_scrolling(1)
      end
    end)
  end
end

--- Wraps at words, until the next preview that does not ask for it.
---@param wraps boolean
function Preview:set_wrapping(wraps)
  if wraps ~= (self.pane.window_options.linebreak == true) then
    self.pane:set("wrap", wraps or self.window.wrap == true)
    self.pane:set("linebreak", wraps)
    self.pane:set("breakindent", wraps)
  end
end

--- Sets the window up for a patch, or for other text.
---@param frame tsfzf.PreviewFrame
function Preview:set_kind(frame)
  local pane, is_diff = self.pane, frame.diff ~= nil
  if not frame.expanded then
    self:set_wrapping(is_diff or frame.prose == true)
  end
  self.diff = is_diff and Diff.new(pane, frame, self.colouring, self.icon_of) or Diff.forget()
  local first_line = frame.firstLine or 1
  local digits = math.max(3, #tostring(first_line + #frame.lines))
  local numbers = ("%%#LineNr#%%%d{v:virtnum?'':v:lnum+%d} "):format(digits + 1, first_line - 1)
  pane:set(
    "statuscolumn",
    is_diff and "%!v:lua.require'tsfzf.ui.preview.diff'.gutter()" or frame.firstLine and numbers or " "
  )
end

---@param frame tsfzf.PreviewFrame
function Preview:show(frame)
  local pane = self.pane
  self:remove_picture()
  if not pane.win then
    return
  end
  local view = api.nvim_win_call(pane.win, vim.fn.winsaveview)
  self:clear_highlighting()
  -- In a buffer line, the API spells NUL as itself and allows no newline.
  pane:write(vim.tbl_map(function(line)
    return line:find("\n", 1, true) and line:gsub("\n", "\0") .. "" or line
  end, frame.lines))
  self:show_title(frame.title)
  self:set_kind(frame)
  local first_line, remark = frame.firstLine or 1, frame.remark or { lines = {} }

  local cursor = { lnum = (frame.target or 0) + 1, col = 0 }
  for _, span in ipairs(frame.diff and {} or frame.spans) do
    pane:highlight(unpack(span))
    cursor.col = span[4] == "TsfzfPreviewMatch" and span[2] or cursor.col
  end
  if frame.target then
    -- As a line_hl_group, its background would cover that of the hit.
    local line =
      { end_row = frame.target + 1, hl_group = "TsfzfPreviewLine", hl_eol = true, priority = 1, strict = false }
    line.virt_lines = vim.tbl_map(function(text)
      return { { "┃ " .. text, remark.group } }
    end, remark.lines)
    api.nvim_buf_set_extmark(pane.buf, Pane.namespace, frame.target, 0, line)
  end
  if frame.expanded then
    local shift = self.first_line - first_line
    view.topline, view.lnum = view.topline + shift, view.lnum + shift
  else
    local room = pane.box.height - #remark.lines
    local topline = math.min(cursor.lnum - math.floor(room / 2), #frame.lines - room + 1)
    if frame.top then
      topline = self.window.follow and #frame.lines - pane.box.height + 1
        or math.min(frame.top, #frame.lines) - (frame.fixed or 0)
      cursor.lnum = math.max(1, topline)
    end
    -- A hit beyond the edge is wrapped into view, or if it is far along, brought to the middle. The margin leaves room
    -- for the numbers and a word.
    local cells = cursor.col > 0 and vim.fn.virtcol({ cursor.lnum, cursor.col + 1 }, false, pane.win) or 0
    local beyond = not vim.wo[pane.win].wrap and cells > pane.box.width - 16
    local wraps = beyond and (cells < WRAPPED_WIDTHS * pane.box.width or frame.remark ~= nil)
    if wraps then
      self:set_wrapping(true)
      topline = cursor.lnum - math.floor(room / 4)
    end
    local leftcol = beyond and not wraps and math.max(0, cells - math.floor(pane.box.width / 2)) or 0
    view = { lnum = cursor.lnum, col = cursor.col, topline = math.max(1, topline), leftcol = leftcol }
  end
  api.nvim_win_call(pane.win, function()
    vim.fn.winrestview(view)
  end)
  self.first_line = first_line
  if self.fixed > 0 or (frame.fixed or 0) > 0 then
    self.fixed = frame.fixed or 0
    self:place_header()
  end
  if frame.expanded and self.owed ~= 0 then
    self:scroll(self.owed)
  end
  self.owed = 0

  local delay = frame.expanded and 0 or HIGHLIGHT_DELAY_MS
  self:follow_scrolling(delay)
  if frame.filetype or frame.filename then
    self:later(delay, function()
      self:highlight(frame)
    end)
  end
end

---@param rows integer
function Preview:scroll(rows)
  local pane = self.pane
  api.nvim_win_call(pane.win, function()
    local wanted = vim.fn.line("w0") + rows
    local last = math.max(1, vim.fn.line("$") - (vim.wo.wrap and 1 or pane.box.height) + 1)
    local topline = math.max(1, math.min(wanted, last))
    if self.window.cycle and topline == vim.fn.line("w0") then
      wanted = rows > 0 and 1 or last
      topline = wanted
    end
    self.owed = self.owed + wanted - topline
    vim.fn.winrestview({ topline = topline, lnum = topline })
  end)
  self:follow_scrolling()
end

function Preview:destroy()
  self:remove_picture()
  self.timer:close()
  self.fixed, self.diff = 0, Diff.forget()
  self:place_header()
  self.pane:destroy()
end

return Preview
