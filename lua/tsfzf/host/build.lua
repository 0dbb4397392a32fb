--- Runs src/setup/build.mjs in the background.
local install = require("tsfzf.install")
local log = require("tsfzf.host.log")
local message = require("tsfzf.message")
local node = require("tsfzf.host.node")

local M = {}

--- Fails at once with the cause and the fix if no build can start.
---@param on_step fun(step: string)
---@param on_end fun(failure: string?)
function M.start(on_step, on_end)
  local problem = node.problem()
  if problem then
    message.fail("%s", problem)
  elseif not install.has_source() then
    message.fail("%s is a packed release, which has no source to build; install it again", install.root)
  end
  local options = {
    cwd = install.root,
    -- It finishes even if this editor quits, and the next one finds it done.
    detach = true,
    stdout = vim.schedule_wrap(function(_, text)
      if text and install.building then
        log.add(text)
        on_step(text:match("([^\n]*)\n?$"))
      end
    end),
  }
  local finish = vim.schedule_wrap(function(result)
    install.building = false
    log.add(result.stderr)
    local cause = ("\n" .. result.stderr):match(".*\ntsfzf: ([^\n]*)")
    local failed = result.code ~= 0 or result.signal ~= 0
    on_end(failed and ("the build failed%s; see :Tsfzf log"):format(cause and ": " .. cause or "") or nil)
  end)
  vim.system({ node.path(), install.root .. "/src/setup/build.mjs", "--update" }, options, finish)
  install.building = true
end

return M
