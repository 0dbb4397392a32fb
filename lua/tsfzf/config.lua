--- The user's settings: `vim.g.tsfzf`, then `setup()` over it.
local message = require("tsfzf.message")

local M = {}

--- Settings of the plugin as a whole. Any other setting is a default for pickers.
---@type table<string, tsfzf.OptionSpec>
M.settings = {
  node = { type = "string", description = "The Node executable" },
  auto_build = { type = "boolean", description = "Make a missing or stale build in the background" },
  prestart = { type = "boolean", description = "Start the host once the UI is idle" },
  aliases = {
    type = "table",
    description = "Further names for providers",
    annotation = "table<string, tsfzf.ProviderName|string>",
  },
  modules = { type = "list", description = "TypeScript or JavaScript files that export providers" },
  ui_select = { type = "boolean", description = "Take over vim.ui.select" },
  menus = {
    type = { "table", "function" },
    description = "Entries for the menus provider",
    annotation = "tsfzf.MenuNode[]|fun(context: tsfzf.MenuContext): tsfzf.MenuNode[]",
  },
  term = { type = "table", description = "Defaults for terminals", annotation = "tsfzf.TermConfig" },
  cmdline = {
    type = { "table", "boolean" },
    description = "Completion and suggestions on the command line",
    annotation = "boolean|tsfzf.CmdlineConfig",
  },
  compat = {
    type = "table",
    description = "Other plugins' commands to provide: fzf, floaterm",
    annotation = "{ fzf?: boolean, floaterm?: boolean }",
  },
  providers = { type = "table", description = "Options by provider", annotation = "tsfzf.OptionsByProvider" },
}

---@type tsfzf.OptionValues
local from_setup = {}

---@return tsfzf.OptionValues
function M.get()
  local global = vim.g.tsfzf
  if global ~= nil and type(global) ~= "table" then
    message.fail("vim.g.tsfzf must be a table")
  end
  return vim.tbl_deep_extend("force", global or {}, from_setup)
end

--- The settings that are defaults for every picker.
---@return tsfzf.OptionValues
function M.picker_defaults()
  local defaults = M.get()
  for name in pairs(M.settings) do
    defaults[name] = nil
  end
  return defaults
end

--- They are checked when a picker opens, so that `setup()` costs nothing at startup and works before the build.
---@param options? tsfzf.OptionValues
function M.set(options)
  if options ~= nil and type(options) ~= "table" then
    message.fail("setup() takes a table")
  end
  from_setup = options or {}
end

return M
