--- Checks options against their declarations.
local message = require("tsfzf.message")

local M = {}

---@param spec tsfzf.OptionSpec
---@return string[]
function M.types(spec)
  local types = spec.type
  if type(types) == "string" then
    return { types }
  end
  return types
end

---@param value any
---@param wanted string
---@return boolean
local function has_type(value, wanted)
  if wanted == "list" then
    return vim.islist(value) and vim.iter(value):all(function(entry)
      return type(entry) == "string"
    end)
  end
  return wanted == "function" and vim.is_callable(value) or type(value) == wanted
end

---@param options any
---@param specs table<string, tsfzf.OptionSpec>
function M.validate(options, specs)
  if type(options) ~= "table" then
    message.fail("options must be a table, not a %s", type(options))
  end
  for name, value in pairs(options) do
    local spec = specs[name] or message.fail("unknown option %s", name)
    local fits = vim.iter(M.types(spec)):any(function(wanted)
      return has_type(value, wanted)
    end)
    if not fits then
      local wanted = table.concat(M.types(spec), " or "):gsub("list", "list of strings")
      message.fail("%s must be a %s, not %s", name, wanted, vim.inspect(value, { newline = " ", indent = "" }))
    elseif spec.values and type(value) == "string" and not vim.list_contains(spec.values, value) then
      message.fail("%s must be one of %s, not %s", name, table.concat(spec.values, ", "), value)
    elseif spec.above and (value ~= value or value <= spec.above) then
      message.fail("%s must be greater than %s", name, spec.above)
    end
  end
end

return M
