--- Checks the `cmdline` setting and fills in its defaults.
local message = require("tsfzf.message")
local validate = require("tsfzf.options").validate

local M = {}

---@class tsfzf.CmdlineHooks
---@field candidates? fun(candidates: tsfzf.Candidate[], word: tsfzf.Word): (tsfzf.Candidate|string)[]?
---@field sort? false|fun(a: tsfzf.Candidate, b: tsfzf.Candidate): boolean
---@field picker? tsfzf.Options
---@field insert? fun(text: string, word: tsfzf.Word): string?

---@class tsfzf.CmdlineSettings
---@field suggest? { strategies: string[], ignore: string?, max_length: integer, prompt: boolean }
---@field list? { min_input: integer, delay: integer, ignore: string?, height: integer }
---@field tab? { trigger: string, picker: tsfzf.Options? }
---@field commands table<string, tsfzf.CmdlineHooks|false>
---@field keys table<string, string> to the names of actions

local PARTS = {
  suggest = {
    strategies = { type = "list", default = { "history" } },
    ignore = { type = "string" },
    max_length = { type = "number", above = 0, default = 200 },
    prompt = { type = "boolean", default = true },
  },
  list = {
    min_input = { type = "number", above = -1, default = 1 },
    delay = { type = "number", above = -1, default = 50 },
    ignore = { type = "string" },
    height = { type = "number", above = 0, default = 10 },
  },
  tab = { trigger = { type = "string", default = "**" }, picker = { type = "table" } },
}
local PART = { type = { "boolean", "table" } }
local TOP = { suggest = PART, list = PART, tab = PART, commands = { type = "table" }, keys = { type = "table" } }
local HOOKS = {
  candidates = { type = "function" },
  sort = { type = { "function", "boolean" } },
  picker = { type = "table" },
  insert = { type = "function" },
}
local STRATEGY = { strategy = { type = "string", values = { "history", "match_prev_cmd", "completion" } } }

--- Each action's default keys, and the parts that it serves.
local ACTIONS = {
  ["accept-suggestion"] = { parts = { "suggest" }, "<Right>", "<End>", "<C-e>" },
  ["accept-word"] = { parts = { "suggest" }, "<C-Right>", "<S-Right>", "<M-f>" },
  ["run-suggestion"] = { parts = { "suggest" }, "<M-CR>" },
  ["toggle-suggestions"] = { parts = { "suggest" }, "<M-s>" },
  complete = { parts = { "list", "tab" }, "<Tab>" },
  ["complete-common"] = { parts = { "list" }, "<S-Tab>" },
  down = { parts = { "list" }, "<Down>", "<C-n>" },
  up = { parts = { "list" }, "<Up>" },
  previous = { parts = { "list" }, "<C-p>" },
  keep = { parts = { "list" }, "<C-y>" },
  ["toggle-history"] = { parts = { "list" }, "<M-r>" },
  pick = { parts = { "tab" }, "<C-Space>" },
}

---@param name string
---@param given boolean|table|nil
---@return table?
local function read_part(name, given)
  if not given then
    return nil
  end
  local part = given == true and {} or vim.deepcopy(given)
  validate(part, PARTS[name])
  for option, spec in pairs(PARTS[name]) do
    if part[option] == nil then
      part[option] = spec.default
    end
  end
  if part.ignore and not pcall(vim.regex, part.ignore) then
    message.fail("ignore must be a Vim pattern, not %s", part.ignore)
  end
  for _, strategy in ipairs(part.strategies or {}) do
    validate({ strategy = strategy }, STRATEGY)
  end
  return part
end

---@param settings tsfzf.CmdlineSettings
---@param given table<string, string|false>
---@return table<string, string>
local function read_keys(settings, given)
  local keys = {}
  local function bind(key, action)
    local served = action
      and vim.iter(ACTIONS[action].parts):any(function(part)
        return settings[part] ~= nil
      end)
    keys[vim.fn.keytrans(vim.keycode(key))] = served and action or nil
  end
  for action, defaults in pairs(ACTIONS) do
    for _, key in ipairs(defaults) do
      bind(key, action)
    end
  end
  for key, action in pairs(given) do
    if type(key) ~= "string" or (action ~= false and not ACTIONS[action]) then
      message.fail("unknown action %s for key %s", action, key)
    end
    bind(key, action)
  end
  return keys
end

---@param value true|table
---@return tsfzf.CmdlineSettings
function M.read(value)
  local given = value == true and { suggest = true, list = true, tab = true } or value
  validate(given, TOP)
  local settings = { commands = given.commands or {} }
  for name in pairs(PARTS) do
    settings[name] = read_part(name, given[name])
  end
  for _, hooks in pairs(settings.commands) do
    validate(hooks or {}, HOOKS)
  end
  settings.keys = read_keys(settings, given.keys or {})
  return settings
end

return M
