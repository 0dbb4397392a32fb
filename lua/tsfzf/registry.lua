--- Providers by name: the host's, and those registered from Lua.
local install = require("tsfzf.install")
local message = require("tsfzf.message")

local M = {}

---@class tsfzf.Provider
---@field name string what the user calls it
---@field spec tsfzf.ProviderSpec the host's provider that serves it
---@field options tsfzf.Options

---@type table<string, tsfzf.Options>
local registered = {}

---@param name string
---@param definition tsfzf.Options
function M.register(name, definition)
  if type(name) ~= "string" or not name:match("^[%w_][%w_-]*$") then
    message.fail("a provider's name takes letters, digits, _ and -, not %s", vim.inspect(name))
  elseif type(definition) ~= "table" or definition.source == nil then
    message.fail("provider %s needs a source", name)
  end
  registered[name] = definition
end

---@param name string
---@return tsfzf.ProviderSpec?
local function built_in(name)
  for _, spec in ipairs(install.manifest().providers) do
    if spec.name == name or vim.list_contains(spec.aliases, name) then
      return spec
    end
  end
end

---@param name string
---@return tsfzf.Provider?
function M.lookup(name)
  name = vim.tbl_get(require("tsfzf.config").get(), "aliases", name) or name
  if registered[name] then
    return { name = name, spec = assert(built_in("source")), options = registered[name] }
  end
  local spec = built_in(name)
  return spec and { name = spec.name, spec = spec, options = {} }
end

---@param name string
---@return tsfzf.Provider
function M.find(name)
  return M.lookup(name) or message.fail("unknown provider %s; :Tsfzf providers lists them", name)
end

---@param provider tsfzf.Provider
---@return table<string, tsfzf.OptionSpec>
function M.option_specs(provider)
  return vim.tbl_extend("force", install.manifest().options, provider.spec.options)
end

---@return { name: string, description: string }[]
function M.list()
  local list = {}
  for _, spec in ipairs(install.manifest().providers) do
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
