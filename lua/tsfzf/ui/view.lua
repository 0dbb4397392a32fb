--- The windows of one picker: arranging them, and drawing frames in them.
local Preview = require("tsfzf.ui.preview")
local layout = require("tsfzf.ui.layout")
local list = require("tsfzf.ui.list")
local prompt = require("tsfzf.ui.prompt")

---@class tsfzf.View
---@field options tsfzf.Options
---@field title string
---@field cursor { row: integer, col: integer } where the user's was on the screen
---@field input tsfzf.Pane
---@field list tsfzf.Pane
---@field preview tsfzf.Preview
---@field help? tsfzf.Pane
---@field whole tsfzf.Box the area of all windows together
---@field show_preview boolean
---@field upwards boolean the prompt is below the list
---@field icon_of? tsfzf.IconOf
---@field frame tsfzf.Frame the last one drawn
---@field notice? string shown in place of the status until the next key
local View = {}
View.__index = View

---@param launch tsfzf.Launch
---@param on_change fun() the prompt's text has changed
---@return tsfzf.View
function View.new(launch, on_change)
  local options, provider = launch.options, launch.provider
  local show_preview = provider.spec.preview and options.preview ~= false
  local cursor = vim.fn.screenpos(0, vim.fn.line("."), vim.fn.col("."))
  -- A bad border fails here, before there is anything to clean up.
  layout.compute(options, show_preview, cursor)
  require("tsfzf.ui.highlights").define()
  local title = provider.name
  if launch.cwd ~= vim.fn.getcwd() then
    title = title .. " " .. vim.fn.strtrans(vim.fn.fnamemodify(launch.cwd, ":~:."))
  end
  return setmetatable({
    options = options,
    cursor = cursor,
    title = options.title or title,
    input = prompt.new(options.prompt, launch.query, on_change),
    list = list.new(),
    preview = Preview.new(),
    show_preview = show_preview,
    upwards = options.prompt_position == "bottom",
    icon_of = options.icons and require("tsfzf.ui.icons").find() or nil,
    frame = { number = 0, rows = {}, cursor = 0, counter = "⠋ 0/0", status = "" },
  }, View)
end

--- Opens or moves the windows to fit the screen.
function View:arrange()
  local boxes = layout.compute(self.options, self.show_preview, self.cursor)
  self.whole = boxes.whole
  self.list:place(boxes.list)
  self.preview.pane:place(boxes.preview)
  self.input:place(boxes.input)
  if self.help then
    self.help:place(boxes.whole)
  end
  self:draw(self.frame)
end

function View:set_filetypes()
  vim.bo[self.list.buf].filetype = "tsfzf_list"
  vim.bo[self.preview.pane.buf].filetype = "tsfzf_preview"
  vim.bo[self.input.buf].filetype = "tsfzf_input"
end

---@return table see `Viewport` in src/picker/protocol.ts
function View:viewport()
  return {
    rows = self.list.box.height,
    cells = self.list.box.width - list.GUTTER,
    iconCells = self.icon_of and 2 or 0,
    previewRows = self.preview.pane.box and self.preview.pane.box.height or 0,
  }
end

---@param frame tsfzf.Frame
function View:draw(frame)
  self.frame = frame
  list.draw(self.list, frame, self.upwards, self.icon_of)
  local status = self.notice or frame.status
  local top, bottom = self.upwards and self.list or self.input, self.upwards and self.input or self.list
  top:label("title", frame.title or self.title)
  bottom:label("footer", prompt.show_counter(self.input, frame.counter, status) and "" or status)
end

---@param win integer
---@return boolean
function View:owns(win)
  return win == self.input.win or win == self.list.win or win == self.preview.pane.win or win == (self.help or {}).win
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

function View:close_help()
  local help = self.help
  self.help = nil
  if help then
    help:destroy()
  end
end

function View:destroy()
  self:close_help()
  self.preview:destroy()
  self.list:destroy()
  self.input:destroy()
end

return View
