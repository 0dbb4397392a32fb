--- The life of one picker in the editor. It opens and closes without the host, which only fills it.
local modes = require("tsfzf.editor.mode")
local View = require("tsfzf.ui.view")
local hosts = require("tsfzf.host")
local message = require("tsfzf.message")
local origins = require("tsfzf.ui.origin")
local prompt = require("tsfzf.ui.keyboard.prompt")
local redo = require("tsfzf.ui.keyboard.redo")
local typeahead = require("tsfzf.editor.typeahead")
local api = vim.api

local M = {}

---@class tsfzf.Picker: tsfzf.Link
---@field sources table<integer, tsfzf.Source> by part; 0 unless the picker is combined
---@field finished? boolean the action that closed it has ended
---@field exited? boolean
---@field group integer its autocommands
local Picker = setmetatable({}, require("tsfzf.ui.link"))
Picker.__index = Picker

--- Pickers that the host may still call about. One that was accepted stays until its action has finished.
---@type table<integer, tsfzf.Picker>
M.by_id = {}
---@type tsfzf.Picker?
local current
local last_id = 0

---@param event string
---@param picker tsfzf.Picker
local function announce(event, picker)
  local data = { provider = picker.launch.provider.name }
  message.guard(api.nvim_exec_autocmds, "User", { pattern = event, modeline = false, data = data })
end

--- During a `wait` only a key with `abort`, `cancel` or `normal-mode` counts. It ends the wait; its other steps run.
---@param steps tsfzf.Step[]
function Picker:interrupt(steps)
  local others = vim.tbl_filter(function(step)
    local chain = ("+%s+"):format(step.name == "bound" and step.label or step.name)
    return not (chain:find("+abort+", 1, true) or chain:find("+cancel+", 1, true) or step.name == "normal-mode")
  end, steps)
  if #others < #steps then
    self.view.frame.blocked = nil
    self:ask({ name = "interrupt", argument = steps[1].name == "bound" and steps[1].argument or nil })
    self:perform(others)
  end
end

--- Carries out a key's steps in order.
---@param steps tsfzf.Step[]
function Picker:perform(steps)
  if self.view.frame.blocked then
    return self:interrupt(steps)
  end
  self.view:clear_notice()
  for _, step in ipairs(steps) do
    if self.state ~= "open" then
      return
    elseif not step.editor then
      self:ask(step)
    elseif require("tsfzf.ui.keyboard.actions")[step.name](self, step.argument) == false then
      return
    end
  end
end

function Picker:rearrange()
  if self.state == "open" then
    self.view:arrange()
    self:send("viewport", { viewport = self.view:viewport() })
  end
end

--- Puts the cursor in the prompt, in Insert mode.
---@param keys string "A", or "gi" to go on where the typing stopped
function Picker:focus_prompt(keys)
  -- A user's autocommand that fails, or CTRL-C, raises an error after the switch.
  message.guard(api.nvim_set_current_win, self.view.input.win)
  self.view:close_overlay()
  typeahead.in_normal_mode(function()
    if self.state == "open" and api.nvim_get_current_win() == self.view.input.win then
      redo.restore()
      typeahead.press(keys)
    elseif self.state == "open" and self.view.overlay and vim.bo.buftype == "terminal" then
      -- An `execute` has overtaken these keys, which have just left its Terminal mode.
      typeahead.press("i")
    end
  end)
end

function Picker:close_windows()
  if self.state == "closed" then
    return
  end
  self.state = "closed"
  current = current ~= self and current or nil
  self:stop_watchdog()
  api.nvim_del_augroup_by_id(self.group)

  if self.view:owns(api.nvim_get_current_win()) then
    message.guard(origins.return_to_window, self.origin)
  end
  for _, win in ipairs(api.nvim_list_wins()) do
    if self.view:owns(win) then
      require("tsfzf.editor.float").vacate(win, self.origin.win)
    end
  end
  self.view:destroy()
  -- A float's ruler is drawn on the command line, and stays there.
  if vim.o.ruler and vim.o.cmdheight > 0 then
    api.nvim_echo({}, false, {})
  end
  announce("TsfzfClose", self)
end

--- Lets the host and the source go.
function Picker:release()
  if M.by_id[self.id] then
    M.by_id[self.id] = nil
    self:send("close")
    for _, source in pairs(self.sources) do
      source:cancel()
    end
  end
end

--- Tells the `on_exit` option, once.
---@param cancelled boolean
function Picker:report_exit(cancelled)
  if self.launch.options.on_exit and not self.exited then
    self.exited = true
    message.guard(self.launch.options.on_exit, cancelled)
  end
end

--- Closes in step with the typeahead, then goes on in Normal mode in the user's window.
---@param continuation fun()
function Picker:leave(continuation)
  self.state = "leaving"
  typeahead.in_normal_mode(function()
    redo.restore()
    self:close_windows()
    origins.restore_cursor(self.origin)
    continuation()
  end)
end

--- Closes without a choice, and puts everything back.
---@param cause? string an error to show
function Picker:cancel(cause)
  if self.state ~= "open" then
    return
  end
  self:release()
  self:leave(function()
    if cause then
      typeahead.abandon(cause)
    end
    origins.restore_mode(self.origin)
    self:report_exit(true)
  end)
end

--- Like `cancel`, but the windows are gone when it returns.
function Picker:cancel_now()
  self:release()
  self:close_windows()
  -- Another plugin's float may have taken the focus, and wants the mode it has chosen.
  local foreign_float = vim.fn.win_gettype() == "popup" and api.nvim_get_current_win() ~= self.origin.win
  if not foreign_float and not current then
    typeahead.in_normal_mode(function()
      if not current then
        redo.restore()
        origins.restore_cursor(self.origin)
        origins.restore_mode(self.origin)
      end
    end)
  elseif not current then
    redo.restore_later()
  end
  self:report_exit(true)
end

function Picker:watch_editor()
  local view = self.view
  self.group = api.nvim_create_augroup("tsfzf_picker_" .. self.id, {})
  local function on(events, pattern, callback)
    api.nvim_create_autocmd(events, { group = self.group, pattern = pattern, callback = callback })
  end
  on("VimResized", nil, function()
    self:rearrange()
  end)
  on("ColorScheme", nil, function()
    require("tsfzf.ui.look.highlights").define()
    view:restyle(view.look)
  end)
  on("WinScrolled", nil, function()
    view.preview:follow_scrolling()
  end)
  on("OptionSet", "cmdheight", function()
    self:rearrange()
  end)
  -- Scheduled, so that a plugin that only passes through another window does not close the picker.
  local check_windows = vim.schedule_wrap(function()
    if self.state ~= "open" or vim.fn.getcmdwintype() ~= "" then
      return
    end
    local win = api.nvim_get_current_win()
    if not (view:intact() and view:owns(win)) then
      self:cancel_now()
    elseif win == view.list.win or win == (view.notice or {}).win or (view.overlay and win ~= view.overlay.win) then
      self:focus_prompt("gi")
    end
  end)
  on({ "WinEnter", "WinClosed", "BufWinEnter", "BufUnload" }, nil, function()
    check_windows()
  end)
end

---@param launch tsfzf.Launch
function M.open(launch)
  modes.refuse_command_line_window()
  local host = launch.host or hosts.get()
  local replaced = current
  -- An `on_exit` function may itself open a picker.
  while current do
    local other = current
    other:release()
    other:close_windows()
    other:report_exit(true)
  end
  for _, part in ipairs(launch.parts or { launch }) do
    local collect = part.provider.spec.collect
    if collect then
      part.collected = require("tsfzf.host.calls").find(collect)(part.options)
    end
  end
  local typed_ahead = launch.options.select_one and not launch.resume and vim.fn.getchar(1) ~= 0
  last_id = last_id + 1
  local self = setmetatable({ id = last_id, launch = launch, host = host, state = "open", sources = {} }, Picker)
  self.view = View.new(launch, function()
    local text = self.state == "open" and prompt.text(self.view.input)
    if text and text ~= launch.query then
      launch.query = text
      if self.view.notice then
        vim.schedule(function()
          self.view:clear_notice()
        end)
      end
      self:send("query", { text = text })
    end
  end)
  self.origin = replaced and api.nvim_get_current_win() == replaced.origin.win and replaced.origin
    or origins.capture(launch.range)
  current, M.by_id[self.id] = self, self
  self:watch_editor()
  local ok, err = pcall(function()
    self.view:arrange()
    self:connect(host)
    require("tsfzf.ui.keyboard.input").listen(self)
  end)
  if not ok then
    -- Half a picker has no key that closes it.
    self:cancel_now()
    error(err, 0)
  end
  self:focus_prompt("A")
  self.view:set_filetypes()
  announce("TsfzfOpen", self)
  if launch.options.on_enter then
    message.guard(launch.options.on_enter)
  end
  if typed_ahead then
    -- Keys typed ahead are meant for wherever the only match leads, if there is only one.
    self:perform({ { name = "accept-if-alone", waits = true } })
  end
end

--- The picker of this number, if the user can still see it.
---@param id integer
---@return tsfzf.Picker?
function M.if_open(id)
  local picker = M.by_id[id]
  return picker and picker.state == "open" and picker.view:intact() and picker or nil
end

function M.close_current()
  if current then
    current:cancel_now()
  end
end

---@return tsfzf.Picker?
function M.current()
  return current
end

return M
