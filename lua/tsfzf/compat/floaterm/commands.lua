--- Reads the arguments of vim-floaterm's commands.
local command = require("tsfzf.term.command")
local message = require("tsfzf.message")

local M = {}

---@param name string
---@param expression string
---@return any
local function evaluate(name, expression)
  local ok, value = pcall(vim.api.nvim_eval, expression)
  if not ok then
    message.fail("%s must be a number or an expression, not %s", name, expression)
  end
  return value
end

---@param verb string
---@param invocation table as given to the callback of `nvim_create_user_command`
---@return tsfzf.OptionValues
function M.parse(verb, invocation)
  -- Any option of a new terminal is taken, though some no longer have an effect.
  local given = command.parse(verb == "update" and "new" or verb, invocation.args, invocation)
  if verb == "update" and given.cmd then
    message.fail("FloatermUpdate does not take %s", given.cmd)
  end
  for _, name in ipairs({ "width", "height", "autoclose" }) do
    local value = given[name]
    if type(value) == "string" and not vim.list_contains({ "never", "smart", "always" }, value) then
      given[name] = evaluate(name, value)
    end
  end
  given.text = given.text and require("tsfzf.term.shell").expand(given.text)
  return given
end

---@param verb string
---@param invocation table
function M.run(verb, invocation)
  require("tsfzf.compat.floaterm.variables").exchange_all()
  invocation.range = invocation.count == 0 and 0 or invocation.range
  require("tsfzf.compat.floaterm.verbs")[verb](M.parse(verb, invocation))
end

---@param verb string
---@param lead string
---@param line string
---@param position integer
---@return string[]
function M.complete(verb, lead, line, position)
  local words = require("tsfzf.words").split(line:sub(1, position - #lead):match("^.-%u%w*!?%s(.*)$") or "")
  return require("tsfzf.term.completion").complete(lead, { verb, unpack(words) })
end

return M
