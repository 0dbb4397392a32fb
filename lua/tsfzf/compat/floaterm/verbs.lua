--- The verbs of terminals, where vim-floaterm's act in another way. A failure is raised.
local list = require("tsfzf.term.list")
local options = require("tsfzf.term.options")
local variables = require("tsfzf.compat.floaterm.variables")
local verbs = require("tsfzf.term.verbs")

local M = {}

--- What `floaterm#_prepare` makes of a command. The callbacks stay in Vim script, which alone can call them.
---@class tsfzf.FloatermJob
---@field cmd string|string[]
---@field in_shell boolean
---@field is_wrapped boolean
---@field config table<string, any>
---@field env table<string, string>
---@field number integer by which Vim script knows the callbacks
---@field has_on_exit boolean
---@field has_on_stdout boolean

--- Whatever is no option of the verb is kept as a buffer variable, where plugins look for it.
---@param verb string
---@param config table<string, any>
---@return tsfzf.OptionValues given, table<string, any> others
local function sort_out(verb, config)
  local given, others = {}, {}
  for name, value in pairs(config) do
    if options.of_verb[verb][name] then
      given[name] = variables.respell(name, value)
    else
      others[name] = value
    end
  end
  return given, others
end

---@param buf integer
---@param others table<string, any>
local function keep(buf, others)
  for name, value in pairs(others) do
    vim.b[buf]["floaterm_" .. name] = value
  end
end

---@param job tsfzf.FloatermJob
---@return integer bufnr
function M.start(job)
  local given, others = sort_out("new", job.config)
  given.cmd, given.in_shell = job.cmd, job.in_shell
  options.check("new", given)
  local cmd = job.cmd
  local is_tool = type(cmd) == "string" and require("tsfzf.term.wrappers").find(cmd, options.resolve(given).wrappers)
  local buf = verbs.new(given, {
    env = job.env,
    as_is = job.is_wrapped or not is_tool,
    closes = job.has_on_exit,
    on_stdout = job.has_on_stdout and function(terminal, lines)
      vim.fn["floaterm#_printed"](job.number, terminal.job, lines)
    end or nil,
    on_exit = function(terminal, status)
      vim.fn["floaterm#_ended"](job.number, terminal.job, status, terminal.options.opener)
    end,
  })
  keep(buf, others)
  return buf
end

---@param given tsfzf.OptionValues
---@return integer bufnr
function M.new(given)
  local config = vim.tbl_extend("force", vim.empty_dict(), given)
  config.cmd, config.in_shell, config.range, config.all = nil, nil, nil, nil
  local job = vim.fn["floaterm#_prepare"](given.in_shell or false, given.cmd or "", vim.empty_dict(), config, true)
  job.config.range = given.range
  return M.start(job)
end

---@param config table<string, any>
function M.update(config)
  local given, others = sort_out("update", config)
  options.check("update", given)
  verbs.update(given)
  keep((list.find(given) or list.get({})).buf, others)
end

--- A terminal that is on screen without the cursor is entered, not hidden.
---@param given tsfzf.OptionValues
function M.toggle(given)
  local terminal = list.find(given)
  if not terminal and not given.bufnr then
    M.new(given)
  elseif terminal and not given.all and terminal.buf ~= vim.api.nvim_get_current_buf() then
    verbs.show(given)
  else
    verbs.toggle(given)
  end
end

--- Mappings and callbacks hide in passing, whether or not there is anything to hide.
---@param target tsfzf.TermTarget
function M.hide(target)
  if list.find(target) then
    verbs.hide(target)
  end
end

return setmetatable(M, { __index = verbs })
