--- Runs a project's tasks, each in a terminal of its name.
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local start = require("tsfzf.term.start")
local window = require("tsfzf.term.window")

local M = {}

---@class tsfzf.Task
---@field name string
---@field argv string[]
---@field cwd string

---@type tsfzf.Task?
local last

--- Takes the place of the task's earlier run, and keeps what the user has changed about that terminal.
---@param task tsfzf.Task
---@param wintype? string
function M.run(task, wintype)
  local earlier = vim.iter(list.all()):find(function(terminal)
    return terminal.task == task.name and terminal.cwd == task.cwd
  end)
  local given = earlier and earlier.options or { name = task.name, autoclose = 0 }
  local fixed = { cmd = task.argv, cwd = task.cwd, silent = false, wintype = wintype }
  local plan = start.plan(vim.tbl_extend("force", given, fixed))
  if earlier then
    window.destroy(earlier)
  end
  start.run(plan).task = task.name
  last = task
end

function M.rerun()
  M.run(last or message.fail("no task has run yet; pick one with :Tsfzf tasks"))
end

return M
