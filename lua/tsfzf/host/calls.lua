--- Runs the host's calls into Lua. They are typed in src/contract/editor.ts.
local log = require("tsfzf.host.log")
local message = require("tsfzf.message")

local M = {}

---@class tsfzf.Call
---@field name string a module under tsfzf and a function in it
---@field message any
---@field number? integer present when the host wants a reply

--- A called function that cannot answer at once returns one of these. It may itself return a way to cancel.
---@alias tsfzf.Later fun(resolve: fun(value: any), reject: fun(cause: any)): function?

---@param name string a module under tsfzf and a function in it
---@return function
function M.find(name)
  local module, field = name:match("^(.*)%.(.*)$")
  return require("tsfzf." .. module)[field]
end

---@param host tsfzf.Host
---@param call tsfzf.Call
function M.run(host, call)
  local answered = false
  ---@param reply table
  local function answer(reply)
    if call.number and not answered then
      answered, reply.number, host.cancellers[call.number] = true, call.number, nil
      local problem = host:send("reply", reply)
      if problem then
        local cause = "the result cannot leave Lua: " .. problem:gsub("^.-%.lua:%d+: ", "")
        host:send("reply", { number = call.number, error = cause })
      end
    end
  end
  local function resolve(value)
    answer({ value = value })
  end
  local function reject(cause)
    log.add(("%s: %s"):format(call.name, cause))
    answer({ error = message.cause(cause) })
  end

  local ok, err = pcall(function()
    local result = M.find(call.name)(call.message, host)
    if type(result) ~= "function" then
      return resolve(result)
    end
    local cancel = result(resolve, reject)
    if call.number and not answered then
      host.cancellers[call.number] = cancel
    end
  end)
  if not ok then
    reject(err)
    if not call.number then
      message.error(message.cause(err))
    end
  end
end

---@param number integer
---@param host tsfzf.Host
function M.cancel(number, host)
  local cancel = host.cancellers[number]
  host.cancellers[number] = nil
  if cancel then
    cancel()
  end
end

return M
