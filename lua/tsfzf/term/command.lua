--- `:Tsfzf term`.
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local options = require("tsfzf.term.options")
local shell = require("tsfzf.term.shell")

local M = {}

--- Options that a command line says in another way.
local UNSPOKEN = { cmd = true, in_shell = true, range = true, all = true, text = true, dedent = true, wrappers = true }

local BANGS = { new = "in_shell", send = "dedent", toggle = "all", show = "all", hide = "all", kill = "all" }

---@param verb string
---@return table<string, tsfzf.OptionSpec>
function M.flags_of(verb)
  local specs = {}
  for name, spec in pairs(options.of_verb[verb] or {}) do
    specs[name] = not UNSPOKEN[name] and spec or nil
  end
  return specs
end

---@param verb string
---@param text string
---@return tsfzf.OptionValues, string rest what follows the options, as it was typed
local function take_options(verb, text)
  local specs, given = M.flags_of(verb), {}
  while text:match("^%-%-") do
    local word
    word, text = require("tsfzf.words").take(text, "[\\ ]")
    if word == "--" then
      break
    end
    local name, value = require("tsfzf.flags").read(word, specs, "term " .. verb)
    given[name] = value
  end
  return given, text
end

--- Neovim reports `'<,'>` as two line numbers, so it is recognised by them, unless the user has typed others.
---@param command table
---@return boolean
local function is_selection(command)
  local typed = vim.fn.histget(":", -1)
  local typed_lines = typed:match("^[%d%%.$,]") and vim.endswith(typed, command.args)
  return command.range == 2
    and command.line1 == vim.fn.line("'<")
    and command.line2 == vim.fn.line("'>")
    and not typed_lines
end

---@param verb string
---@param given tsfzf.OptionValues
---@param rest string
local function read_rest(verb, given, rest)
  if verb == "new" or (verb == "toggle" and given.name) then
    given.cmd = shell.expand(rest)
  elseif verb == "send" then
    given.text = rest
  elseif verb == "update" or not options.of_verb[verb].name or given.name then
    message.fail("term %s does not take %s", verb, rest)
  else
    local name = vim.trim(rest):gsub("\\([\\ ])", "%1")
    given[name:match("^%d+$") and not list.find({ name = name }) and "bufnr" or "name"] = name
    given.bufnr = tonumber(given.bufnr)
  end
end

---@param verb string
---@param text string what follows the verb
---@param command table as given to the callback of `nvim_create_user_command`
---@return tsfzf.OptionValues
function M.parse(verb, text, command)
  local given, rest = take_options(verb, text)
  if rest ~= "" then
    read_rest(verb, given, rest)
  end
  if command.bang then
    given[BANGS[verb] or message.fail("term %s takes no !", verb)] = true
  end
  if command.range > 0 and options.of_verb[verb].range then
    given.range = { command.line1, command.line2, visual = is_selection(command) }
  elseif command.range > 0 and options.of_verb[verb].bufnr then
    given.bufnr = command.line2
  end
  return given
end

---@param command table as given to the callback of `nvim_create_user_command`
function M.run(command)
  local verb, bang, text = command.args:match("^%s*term%s*([^%s!]*)(!?)%s*(.*)$")
  verb = verb == "" and "toggle" or verb
  if not options.of_verb[verb] then
    local verbs = vim.fn.sort(vim.tbl_keys(options.of_verb))
    message.fail("unknown verb %s; term takes %s", verb, table.concat(verbs, ", "))
  end
  command.bang = command.bang or bang == "!"
  require("tsfzf.term")[verb](M.parse(verb, text, command))
end

return M
