--- A picker's side of the conversation with its host. These are methods of `tsfzf.Picker`.
local hosts = require("tsfzf.host")

---@class tsfzf.Link
---@field id integer
---@field launch tsfzf.Launch
---@field origin tsfzf.Origin
---@field view tsfzf.View
---@field state "open"|"leaving"|"closed"
---@field host tsfzf.Host
---@field ticket? integer that of the action which Neovim waits for
---@field restarted? boolean
---@field watchdog? uv.uv_timer_t
---@field cancel fun(self: tsfzf.Link, cause?: string)
local Link = {}
Link.__index = Link

local last_ticket = 0

--- What the host needs of the options. Lua's own lists and functions stay here.
---@param options tsfzf.OptionValues
---@return tsfzf.OptionValues
local function for_host(options)
  local sent = vim.tbl_extend("force", options, { keys = false, actions = false })
  local source = options.source
  sent.source = type(source) == "string" and source or type(source) == "table" and source.cmd or source ~= nil
  sent.own_preview = vim.is_callable(options.preview)
  return sent
end

---@param name string
---@param body? table
function Link:send(name, body)
  self.host:send(name, vim.tbl_extend("error", body or {}, { id = self.id }))
  if self.state == "open" and (not self.watchdog or self.watchdog:is_closing()) then
    self.watchdog = self.host:watch()
  end
end

function Link:stop_watchdog()
  if self.watchdog and not self.watchdog:is_closing() then
    self.watchdog:close()
  end
end

---@param host tsfzf.Host
function Link:connect(host)
  local launch = self.launch
  self.host, self.view.frame.number = host, 0
  host.on_failure = function()
    if self.host == host then
      self:recover()
    end
  end
  local options = for_host(launch.options)
  options.parts = launch.parts
    and vim.tbl_map(function(part)
      local provider = part.provider
      return {
        provider = provider.spec.name,
        name = provider.name,
        options = for_host(part.options),
        collected = part.collected,
      }
    end, launch.parts)
  local modules
  for _, part in ipairs(launch.parts or { launch }) do
    modules = modules or part.provider.spec.modules
  end
  self:send("open", {
    modules = modules,
    provider = launch.provider.spec.name,
    name = launch.provider.name,
    options = options,
    flags = options.options,
    env = require("tsfzf.editor.folders").environment(),
    keys = require("tsfzf.ui.keyboard.keys").by_action(launch.bindings),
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
function Link:recover()
  local failed = self.host
  if self.state ~= "open" then
    return false
  end
  local ok, host = false, nil
  if failed.greeted and not self.restarted and not self.launch.host then
    self.restarted = true
    ok, host = pcall(hosts.get)
  end
  if ok and host then
    self:stop_watchdog()
    self:connect(host)
  else
    self:cancel(not self.launch.host and failed.failure or nil)
  end
  return ok
end

--- Has the host run an action, and waits for it if later keys must see its effect.
---@param step tsfzf.Step
function Link:ask(step)
  local seen, host = self.view.frame.number, self.host
  last_ticket = last_ticket + 1
  local ticket = step.waits and last_ticket or 0
  self:send("action", { step = { name = step.name, argument = step.argument }, seen = seen, ticket = ticket })
  if not step.waits then
    return
  end
  self.ticket = ticket
  local function is_done()
    return self.ticket ~= ticket or self.state ~= "open"
  end
  local done = host:wait(is_done)
  -- The first CTRL-C stops only the command of a binding.
  if not done and not host.failure and step.name == "bound" then
    self:send("action", { step = { name = "interrupt" }, seen = seen, ticket = 0 })
    done = host:wait(is_done)
  end
  if done then
    return
  elseif not host.failure then
    self:cancel()
  elseif self.host == host and not self:recover() then
    return
  elseif seen == 0 then
    -- Nothing was on screen, so no cursor or mark is lost and the key means the same to the new host.
    self:ask(step)
  elseif self.state == "open" then
    self.view:show_notice(host.failure .. "\nA new one has started. Choose again.")
  end
end

--- Tells the host of an event that only Lua can see, if something is bound to it.
---@param event string
function Link:emit(event)
  if vim.list_contains(self.view.look.events, event) then
    self:ask({ name = "event", argument = event, waits = self.ticket == nil })
  end
end

return Link
