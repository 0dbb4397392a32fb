--- vim-floaterm's commands, variables and names, mapped onto the terminals.
local api = vim.api

local M = {}

local VERBS = { "new", "toggle", "show", "hide", "kill", "next", "prev", "first", "last", "update", "send" }
local TAKES_COUNT = { toggle = true, show = true, hide = true, kill = true }
local TAKES_TEXT = { new = true, send = true, update = true }

--- What the variables' newer spellings mean as numbers.
local LEVELS = { never = 0, smart = 1, always = 2 }

---@type table<string, string> the keys that are mapped now, by verb
local mapped = {}

---@param verb string
---@return string
local function command_name(verb)
  return "Floaterm" .. verb:gsub("^%l", string.upper)
end

--- Read for each new terminal, so a variable can be set at any time.
---@return tsfzf.Options
local function defaults()
  local found = { title = "floaterm: $1/$2", strip = false }
  for name, spec in pairs(require("tsfzf.term.options").SETTINGS) do
    local value = vim.g["floaterm_" .. name]
    if name:match("^auto") then
      value = LEVELS[value] or value
    end
    if spec.type == "boolean" and type(value) == "number" then
      value = value ~= 0
    elseif name == "borderchars" and type(value) == "table" then
      value = table.concat(value)
    end
    if value ~= nil then
      found[name] = value
    end
  end
  return found
end

---@param verb string
local function define_command(verb)
  api.nvim_create_user_command(command_name(verb), function(command)
    require("tsfzf.editor.typeahead").guard(function()
      command.range = command.count == 0 and 0 or command.range
      require("tsfzf.term")[verb](require("tsfzf.term.command").parse(verb, command.args, command))
    end)
  end, {
    nargs = "*",
    bang = true,
    bar = not TAKES_TEXT[verb],
    range = verb == "new" or verb == "send" or nil,
    count = TAKES_COUNT[verb] and 0 or nil,
    desc = "Tsfzf term " .. verb,
    complete = function(lead, line, position)
      local words = require("tsfzf.words").split(line:sub(1, position - #lead):match("Floaterm%a*!?(.*)$") or "")
      return require("tsfzf.term.completion").complete(lead, { verb, unpack(words) })
    end,
  })
end

---@param on boolean
local function map_keys(on)
  for _, key in pairs(mapped) do
    pcall(vim.keymap.del, { "n", "t" }, key)
  end
  mapped = {}
  for _, verb in ipairs(on and VERBS or {}) do
    local key = vim.g["floaterm_keymap_" .. verb]
    if type(key) == "string" and key ~= "" then
      mapped[verb] = key
      vim.keymap.set({ "n", "t" }, key, ("<Cmd>%s<CR>"):format(command_name(verb)), { silent = true })
    end
  end
end

---@param on boolean
function M.setup(on)
  local group = api.nvim_create_augroup("tsfzf_floaterm", {})
  local options = require("tsfzf.term.options")
  map_keys(on)
  if not on then
    for _, verb in ipairs(options.guise and VERBS or {}) do
      pcall(api.nvim_del_user_command, command_name(verb))
    end
    options.guise = nil
    return
  end
  options.guise = {
    defaults = defaults,
    filetype = "floaterm",
    program = "floaterm",
    groups = { TsfzfTerm = "Floaterm", TsfzfTermNC = "FloatermNC", TsfzfTermBorder = "FloatermBorder" },
  }
  vim.tbl_map(define_command, VERBS)
  -- The variables may be set further down the user's configuration than the call of setup().
  api.nvim_create_autocmd("VimEnter", {
    group = group,
    callback = function()
      map_keys(true)
    end,
  })
  api.nvim_create_autocmd("User", {
    group = group,
    pattern = "TsfzfTermOpen",
    nested = true,
    callback = function()
      api.nvim_exec_autocmds("User", { pattern = "FloatermOpen", modeline = false })
    end,
  })
end

return M
