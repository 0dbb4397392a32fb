--- The life of one picker in the editor. It opens and closes without the host, which only fills it.
local View = require("tsfzf.ui.view")
local hosts = require("tsfzf.host")
local message = require("tsfzf.message")
local origins = require("tsfzf.ui.origin")
local prompt = require("tsfzf.ui.prompt")
local typeahead = require("tsfzf.ui.typeahead")
local api = vim.api

local M = {}

---@class tsfzf.Picker
---@field id integer
---@field launch tsfzf.Launch
---@field origin tsfzf.Origin
---@field view tsfzf.View
---@field host tsfzf.Host
---@field source? tsfzf.Source
---@field state "open"|"leaving"|"closed"
---@field waiting boolean an action that Neovim waits for is under way
---@field restarted boolean
---@field exited? boolean
---@field group integer its autocommands
---@field watchdog? uv.uv_timer_t
local Picker = {}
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

---@param name string
---@param body? table
function Picker:send(name, body)
  self.host:send(name, vim.tbl_extend("error", body or {}, { id = self.id }))
  if self.state == "open" and (not self.watchdog or self.watchdog:is_closing()) then
    self.watchdog = self.host:watch()
  end
end

---@param host tsfzf.Host
function Picker:connect(host)
  local launch = self.launch
  self.host, self.view.frame.number = host, 0
  host.on_failure = function()
    self:recover()
  end
  local options = vim.tbl_extend("force", launch.options, { keys = false })
  options.source = type(options.source) == "string" and options.source or options.source ~= nil
  self:send("open", {
    provider = launch.provider.spec.name,
    name = launch.provider.name,
    options = options,
    cwd = launch.cwd,
    query = launch.query,
    resume = launch.resume or false,
    collected = launch.collected,
    origin = self.origin.facts,
    viewport = self.view:viewport(),
  })
end

--- Moves to a new host once, if the one that failed had ever worked. Otherwise closes with the cause.
---@return boolean recovered
function Picker:recover()
  local failed = self.host
  if self.state ~= "open" then
    return false
  end
  local ok, host = false, nil
  if failed.greeted and not self.restarted then
    self.restarted = true
    ok, host = pcall(hosts.get)
  end
  if ok then
    self:stop_watchdog()
    self:connect(host)
  else
    self:cancel(failed.failure)
  end
  return ok
end

function Picker:stop_watchdog()
  if self.watchdog and not self.watchdog:is_closing() then
    self.watchdog:close()
  end
end

--- Carries out a key's steps in order.
---@param steps tsfzf.Step[]
function Picker:perform(steps)
  self.view.notice = nil
  for _, step in ipairs(steps) do
    if self.state ~= "open" then
      return
    elseif not step.editor then
      self:ask(step)
    elseif require("tsfzf.ui.actions")[step.name](self) == false then
      return
    end
  end
end

---@param step tsfzf.Step
function Picker:ask(step)
  local seen, host = self.view.frame.number, self.host
  self.waiting = step.waits or false
  self:send("action", { step = { name = step.name, argument = step.argument }, seen = seen, waits = self.waiting })
  local done = host:wait(function()
    return not self.waiting or self.state ~= "open"
  end)
  if done then
    return
  elseif not host.failure then
    self:cancel()
  elseif (self.host ~= host or self:recover()) and seen == 0 then
    -- Nothing was on screen, so no cursor or mark is lost and the key means the same to the new host.
    self:ask(step)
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
  api.nvim_set_current_win(self.view.input.win)
  self.view:close_help()
  typeahead.in_normal_mode(function()
    if self.state == "open" and api.nvim_get_current_win() == self.view.input.win then
      typeahead.press(keys)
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
  if not vim.fn.mode():match("^[iR]") then
    origins.restore_last_insert(self.origin, self.view.input.buf)
  end
  if self.view:owns(api.nvim_get_current_win()) then
    origins.return_to_window(self.origin)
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
      message.error(cause)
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
        origins.restore_cursor(self.origin)
        origins.restore_mode(self.origin)
      end
    end)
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
    elseif win == view.list.win then
      self:focus_prompt("gi")
    end
  end)
  on({ "WinEnter", "WinClosed", "BufWinEnter", "BufUnload" }, nil, function()
    check_windows()
  end)
end

---@param launch tsfzf.Launch
function M.open(launch)
  if vim.fn.getcmdwintype() ~= "" then
    message.fail("close the command-line window first")
  end
  local host = hosts.get()
  local replaced = current
  -- An `on_exit` function may itself open a picker.
  while current do
    local other = current
    other:release()
    other:close_windows()
    other:report_exit(true)
  end
  if launch.provider.spec.collect then
    launch.collected = require("tsfzf.host.calls").find(launch.provider.spec.collect)(launch.options)
  end
  last_id = last_id + 1
  local self =
    setmetatable({ id = last_id, launch = launch, state = "open", waiting = false, restarted = false }, Picker)
  self.view = View.new(launch, function()
    local text = self.state == "open" and prompt.text(self.view.input)
    if text and text ~= launch.query then
      launch.query, self.view.notice = text, nil
      self:send("query", { text = text })
    end
  end)
  self.origin = replaced and api.nvim_get_current_win() == replaced.origin.win and replaced.origin
    or origins.capture(launch.range)
  current, M.by_id[self.id] = self, self
  self.view:arrange()
  self:connect(host)
  self:watch_editor()
  require("tsfzf.ui.input").listen(self)
  self:focus_prompt("A")
  self.view:set_filetypes()
  announce("TsfzfOpen", self)
  if launch.options.on_enter then
    message.guard(launch.options.on_enter)
  end
end

function M.close_current()
  if current then
    current:cancel_now()
  end
end

return M
