--- Which keys do what in a picker.
local install = require("tsfzf.install")
local message = require("tsfzf.message")

local M = {}

---@class tsfzf.Step
---@field name string
---@field argument? string|integer
---@field waits? boolean
---@field editor? boolean

---@class tsfzf.Bindings
---@field keys table<string, tsfzf.Step[]> by key, as `keytrans()` spells it
---@field functions function[] bound to keys; the host calls them by number
---@field actions tsfzf.ActionSpec[] the provider's, then the common ones

---@param name string
---@return boolean
local function is_some_providers_action(name)
  for _, provider in ipairs(install.manifest().providers) do
    for _, action in ipairs(provider.actions) do
      if action.name == name then
        return true
      end
    end
  end
  return false
end

---@param provider tsfzf.ProviderSpec
---@param layers table<string, string|function|false>[] the user's keys, weakest first
---@return tsfzf.Bindings
function M.resolve(provider, layers)
  local manifest = install.manifest()
  local bindings =
    { keys = {}, functions = {}, actions = vim.list_extend({ unpack(provider.actions) }, manifest.actions) }
  local by_name = {}
  for _, action in ipairs(bindings.actions) do
    by_name[action.name] = by_name[action.name] or action
  end

  ---@return tsfzf.Step[]? steps none if the key is for another provider
  local function steps_of(key, target)
    if vim.is_callable(target) then
      table.insert(bindings.functions, target)
      return { { name = "call", argument = #bindings.functions, waits = true } }
    elseif type(target) ~= "string" then
      message.fail("key %s must be bound to an action, a function or false", key)
    end
    local steps = {}
    for name in vim.gsplit(target, "+", { plain = true }) do
      if by_name[name] then
        table.insert(steps, by_name[name])
      elseif is_some_providers_action(name) then
        return nil
      else
        message.fail("unknown action %s for key %s", name, key)
      end
    end
    return steps
  end

  for _, layer in ipairs({ manifest.keys, provider.keys, unpack(layers) }) do
    for key, target in pairs(layer) do
      if type(key) ~= "string" or key == "" then
        message.fail("keys must be named as in a mapping, not %s", vim.inspect(key))
      end
      local spelled = vim.fn.keytrans(vim.keycode(key)):gsub("<NL>", "<C-J>")
      if target == false then
        bindings.keys[spelled] = nil
      else
        bindings.keys[spelled] = steps_of(key, target) or bindings.keys[spelled]
      end
    end
  end
  return bindings
end

--- Maps a key in a picker's buffer, ahead of any longer mapping of the user's.
---@param buf integer
---@param modes string one letter each
---@param key string
---@param callback fun()
function M.map(buf, modes, key, callback)
  for mode in modes:gmatch(".") do
    vim.api.nvim_buf_set_keymap(buf, mode, key, "", { callback = callback, nowait = true, noremap = true })
  end
end

return M
