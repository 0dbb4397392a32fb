--- Keeps the build in step with the source, and shows how that goes. See `:help tsfzf-build`.
local badge = require("tsfzf.ui.building.badge")
local hosts = require("tsfzf.host")
local install = require("tsfzf.install")
local message = require("tsfzf.message")
local sources = require("tsfzf.host.sources")

local M = {}

---@class tsfzf.Build
---@field step string
---@field started integer milliseconds
---@field awaited? boolean a picker waits for it, and reports its failure
---@field failure? string

---@type tsfzf.Build?
local running
--- The changes that a build was last started for. One that fails is not repeated unasked.
---@type string?
local attempted

---@return table<integer, tsfzf.Picker>
local function pickers()
  return (package.loaded["tsfzf.ui.picker"] or {}).by_id or {}
end

---@return boolean
local function is_automatic()
  return require("tsfzf.config").get().auto_build ~= false and install.has_source() and not install.is_outdated()
end

---@param build tsfzf.Build
---@return string
local function progress(build)
  return ("%s… %d s"):format(build.step, (vim.uv.now() - build.started) / 1000)
end

--- Moves to a new build, whoever made it. A picker that is open, or still acting, keeps its host.
local function take_up()
  if not next(pickers()) and install.reload() then
    hosts.stop()
  end
end

--- Says in an open picker that its build is stale, if nothing is being done about it.
---@param changes string?
local function show_state(changes)
  if running then
    badge.show(progress(running))
  elseif changes and next(pickers()) and require("tsfzf.ui.picker").current() then
    badge.show("updated; " .. (install.is_outdated() and "restart Neovim" or "run :Tsfzf build"))
  else
    badge.hide()
  end
end

--- The user may be typing, and a message of two lines would take a key for its hit-enter prompt.
---@param failure? string
local function announce(failure)
  if not failure then
    return message.show("built")
  end
  local fits = vim.api.nvim_strwidth("tsfzf: " .. failure) <= vim.v.echospace
  message.error(fits and failure or "the build failed; see :Tsfzf log")
end

--- :Tsfzf build
function M.start()
  if running then
    return
  end
  ---@type tsfzf.Build
  local build = { step = "building", started = vim.uv.now() }
  local function tick()
    if running == build then
      if not build.awaited then
        show_state()
      end
      vim.defer_fn(tick, 250)
    end
  end
  attempted = sources.changes()
  require("tsfzf.host.build").start(function(step)
    build.step = step
  end, function(failure)
    running, build.failure = nil, failure
    take_up()
    -- A plugin manager does this, and a plain clone has none.
    if not failure then
      pcall(require("tsfzf.editor.ex").run, { cmd = "helptags", args = { install.root .. "/doc" } })
    end
    show_state(sources.changes())
    if not build.awaited then
      announce(failure)
    end
  end)
  running = build
  tick()
end

--- Starts a build if one is due. Runs once the editor is idle, and whenever a picker has opened.
function M.check()
  local changes = not running and vim.v.exiting == vim.NIL and sources.changes() or nil
  if changes and changes ~= attempted and is_automatic() then
    attempted = changes
    message.guard(M.start)
  end
  show_state(changes)
end

function M.on_close()
  show_state()
end

--- Fails if the build does.
---@return boolean built false if the user stopped waiting
local function wait()
  local build, patience = assert(running), require("tsfzf.ui.building.patience")
  build.awaited = true
  local ok, built = pcall(patience.wait, function()
    return running ~= build
  end, function(typed)
    badge.show(("%s (CTRL-C stops waiting) > %s"):format(progress(build), typed))
  end)
  build.awaited = running ~= build
  if not ok then
    error(built, 0)
  elseif built and build.failure then
    patience.let_typing_end()
    message.fail("%s", build.failure)
  end
  return built
end

--- Waits for a build if there is no usable one. A stale one serves until the new one is there.
---@return boolean ready false if the user stopped waiting
function M.await()
  take_up()
  if pcall(install.manifest) or not (running or is_automatic()) then
    return true
  end
  M.start()
  return wait()
end

--- Runs something that opens a picker. If a stale build refuses it, as it would a new option, the new one gets a turn.
---@param open function
---@param ... any
function M.with_build(open, ...)
  if not M.await() then
    return
  end
  local ok, err = pcall(open, ...)
  if ok then
    return
  end
  M.check()
  if not running then
    error(err, 0)
  elseif wait() then
    open(...)
  end
end

return M
