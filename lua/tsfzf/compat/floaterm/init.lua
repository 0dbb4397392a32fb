--- Switches vim-floaterm's commands, keys, variables and functions on and off.
local variables = require("tsfzf.compat.floaterm.variables")
local api = vim.api

local M = {}

local VERBS = { "new", "toggle", "show", "hide", "kill", "next", "prev", "first", "last", "update", "send" }
local TAKES_COUNT = { toggle = true, show = true, hide = true, kill = true }
local TAKES_TEXT = { new = true, send = true, update = true }

---@type table<string, string> the keys that are mapped now, by verb
local mapped = {}

---@param verb string
---@return string
local function command_name(verb)
  return "Floaterm" .. verb:gsub("^%l", string.upper)
end

---@param verb string
local function define_command(verb)
  api.nvim_create_user_command(command_name(verb), function(command)
    require("tsfzf.editor.typeahead").guard(require("tsfzf.compat.floaterm.commands").run, verb, command)
  end, {
    nargs = "*",
    bang = true,
    bar = not TAKES_TEXT[verb],
    range = verb == "new" or verb == "send" or nil,
    count = TAKES_COUNT[verb] and 0 or nil,
    desc = "Tsfzf term " .. verb,
    complete = function(...)
      return require("tsfzf.compat.floaterm.commands").complete(verb, ...)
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
  on = on and true or false
  local group = api.nvim_create_augroup("tsfzf_floaterm", {})
  local options = require("tsfzf.term.options")
  map_keys(on)
  variables.define(on, VERBS)
  if on ~= (options.guise ~= nil) then
    require("tsfzf.compat.autoload").offer("floaterm", on)
  end
  if not on then
    for _, verb in ipairs(options.guise and VERBS or {}) do
      pcall(api.nvim_del_user_command, command_name(verb))
    end
    options.guise = nil
    return
  end
  options.guise = {
    defaults = variables.defaults,
    publish = variables.exchange,
    rows = function()
      return vim.o.lines - vim.o.cmdheight - 1
    end,
    filetype = "floaterm",
    program = "floaterm",
    variable = "FLOATERM",
    beside_file = { "fff", "joshuto", "nnn", "vifm", "xplr", "yazi" },
    groups = { TsfzfTerm = "Floaterm", TsfzfTermNC = "FloatermNC", TsfzfTermBorder = "FloatermBorder" },
  }
  vim.tbl_map(define_command, VERBS)
  -- The variables may be set further down the user's configuration than the call of setup().
  api.nvim_create_autocmd("VimEnter", {
    group = group,
    callback = function()
      map_keys(true)
      variables.define(true, VERBS)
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
