--- The windows of one picker: arranging them, and drawing frames in them.
local Colouring = require("tsfzf.ui.look.colouring")
local Preview = require("tsfzf.ui.preview")
local backdrop = require("tsfzf.ui.look.backdrop")
local highlights = require("tsfzf.ui.look.highlights")
local labels = require("tsfzf.ui.look.labels")
local layout = require("tsfzf.ui.look.layout")
local list = require("tsfzf.ui.list")
local message = require("tsfzf.message")
local prompt = require("tsfzf.ui.keyboard.prompt")
local api = vim.api

--- What fzf's flags say about looks. The fields are those of `LookMessage` in src/views/neovim/protocol.ts.
---@alias tsfzf.Look table<string, any>

---@class tsfzf.View
---@field launch tsfzf.Launch
---@field options tsfzf.Options
---@field look tsfzf.Look
---@field title string
---@field folder? string the picker's, if it is not the editor's
---@field backdrop? tsfzf.Pane
---@field colouring tsfzf.Colouring
---@field cursor { row: integer, col: integer } where the user's was on the screen
---@field input tsfzf.Pane
---@field list tsfzf.Pane
---@field preview tsfzf.Preview
---@field overlay? tsfzf.Pane the key help, or the terminal of `execute`
---@field boxes tsfzf.Layout
---@field can_preview boolean
---@field show_preview boolean
---@field plain_current boolean the current row is all in the colours of its bar
---@field on_bar table<string, string> groups, as they are on the current row
---@field hint? string[][] names the main keys
---@field upwards boolean the best match is at the bottom
---@field icon_of? tsfzf.IconOf
---@field frame tsfzf.Frame the last one drawn
---@field notice? tsfzf.Pane a message, laid over the far end of the list until the next key
local View = {}
View.__index = View

---@param launch tsfzf.Launch
---@param on_change fun() the prompt's text has changed
---@return tsfzf.View
function View.new(launch, on_change)
  local options, look = launch.options, launch.look
  local show_preview = launch.can_preview and options.preview ~= false
  local cursor = vim.fn.screenpos(0, vim.fn.line("."), vim.fn.col("."))
  -- A bad border fails here, before there is anything to clean up.
  layout.compute(options, look, show_preview, cursor)
  highlights.define()
  local colouring, icon_of = Colouring.new(), options.icons and require("tsfzf.ui.look.icons").find() or nil
  local self = setmetatable({
    launch = launch,
    options = options,
    cursor = cursor,
    title = labels.title(launch.provider),
    folder = launch.cwd ~= vim.fn.getcwd() and vim.fn.strtrans(vim.fn.fnamemodify(launch.cwd, ":~:.")) or nil,
    backdrop = backdrop.new(options),
    colouring = colouring,
    input = prompt.new(launch.query, on_change),
    list = list.new(),
    preview = Preview.new(colouring, icon_of),
    can_preview = launch.can_preview,
    show_preview = show_preview,
    upwards = vim.F.if_nil(look.upwards, options.prompt_position == "bottom"),
    icon_of = icon_of,
    frame = { number = 0, rows = {}, counter = "⠋ 0/0", status = "" },
  }, View)
  self:restyle(look)
  return self
end

---@param look tsfzf.Look
function View:restyle(look)
  self.look, self.preview.look = look, look
  prompt.set_prefix(self.input, look.prompt or self.options.prompt)
  local styles =
    vim.tbl_extend("keep", look.highlights, { TsfzfBorder = highlights.border_is_a_bar() and "TsfzfNormal" or nil })
  self.on_bar = highlights.on_bar(styles)
  self.plain_current = not styles.TsfzfCursorLine and highlights.cursor_line_colours_text()
  for name, pane in pairs({ input = self.input, list = self.list, preview = self.preview.pane }) do
    pane:recolour(vim.tbl_extend("force", styles, { TsfzfNormal = styles[name] }))
  end
end

--- Opens or moves the windows to fit the screen.
function View:arrange()
  self:clear_notice()
  self.boxes = layout.compute(self.options, self.look, self.show_preview, self.cursor)
  self.hint = labels.keys(self.launch, self.boxes.list.width, self.frame.refused)
  if self.backdrop then
    backdrop.place(self.backdrop)
  end
  self.list:place(self.boxes.list)
  self.preview:place(self.boxes.preview, self.boxes.preview_window)
  self.input:place(self.boxes.input)
  if self.overlay then
    self.overlay:place(self.boxes.whole)
  end
  self:draw(self.frame)
end

--- Runs the FileType handlers, less the one that searches 'runtimepath' for a syntax file; this variable keeps it out.
---@param buf integer
---@param filetype string
local function announce_filetype(buf, filetype)
  if api.nvim_buf_is_loaded(buf) then
    local highlighted = vim.b[buf].ts_highlight
    vim.b[buf].ts_highlight = true
    message.guard(vim.fn.setbufvar, buf, "&filetype", filetype)
    if api.nvim_buf_is_valid(buf) then
      vim.b[buf].ts_highlight = highlighted
    end
  end
end

--- The handlers take milliseconds for each buffer. Only the prompt's must run before the next key does.
function View:set_filetypes()
  for buf, filetype in pairs({ [self.list.buf] = "tsfzf_list", [self.preview.pane.buf] = "tsfzf_preview" }) do
    vim.cmd(("noautocmd call setbufvar(%d, '&filetype', '%s')"):format(buf, filetype))
    vim.schedule(function()
      announce_filetype(buf, filetype)
    end)
  end
  announce_filetype(self.input.buf, "tsfzf_input")
end

---@return table see `Viewport` in src/contract/view.ts
function View:viewport()
  local preview = self.boxes.preview or { width = 0, height = 0 }
  return {
    rows = self.list.box.height,
    cells = self.list.box.width - list.GUTTER,
    iconCells = self.icon_of and 2 or 0,
    previewRows = preview.height,
    previewCells = math.max(0, preview.width - 1),
    previewAlternative = self.boxes.preview_window ~= self.look.previewWindow,
    upwards = self.upwards,
    screenRows = self.boxes.whole.height,
    screenColumns = self.boxes.whole.width,
  }
end

---@param frame tsfzf.Frame
function View:draw(frame)
  if not vim.deep_equal(frame.refused, self.frame.refused) then
    self.hint = labels.keys(self.launch, self.boxes.list.width, frame.refused)
  end
  self.frame = frame
  list.draw(self, frame)
  local look, status = self.look, frame.status
  local fits = prompt.show_counter(self.input, look.info == "hidden" and "" or frame.counter, status, look.ghost)
  local top, bottom = self.input, self.list
  if self.options.prompt_position == "bottom" then
    top, bottom = bottom, top
  end
  local own_title = table.concat({ self.title, frame.subtitle or self.folder }, " ")
  local title, position = look.borderLabel or self.options.title or own_title, look.borderLabelPosition or {}
  top:label("title", position.bottom and "" or title, position.align)
  local footer = not fits and status or position.bottom and title or ""
  if footer == "" and self.hint then
    bottom:label("footer", self.hint, "right")
  else
    bottom:label("footer", footer, position.align)
  end
end

---@param win integer
---@return boolean
function View:owns(win)
  for _, pane in pairs({ self.input, self.list, self.preview.pane, self.overlay, self.notice }) do
    if pane.win == win then
      return true
    end
  end
  return false
end

---@return boolean intact false once something else has closed a window or put another buffer in it
function View:intact()
  for _, pane in ipairs({ self.input, self.list, self.preview.pane }) do
    if pane.win and not (vim.api.nvim_win_is_valid(pane.win) and vim.api.nvim_win_get_buf(pane.win) == pane.buf) then
      return false
    end
  end
  -- :enew and :edit empty a nameless buffer and keep its number.
  return vim.bo[self.input.buf].buftype == "nofile"
end

function View:clear_notice()
  local notice = self.notice
  self.notice = nil
  if notice then
    notice:destroy()
  end
end

--- Adds to the notice that is shown, if there is one.
---@param text string
---@param group? string by default that of errors
function View:show_notice(text, group)
  local lines = self.notice and api.nvim_buf_get_lines(self.notice.buf, 0, -1, false) or {}
  vim.list_extend(lines, vim.split(vim.trim(text), "\n"))
  self:clear_notice()
  local area = self.boxes.whole
  local pane = require("tsfzf.ui.pane").new({ wrap = true, linebreak = true }, 65)
  pane:write(lines)
  for i, line in ipairs(lines) do
    pane:highlight(i - 1, 0, #line, group or "TsfzfError")
  end
  pane:place(area)
  local height = math.min(area.height, vim.api.nvim_win_text_height(pane.win, {}).all)
  pane:place(
    vim.tbl_extend("force", area, { height = height, row = area.row + (self.upwards and 0 or area.height - height) })
  )
  self.notice = pane
end

function View:close_overlay()
  local overlay = self.overlay
  self.overlay = nil
  if overlay then
    overlay:destroy()
  end
end

function View:destroy()
  self:clear_notice()
  self:close_overlay()
  self.preview:destroy()
  self.list:destroy()
  self.input:destroy()
  self.colouring:destroy()
  if self.backdrop then
    self.backdrop:destroy()
  end
end

return View
