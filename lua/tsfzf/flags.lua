--- Options as the flags of a command: `--name=value`, `--name` and `--no-name`.
local message = require("tsfzf.message")
local options = require("tsfzf.options")

local M = {}

--- Dashes and underscores in a name do not count.
---@param flag string
---@param specs table<string, tsfzf.OptionSpec>
---@return string? name
local function name_of(flag, specs)
  for name in pairs(specs) do
    if name:gsub("_", "") == flag:gsub("[-_]", "") then
      return name
    end
  end
end

local TRUTH = { ["true"] = true, ["1"] = true, ["false"] = false, ["0"] = false }

---@param text string
---@param types string[]
---@return any
local function value_of(text, types)
  if vim.list_contains(types, "boolean") and TRUTH[text] ~= nil then
    return TRUTH[text]
  elseif vim.list_contains(types, "number") then
    local percent = tonumber(text:match("^(.*)%%$"))
    return percent and math.min(percent / 100, 1) or tonumber(text) or text
  elseif types[1] == "list" then
    return vim.split(text, ",", { trimempty = true })
  end
  return text
end

---@param word string starts with `--`
---@param specs table<string, tsfzf.OptionSpec>
---@param owner string whose options they are
---@return string name, any value
function M.read(word, specs, owner)
  local flag, equals, text = word:match("^%-%-([^=]*)(=?)(.*)$")
  local name = name_of(flag, specs)
  local negated = not name and equals == "" and name_of(flag:match("^no(.*)") or "", specs)
  name = name or negated or message.fail("unknown option --%s for %s", flag, owner)
  local types = options.types(specs[name])
  if equals == "=" then
    return name, value_of(text, types)
  elseif not vim.list_contains(types, "boolean") then
    local spelled = name:gsub("_", "-")
    message.fail("--%s needs a value, as in --%s=…", spelled, spelled)
  end
  return name, not negated
end

---@param lead string the word being completed
---@param specs table<string, tsfzf.OptionSpec>
---@param suggest fun(name: string, typed: string): string[]? values beyond those that the option declares
---@return string[]
function M.complete(lead, specs, suggest)
  local flag, typed = lead:match("^%-%-([^=]+)=(.*)$")
  if flag then
    local name = name_of(flag, specs)
    return vim.tbl_map(function(value)
      return ("--%s=%s"):format(flag, value)
    end, name and (suggest(name, typed) or specs[name].values) or {})
  end
  local found = {}
  for name, spec in pairs(specs) do
    local types, dashed = options.types(spec), name:gsub("_", "-")
    if vim.list_contains(types, "boolean") then
      table.insert(found, (spec.default and "--no-" or "--") .. dashed)
    elseif name ~= "paths" and (#types > 1 or (types[1] ~= "function" and types[1] ~= "table")) then
      table.insert(found, "--" .. dashed .. "=")
    end
  end
  return found
end

return M
