--- Providers by name: the host's, and those registered from Lua.
local install = require("tsfzf.install")
local message = require("tsfzf.message")

local M = {}

---@class tsfzf.Provider
---@field name string what the user calls it
---@field spec tsfzf.ProviderSpec the host's provider that serves it
---@field options tsfzf.OptionValues
---@field parts? tsfzf.Provider[] those joined by + in the name

--- The internal providers that have an entry in the `providers` setting.
M.CONFIGURABLE = { ui_select = true, replace = true }

---@type table<string, tsfzf.OptionValues>
local registered = {}

---@param name string
---@param definition tsfzf.OptionValues
function M.register(name, definition)
  if type(name) ~= "string" or not name:match("^[%w_][%w_-]*$") then
    message.fail("a provider's name takes letters, digits, _ and -, not %s", vim.inspect(name))
  elseif type(definition) ~= "table" or definition.source == nil then
    message.fail("provider %s needs a source", name)
  end
  registered[name] = definition
end

---@param specs tsfzf.ProviderSpec[]
---@param name string
---@return tsfzf.ProviderSpec?
local function named(specs, name)
  return vim.iter(specs):find(function(spec)
    return spec.name == name or vim.list_contains(spec.aliases, name)
  end)
end

--- A provider that serves the plugin itself, and that users cannot open by name.
---@param name string
---@return tsfzf.Provider
function M.internal(name)
  return { name = name, spec = assert(named(install.manifest().providers, name)), options = {} }
end

--- The providers of the user's modules. Only a running host can tell, so they are looked at last.
---@return tsfzf.ProviderSpec[]
local function from_modules()
  local paths = vim.tbl_map(function(path)
    return vim.fn.fnamemodify(vim.fs.normalize(path), ":p")
  end, require("tsfzf.config").get().modules or {})
  if #paths == 0 then
    return {}
  end
  local hosts = require("tsfzf.host")
  if not hosts.get().isolated then
    hosts.stop()
  end
  return vim.tbl_map(function(spec)
    spec.modules = paths
    return spec
  end, hosts.get():ask("modules", { paths = paths }))
end

---@param name string
---@return tsfzf.Provider?
function M.lookup(name)
  name = vim.tbl_get(require("tsfzf.config").get(), "aliases", name) or name
  if registered[name] then
    return { name = name, spec = M.internal("source").spec, options = registered[name] }
  elseif name:match("^[^/.+]+%+[^/]+$") then
    local parts = vim.tbl_map(M.find, vim.split(name, "+", { plain = true }))
    return { name = name, spec = M.internal("combined").spec, options = {}, parts = parts }
  end
  local spec = named(install.manifest().providers, name)
  spec = spec and not spec.internal and spec or named(from_modules(), name)
  return spec and { name = spec.name, spec = spec, options = {} }
end

--- Other pickers' names mostly hold ours, or are held in it: find_files, lsp_references, help. Names with commas
--- between them mean a combined picker.
---@param name string
---@return string?
local function nearest(name)
  if name:match("^[%w_,]+$") and name:match("%w,%w") then
    return table.concat(vim.split(name, ",", { trimempty = true }), "+")
  end
  local best = ({ git_log = "git_commits", builtin = "providers", current_buffer_fuzzy_find = "blines" })[name]
  for _, provider in ipairs(best and {} or M.list()) do
    local known = provider.name
    if (name:find(known, 1, true) or vim.startswith(known, name)) and #known > #(best or "") then
      best = known
    end
  end
  return best
end

---@param name string
---@return tsfzf.Provider
function M.find(name)
  local provider = M.lookup(name)
  local guess = not provider and nearest(name)
  return provider
    or message.fail("unknown provider %s; %s", name, guess and "try " .. guess or ":Tsfzf providers lists them")
end

---@param provider tsfzf.Provider
---@return table<string, tsfzf.OptionSpec>
function M.option_specs(provider)
  local specs = vim.tbl_extend("force", install.manifest().options, provider.spec.options)
  for _, part in ipairs(provider.parts or {}) do
    specs = vim.tbl_extend("keep", specs, part.spec.options)
  end
  return specs
end

--- Fails on the first bad setting.
function M.validate_settings()
  local validate, config = require("tsfzf.options").validate, require("tsfzf.config")
  local settings = config.get()
  validate(settings, vim.tbl_extend("error", config.settings, install.manifest().options))
  for name, options in pairs(settings.providers or {}) do
    validate(options, M.option_specs(M.CONFIGURABLE[name] and M.internal(name) or M.find(name)))
  end
end

---@return { name: string, description: string }[]
function M.list()
  local list = {}
  local ok, own = pcall(from_modules)
  for _, spec in ipairs(vim.list_extend({ unpack(install.manifest().providers) }, ok and own or {})) do
    if not spec.internal and not registered[spec.name] then
      table.insert(list, { name = spec.name, description = spec.description })
    end
  end
  for name, definition in vim.spairs(registered) do
    table.insert(list, { name = name, description = tostring(definition.description or "") })
  end
  return list
end

return M
