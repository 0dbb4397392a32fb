--- Which keys do what in a picker.
local install = require("tsfzf.install")
local message = require("tsfzf.message")

local M = {}

---@class tsfzf.Step
---@field name string
---@field argument? string|integer|tsfzf.Meanings
---@field waits? boolean
---@field editor? boolean
---@field label? string what the key help calls it
---@field description? string

---@class tsfzf.Bindings
---@field keys table<string, tsfzf.Step[]> by key, as `keytrans()` spells it
---@field chosen table<string, true> the keys that the user or fzf's flags have bound or removed
---@field functions function[] bound to keys; the host calls them by number
---@field actions tsfzf.ActionSpec[] the provider's, then the common ones

---@param name string
---@param others tsfzf.ProviderSpec[] beside the built-in ones
---@return boolean
local function is_some_providers_action(name, others)
  for _, provider in ipairs(vim.list_extend({ unpack(others) }, install.manifest().providers)) do
    for _, action in ipairs(provider.actions) do
      if action.name == name then
        return true
      end
    end
  end
  return false
end

---@param key string
---@return string
function M.spelling(key)
  return (vim.fn.keytrans(vim.keycode(key)):gsub("<NL>", "<C-J>"))
end

--- Adds the keys that the host has made of --bind.
---@param bindings tsfzf.Bindings
---@param configuration tsfzf.Configuration
function M.add_flags(bindings, configuration)
  bindings.keys = configuration.replacesKeys and {} or bindings.keys
  for key, steps in pairs(configuration.keys) do
    bindings.keys[M.spelling(key)], bindings.chosen[M.spelling(key)] = steps, true
  end
  -- A terminal with an extended keyboard protocol tells the two apart.
  bindings.keys["<C-/>"] = bindings.keys["<C-/>"] or bindings.keys["<C-_>"]
end

---@param provider tsfzf.ProviderSpec
---@param layers table<string, string|function|false>[] the user's keys, weakest first
---@param own? table<string, function> the user's actions
---@param others? tsfzf.ProviderSpec[] the parts of the same picker, whose actions the keys may name
---@return tsfzf.Bindings
function M.resolve(provider, layers, own, others)
  local manifest = install.manifest()
  local actions = vim.list_extend({ unpack(provider.actions) }, manifest.actions)
  local bindings, by_name = { keys = {}, chosen = {}, functions = {}, actions = actions }, {}

  ---@return tsfzf.Step
  local function calling(callback, label)
    table.insert(bindings.functions, callback)
    local description = label and label:gsub("[-_]", " "):gsub("^%l", string.upper)
    return { name = "call", argument = #bindings.functions, waits = true, label = label, description = description }
  end
  for name, callback in pairs(own or {}) do
    by_name[name] = vim.is_callable(callback) and calling(callback, name)
      or message.fail("action %s must be a function", name)
  end
  for _, action in ipairs(bindings.actions) do
    by_name[action.name] = by_name[action.name] or action
  end

  ---@return tsfzf.Step[]? steps none if the key is for another provider
  local function steps_of(key, target)
    if vim.is_callable(target) then
      return { calling(target) }
    elseif type(target) ~= "string" then
      message.fail("key %s must be bound to an action, a function or false", key)
    end
    local steps = {}
    for name in vim.gsplit(target, "+", { plain = true }) do
      local action = by_name[name]
      if action and action.takes == "required" then
        message.fail("%s needs an argument, so bind it with --bind in the `options` option", name)
      elseif action then
        table.insert(steps, action)
      elseif is_some_providers_action(name, others or {}) then
        return nil
      else
        message.fail("unknown action %s for key %s", name, key)
      end
    end
    return steps
  end

  for rank, layer in ipairs({ manifest.keys, provider.keys, unpack(layers) }) do
    for key, target in pairs(layer) do
      if type(key) ~= "string" or key == "" then
        message.fail("keys must be named as in a mapping, not %s", vim.inspect(key))
      end
      local spelled = M.spelling(key)
      local steps = target ~= false and steps_of(key, target) or nil
      if steps or target == false then
        bindings.keys[spelled], bindings.chosen[spelled] = steps, rank > 1 or nil
      end
    end
  end
  return bindings
end

--- Whether a default on this key would get in the way of one that was chosen, as `gg` would of `g`.
---@param bindings tsfzf.Bindings
---@param key string as `keytrans()` spells it
---@return boolean
function M.is_taken(bindings, key)
  for chosen in pairs(bindings.chosen) do
    if chosen == key or bindings.keys[chosen] and (vim.startswith(chosen, key) or chosen .. chosen == key) then
      return true
    end
  end
  return false
end

--- Adds the keys for Neovim's modes, where nothing else has been chosen.
---@param bindings tsfzf.Bindings
---@param options tsfzf.Options
function M.add_modal(bindings, options)
  local keys = { ["insert-register"] = "<C-R>", ["normal-mode"] = options.escape == "normal" and "<Esc>" }
  for _, action in ipairs(install.manifest().actions) do
    local key = keys[action.name]
    if key and not M.is_taken(bindings, key) then
      bindings.keys[key] = { action }
    end
  end
end

--- For messages that name a key.
---@param bindings tsfzf.Bindings
---@return table<string, string> keys by the one action that each runs
function M.by_action(bindings)
  local found = {}
  for key, steps in pairs(bindings.keys) do
    local name = #steps == 1 and (steps[1].name == "bound" and "" or steps[1].label or steps[1].name)
    if name and vim.startswith(name, "toggle-") and key < (found[name] or "\255") then
      found[name] = key
    end
  end
  return found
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
