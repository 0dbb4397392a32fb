--- :checkhealth tsfzf
local install = require("tsfzf.install")
local node = require("tsfzf.host.node")

local M = {}

local ANSWER_TIMEOUT_MS = 10000

---@type table<string, { ok: boolean, text: string }>?
local reported

--- The host's answer.
---@param checks table<string, { ok: boolean, text: string }>
function M.report(checks)
  reported = checks
end

---@param ok any
---@param text string
---@param fix? string
---@return boolean ok
local function state(ok, text, fix)
  if ok then
    vim.health.ok(text)
  else
    vim.health.error(text, fix)
  end
  return ok and true or false
end

local function check_host()
  reported = nil
  local host = require("tsfzf.host").get()
  host:send("health", { cache = install.cache() })
  vim.wait(ANSWER_TIMEOUT_MS, function()
    return reported ~= nil or host.failure ~= nil
  end, 10)
  if not reported then
    return state(false, host.failure or "the host does not answer", "Read :Tsfzf log, then run :Tsfzf restart")
  end
  state(true, "the host answers")
  state(reported.matcher.ok, reported.matcher.text, "Use an official build of Node 20 or later, then run :Tsfzf build")
  state(reported.ripgrep.ok, reported.ripgrep.text, "Run :Tsfzf build, or put rg on PATH")
  for _, index in ipairs(reported.indexes) do
    vim.health.info("index of " .. index)
  end
end

--- A running host keeps its Node, whatever has become of PATH and the setting since.
---@return string? problem, string? description
local function judge_node()
  local host = require("tsfzf.host").running()
  local program = host and host.greeted and host.node or node.program()
  local problem, version = node.problem(program)
  return problem, version and ("Node %s (%s)"):format(version, node.path(program))
end

local function check_sources()
  if install.building then
    vim.health.info("a build is running")
  elseif require("tsfzf.host.sources").changes() then
    state(false, "the plugin has been updated since its build", "Run :Tsfzf build")
  else
    state(true, "the build is up to date")
  end
end

local function check_neighbours()
  local ok, settings = pcall(require("tsfzf.config").get)
  local holder = require("tsfzf.compat.ui_select").holder()
  local text = "vim.ui.select is held by " .. holder
  if not (ok and settings.ui_select) then
    vim.health.info(text)
  elseif holder == "tsfzf" then
    vim.health.ok(text)
  else
    vim.health.warn(text .. ", which took it after startup", "Switch that off in the other plugin's options")
  end
  local completer = ok and settings.cmdline and require("tsfzf.cmdline.neighbours").completer()
  if completer then
    vim.health.info(completer .. " completes the command line, so the list and Tab are left to it")
  end
end

local function check_pictures()
  local text
  require("tsfzf.ui.preview.graphics").probe(function(terminal, problem)
    text = terminal and "images are shown in " .. terminal.name or problem or "this terminal shows no images"
  end)
  vim.wait(ANSWER_TIMEOUT_MS, function()
    return text ~= nil
  end, 10)
  local converts = vim.fn.executable("magick") == 1 or vim.fn.executable("convert") == 1
  vim.health.info(text or "the terminal does not answer")
  vim.health.info(converts and "ImageMagick is on PATH" or "without ImageMagick, only PNG images can be shown")
end

function M.check()
  vim.health.start("tsfzf")
  state(vim.fn.has("nvim-0.10") == 1, "Neovim " .. tostring(vim.version()), "Install Neovim 0.10 or later")

  local known, problem, description = pcall(judge_node)
  local has_node = state(known and not problem, problem or description or "")
  local built, manifest = pcall(install.manifest)
  state(built, built and ("built, version " .. install.version) or tostring(manifest))
  if built then
    check_sources()
  end
  if has_node and built then
    check_host()
  end

  if vim.fn.executable("git") == 1 then
    state(true, vim.trim(vim.system({ "git", "--version" }):wait().stdout))
  else
    vim.health.warn("git is not on PATH", "Install git")
  end
  check_neighbours()
  check_pictures()
  if built then
    local valid, err = pcall(require("tsfzf.registry").validate_settings)
    state(valid, valid and "the options are valid" or tostring(err), "See :help tsfzf-options")
  end
end

return M
