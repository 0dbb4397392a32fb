--- Checks the `cmdline` setting and fills in its defaults.
local message = require("tsfzf.message")
local validate = require("tsfzf.options").validate

local M = {}

---@class tsfzf.CmdlineSettings
---@field suggest? { strategies: string[], ignore: string?, max_length: integer, prompt: boolean }
---@field list? { min_input: integer, delay: integer, ignore: string?, height: integer }
---@field tab? { trigger: string, picker: tsfzf.Options? }
---@field commands table<string, tsfzf.CmdlineHooks|false>
---@field keys table<string, string> to the names of actions

local STRATEGIES = { "history", "match_prev_cmd", "completion" }
local PICKER = { type = "table", annotation = "tsfzf.Options", description = "Options for the picker" }

---@type table<string, table<string, tsfzf.OptionSpec>>
local PARTS = {
  suggest = {
    strategies = {
      type = "list",
      default = { "history" },
      annotation = ('("%s")[]'):format(table.concat(STRATEGIES, '"|"')),
      description = "Where suggestions come from, tried in order",
    },
    ignore = { type = "string", description = "A Vim pattern; a line that matches is never suggested" },
    max_length = {
      type = "number",
      above = 0,
      default = 200,
      description = "No suggestion once more characters are typed",
    },
    prompt = { type = "boolean", default = true, description = "Also suggest in a picker's prompt, from its history" },
  },
  list = {
    min_input = { type = "number", above = -1, default = 1, description = "Characters typed before the list shows" },
    delay = { type = "number", above = -1, default = 50, description = "Milliseconds of pause before the list shows" },
    ignore = { type = "string", description = "A Vim pattern; a word that matches gets no list" },
    height = { type = "number", above = 0, default = 10, description = "Rows" },
  },
  tab = {
    trigger = { type = "string", default = "**", description = "Before Tab, lists paths at any depth; empty for none" },
    picker = PICKER,
  },
}

---@param class string
---@param description string
---@return tsfzf.OptionSpec
local function part_spec(class, description)
  return { type = { "boolean", "table" }, annotation = "boolean|" .. class, description = description }
end

---@type table<string, tsfzf.OptionSpec>
local TOP = {
  suggest = part_spec("tsfzf.CmdlineSuggestOptions", "Show the rest of a line in grey"),
  list = part_spec("tsfzf.CmdlineListOptions", "Show ranked completions while typing"),
  tab = part_spec("tsfzf.CmdlineTabOptions", "Show completions in the picker on Tab"),
  commands = {
    type = "table",
    annotation = "table<string, tsfzf.CmdlineHooks|false>",
    description = "Hooks by a command's full name, or false to leave it to Neovim",
  },
  keys = {
    type = "table",
    annotation = "table<string, tsfzf.CmdlineAction|false>",
    description = "Keys to actions, or to false",
  },
}

---@type table<string, tsfzf.OptionSpec>
local HOOKS = {
  candidates = {
    type = "function",
    annotation = "fun(candidates: tsfzf.Candidate[], word: tsfzf.Word): (tsfzf.Candidate|string)[]?",
    description = "Returns the candidates to offer in place of Neovim's",
  },
  sort = {
    type = { "function", "boolean" },
    annotation = "boolean|fun(a: tsfzf.Candidate, b: tsfzf.Candidate): boolean",
    description = "Whether a comes before b; false keeps the order as it is",
  },
  picker = PICKER,
  insert = {
    type = "function",
    annotation = "fun(text: string, word: tsfzf.Word): string?",
    description = "Gets the escaped text of a choice, and returns what to insert",
  },
}
local STRATEGY = { strategy = { type = "string", values = STRATEGIES } }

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

--- For the generator of tsfzf/types/options.lua.
M.declarations = { top = TOP, parts = PARTS, hooks = HOOKS, actions = ACTIONS }

---@param name string
---@param given boolean|table|nil
---@return table?
local function read_part(name, given)
  if not given then
    return nil
  end
  local part = type(given) == "table" and vim.deepcopy(given) or {}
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
