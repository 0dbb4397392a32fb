--- Starts the Node host, and takes in the calls of every host.
local Host = require("tsfzf.host.connection")
local install = require("tsfzf.install")
local log = require("tsfzf.host.log")
local message = require("tsfzf.message")
local node = require("tsfzf.host.node")

local M = {}

---@type table<integer, tsfzf.Host>
local by_channel = {}
---@type tsfzf.Host?
local current

--- Hears of each host that starts.
---@type fun(host: tsfzf.Host)?
M.on_start = nil

--- The host's way in.
---@param channel integer
---@param call tsfzf.Call
function M.receive(channel, call)
  local host = by_channel[channel]
  if host and not host.failure then
    host:receive(call)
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
  for number, host in pairs(by_channel) do
    by_channel[number] = not host.failure and host or nil
  end
  by_channel[channel] = Host.new(channel)
  return by_channel[channel]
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
  if host and not host.failure and vim.v.exiting == vim.NIL then
    local cause = ("the host ended with status %d; see :Tsfzf log"):format(status)
    local cap = node.address_cap()
    host:fail(cap and cause .. "; " .. cap or not host.greeted and node.problem(host.node) or cause)
  end
end

--- Fails with the cause and the fix if the host cannot start.
---@return string[]
function M.command()
  install.manifest()
  if node.missing() then
    message.fail("%s", node.missing())
  end
  local script, state = install.root .. "/dist/host.cjs", vim.fn.stdpath("state") .. "/tsfzf"
  -- V8 keeps its young generation at the largest it has been, so the usual ceiling would make an old host 10 MB larger.
  return { node.path(), "--expose-gc", "--max-semi-space-size=8", script, state }
end

--- A user's module may start programs that inherit stdin and stdout, so the channel moves to other descriptors.
--- Only then, because some wrappers around Node pass on no others.
---@param command string[]
---@return string[]
local function isolating(command)
  return { "/bin/sh", "-c", 'exec "$@" --isolated 3<&0 4>&1 </dev/null >&2', "tsfzf", unpack(command) }
end

---@return tsfzf.Host?
function M.running()
  return current and not current.failure and current or nil
end

--- The running host, started if need be.
---@return tsfzf.Host
function M.get()
  if current and not current.failure then
    return current
  end
  local command, isolated = M.command(), require("tsfzf.config").get().modules ~= nil
  local channel = vim.fn.jobstart(isolated and isolating(command) or command, {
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
  current.isolated, current.node = isolated, command[1]
  if M.on_start then
    M.on_start(current)
  end
  return current
end

function M.stop()
  if current then
    current:fail("the host was stopped")
  end
end

return M
