--- The user's settings: `vim.g.tsfzf`, then `setup()` over it.
local message = require("tsfzf.message")

local M = {}

--- Settings of the plugin as a whole. Any other setting is a default for pickers.
---@type table<string, tsfzf.OptionSpec>
M.settings = {
  node = { type = "string", description = "The Node executable" },
  prestart = { type = "boolean", description = "Start the host once the UI is idle" },
  aliases = { type = "table", description = "Further names for providers" },
  modules = { type = "list", description = "TypeScript or JavaScript files that export providers" },
  ui_select = { type = "boolean", description = "Take over vim.ui.select" },
  menus = { type = { "table", "function" }, description = "Entries for the menus provider" },
  term = { type = "table", description = "Defaults for terminals" },
  cmdline = { type = { "table", "boolean" }, description = "Completion and suggestions on the command line" },
  compat = { type = "table", description = "Other plugins' commands to provide: fzf, floaterm" },
  providers = { type = "table", description = "Options by provider" },
}

---@type tsfzf.Options
local from_setup = {}

---@return tsfzf.Options
function M.get()
  local global = vim.g.tsfzf
  if global ~= nil and type(global) ~= "table" then
    message.fail("vim.g.tsfzf must be a table")
  end
  return vim.tbl_deep_extend("force", global or {}, from_setup)
end

--- The settings that are defaults for every picker.
---@return tsfzf.Options
function M.picker_defaults()
  local defaults = M.get()
  for name in pairs(M.settings) do
    defaults[name] = nil
  end
  return defaults
end

--- Fails on the first bad setting.
function M.validate()
  local validate = require("tsfzf.options").validate
  local registry = require("tsfzf.registry")
  local config = M.get()
  validate(config, vim.tbl_extend("error", M.settings, require("tsfzf.install").manifest().options))
  for name, options in pairs(config.providers or {}) do
    validate(options, registry.option_specs(registry.find(name)))
  end
end

--- The parts that change the editor as soon as they are asked for: each one's module, and the way to its setting.
local FEATURES = {
  ["tsfzf.editor.select"] = { "ui_select" },
  ["tsfzf.cmdline"] = { "cmdline" },
  ["tsfzf.compat.fzf"] = { "compat", "fzf" },
  ["tsfzf.compat.floaterm"] = { "compat", "floaterm" },
}

--- Calls `setup(setting)` of each feature that is on, or has been. One that never was is not even loaded.
function M.apply()
  local config = M.get()
  for module, keys in pairs(FEATURES) do
    local setting = vim.tbl_get(config, unpack(keys))
    if setting or package.loaded[module] then
      message.guard(require(module).setup, setting or false)
    end
  end
end

--- Settings are checked when a picker opens, so that `setup()` costs nothing at startup and works before the build.
---@param options? tsfzf.Options
function M.setup(options)
  if options ~= nil and type(options) ~= "table" then
    message.fail("setup() takes a table")
  end
  from_setup = options or {}
  M.apply()
end

return M
