--- :Tsfzf build
local install = require("tsfzf.install")
local message = require("tsfzf.message")

local M = {}

--- Installs the dependencies and builds, in the background.
function M.run()
  local problem = require("tsfzf.host.node").problem()
  -- Two installs in one folder wreck each other.
  if install.building then
    return message.show("still building")
  elseif problem then
    message.fail("%s", problem)
  elseif not vim.uv.fs_stat(install.root .. "/src") then
    message.fail("%s is a packed release, which has no source to build; install it again", install.root)
  end
  -- npm and the build's scripts must run on the configured Node.
  local node_folder = vim.fs.dirname(vim.fn.exepath(require("tsfzf.host.node").program()))
  local options = { cwd = install.root, text = true, env = { PATH = node_folder .. ":" .. (vim.env.PATH or "") } }
  local npm = vim.fn.executable(node_folder .. "/npm") == 1 and node_folder .. "/npm" or "npm"
  if vim.fn.executable(npm) == 0 then
    message.fail("npm is not on PATH; install it beside Node")
  end
  message.show("building…")
  local finish = vim.schedule_wrap(function(result)
    install.building = false
    require("tsfzf.host.log").add(result.stdout .. result.stderr)
    if result.code ~= 0 then
      return message.error("the build failed; see :Tsfzf log")
    end
    install.forget_manifest()
    require("tsfzf.host").stop()
    message.show("built")
  end)
  vim.system({ npm, "ci", "--include=dev", "--ignore-scripts=false", "--no-audit", "--no-fund" }, options, finish)
  install.building = true
end

return M
