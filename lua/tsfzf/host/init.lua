--- The Node host: its start, its channel, and waiting for it.
local calls = require("tsfzf.host.calls")
local install = require("tsfzf.install")
local log = require("tsfzf.host.log")
local message = require("tsfzf.message")
local node = require("tsfzf.host.node")
local wire = require("tsfzf.host.wire")

local M = {}

local PING_MS = 250
--- A host that lets pings go unanswered for this long is frozen. One that has yet to greet gets longer.
local FROZEN_MS, SLOW_START_MS = 4000, 20000

---@class tsfzf.Host
---@field channel integer
---@field greeted boolean
---@field heard integer how many messages have come
---@field inbox tsfzf.Call[] calls held back for `wait` to run
---@field holding boolean
---@field pinged_last? boolean nothing has been sent since a ping
---@field adopted? boolean it is an executable that connected by itself
---@field answer? { value: any, error: string? }
---@field cancellers table<integer, function> by call number
---@field failure? string why it is gone
---@field on_failure? fun() set by the picker that uses it
local Host = {}
Host.__index = Host

---@type table<integer, tsfzf.Host>
local by_channel = {}
---@type tsfzf.Host?
local current

---@param name string
---@param body any
function Host:send(name, body)
  self.pinged_last = name == "ping"
  if not self.failure then
    -- A channel that has just closed is reported by the job's exit.
    pcall(vim.rpcnotify, self.channel, name, wire.encode(body))
  end
end

---@param cause string
function Host:fail(cause)
  if self.failure then
    return
  end
  self.failure = cause
  log.add(cause)
  by_channel[self.channel] = nil
  current = current ~= self and current or nil
  pcall(self.adopted and vim.fn.chanclose or vim.fn.jobstop, self.channel)
  for number in pairs(self.cancellers) do
    calls.cancel(number, self)
  end
  if self.on_failure and self.holding then
    -- Whoever waits hears of it first, but may not be the picker.
    vim.schedule(self.on_failure)
  elseif self.on_failure then
    self.on_failure()
  end
end

---@return integer milliseconds
function Host:patience()
  return self.greeted and FROZEN_MS or SLOW_START_MS
end

--- Blocks until `done` holds, running the host's calls meanwhile. They run here rather than in the RPC handler, so
--- that a swap-file prompt or a user's sink behaves as it does from a mapping. Typed keys stay unread.
---@param done fun(): boolean
---@return boolean done false if the host failed or the user pressed CTRL-C
function Host:wait(done)
  local silent = 0
  while not done() and not self.failure do
    self.holding = true
    local heard, why = vim.wait(PING_MS, function()
      return #self.inbox > 0 or self.failure ~= nil
    end, 20)
    silent = heard and 0 or silent + PING_MS
    if silent >= self:patience() then
      self:fail("the host froze and was stopped")
    elseif not heard then
      self:send("ping", {})
    end
    self.holding = false
    while #self.inbox > 0 do
      calls.run(self, table.remove(self.inbox, 1))
    end
    if why == -2 then
      return false
    end
  end
  return done()
end

--- Waits for the answer to a question, and fails with the host's words if it has none.
---@param name string
---@param question table
---@return any
function Host:ask(name, question)
  self.answer = nil
  self:send(name, question)
  self:wait(function()
    return self.answer ~= nil
  end)
  local answer = self.answer or { error = self.failure or "interrupted" }
  return answer.error and message.fail("%s", answer.error) or answer.value
end

--- Stops the host if it stays silent from now on.
---@return uv.uv_timer_t timer
function Host:watch()
  local heard, silent, timer = self.heard, 0, assert(vim.uv.new_timer())
  local check = vim.schedule_wrap(function()
    if timer:is_closing() then
      return
    elseif self.failure or (self.heard ~= heard and self.pinged_last) then
      return timer:close()
    elseif self.heard ~= heard then
      -- What came may have been on its way before the last message went out, so only an answer to a ping counts.
      heard, silent = self.heard, 0
    end
    -- Ticks are counted, not the clock, so that a busy editor does not blame the host.
    silent = silent + PING_MS
    self:send("ping", {})
    if silent >= self:patience() / 2 then
      self:fail("the host froze and was stopped")
    end
  end)
  timer:start(PING_MS, PING_MS, check)
  return timer
end

--- The host's way in.
---@param channel integer
---@param call tsfzf.Call
function M.receive(channel, call)
  local host = by_channel[channel]
  if not host then
    return
  end
  host.heard = host.heard + 1
  if host.holding or #host.inbox > 0 then
    table.insert(host.inbox, call)
  else
    calls.run(host, call)
  end
end

---@param answer { value: any, error: string? }
---@param host tsfzf.Host
function M.answer(answer, host)
  host.answer = answer
end

---@param channel integer
---@return tsfzf.Host
local function attach(channel)
  local host = { channel = channel, greeted = false, heard = 0, inbox = {}, holding = false, cancellers = {} }
  by_channel[channel] = setmetatable(host, Host)
  return host
end

---@param channel integer
---@return tsfzf.Host
function M.adopt(channel)
  local host = attach(channel)
  host.adopted, host.greeted = true, true
  return host
end

---@param greeting { version: string }
---@param host tsfzf.Host
function M.greeted(greeting, host)
  if greeting.version ~= install.version then
    return host:fail(install.mismatch(greeting.version))
  end
  host.greeted = true
end

---@param channel integer
---@param status integer
local function on_exit(channel, status)
  local host = by_channel[channel]
  if host and vim.v.exiting == vim.NIL then
    host:fail(not host.greeted and node.problem() or ("the host ended with status %d; see :Tsfzf log"):format(status))
  end
end

--- Fails with the cause and the fix if the host cannot start.
---@return string[]
function M.command()
  install.manifest()
  if node.missing() then
    message.fail("%s", node.missing())
  end
  return { node.program(), "--expose-gc", install.root .. "/dist/host.cjs", vim.fn.stdpath("state") .. "/tsfzf" }
end

---@return tsfzf.Host?
function M.running()
  return current
end

--- The running host, started if need be.
---@return tsfzf.Host
function M.get()
  if current then
    return current
  end
  local channel = vim.fn.jobstart(M.command(), {
    rpc = true,
    -- A version manager then picks Node by this folder, not by the user's project.
    cwd = install.root,
    on_exit = on_exit,
    on_stderr = function(_, lines)
      log.add(table.concat(lines, "\n"))
    end,
  })
  if channel <= 0 then
    message.fail("cannot start %s", node.program())
  end
  log.add(("started host %s, process %d"):format(install.version, vim.fn.jobpid(channel)))
  current = attach(channel)
  require("tsfzf.visits").send(current)
  return current
end

--- Starts the host ahead of need. A problem is reported at first use instead.
function M.prestart()
  pcall(function()
    -- Neovim waits forever for a job that starts while it exits.
    if require("tsfzf.config").get().prestart ~= false and vim.v.exiting == vim.NIL then
      M.get():send("warm-up", {})
      for _, module in ipairs({ "command", "launch", "ui.picker", "ui.input", "ui.remote", "editor.buffers" }) do
        require("tsfzf." .. module)
      end
    end
  end)
end

function M.stop()
  if current then
    current:fail("the host was stopped")
  end
end

return M
