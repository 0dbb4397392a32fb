--- The channel to one host: sending, waiting, and giving up on it.
local calls = require("tsfzf.host.calls")
local log = require("tsfzf.host.log")
local message = require("tsfzf.message")
local wire = require("tsfzf.host.wire")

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
---@field node? string the program that runs it
---@field isolated? boolean it is fit to run users' modules
---@field answer? { value: any, error: string? }
---@field cancellers table<integer, function> by call number
---@field failure? string why it is gone
---@field on_failure? fun() set by the picker that uses it
local Host = {}
Host.__index = Host

---@param channel integer
---@return tsfzf.Host
function Host.new(channel)
  return setmetatable(
    { channel = channel, greeted = false, heard = 0, inbox = {}, holding = false, cancellers = {} },
    Host
  )
end

---@param call tsfzf.Call
function Host:receive(call)
  self.heard = self.heard + 1
  if self.holding or #self.inbox > 0 then
    table.insert(self.inbox, call)
  else
    calls.run(self, call)
  end
end

---@param name string
---@param body any
---@return string? problem why it was not sent; a channel that has closed is also reported by the job's exit
function Host:send(name, body)
  self.pinged_last = name == "ping"
  if self.failure then
    return self.failure
  end
  local ok, err = pcall(function()
    vim.rpcnotify(self.channel, name, wire.encode(body))
  end)
  return not ok and tostring(err) or nil
end

---@param cause string
function Host:fail(cause)
  if self.failure then
    return
  end
  self.failure = cause
  log.add(cause)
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
      -- As after any CTRL-C, the keys that were typed ahead go. They were meant for what was interrupted.
      repeat
      until vim.fn.getchar(0) == 0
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
  local check
  check = vim.schedule_wrap(function()
    if timer:is_closing() then
      return
    elseif self.failure or (self.heard ~= heard and self.pinged_last) then
      return timer:close()
    elseif self.heard ~= heard then
      -- What came may have been on its way before the last message went out, so only an answer to a ping counts.
      heard, silent = self.heard, 0
    end
    -- Each tick starts the next, so that none pile up to blame the host while the editor is busy or asks a question.
    timer:start(PING_MS, 0, check)
    silent = silent + PING_MS
    self:send("ping", {})
    if silent >= self:patience() / 2 then
      self:fail("the host froze and was stopped")
    end
  end)
  timer:start(PING_MS, 0, check)
  return timer
end

return Host
