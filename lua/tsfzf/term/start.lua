--- Starts a terminal's program, and acts on its end.
local jobs = require("tsfzf.editor.jobs")
local Output = require("tsfzf.term.output")
local environment = require("tsfzf.term.environment")
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local options = require("tsfzf.term.options")
local shell = require("tsfzf.term.shell")
local window = require("tsfzf.term.window")
local wrappers = require("tsfzf.term.wrappers")
local api = vim.api

local M = {}

local INTERRUPTED = 130

--- What another plugin asks of a terminal that it starts.
---@class tsfzf.TermHooks
---@field as_is? boolean the command is neither wrapped nor checked
---@field env? table<string, string>
---@field on_stdout? fun(terminal: tsfzf.Terminal, lines: string[])
---@field on_exit? fun(terminal: tsfzf.Terminal, status: integer)
---@field closes? boolean the terminal closes before `on_exit`, whatever `autoclose` says

---@class tsfzf.TermPlan
---@field hooks tsfzf.TermHooks
---@field options tsfzf.OptionValues
---@field cwd string
---@field argv string[]
---@field cmd string as shown
---@field typed? string to type into the shell
---@field chosen? string the file in which a wrapped tool leaves its choice

--- Whatever can be refused is refused here, before anything opens or closes.
---@param given tsfzf.OptionValues
---@param hooks? tsfzf.TermHooks
---@return tsfzf.TermPlan
function M.plan(given, hooks)
  hooks = hooks or {}
  require("tsfzf.editor.mode").refuse_command_line_window()
  local resolved = options.resolve(given)
  resolved.name = resolved.name ~= "" and resolved.name or nil
  local cwd, problem = require("tsfzf.editor.folders").resolve(resolved.cwd, resolved.rootmarkers)
  if problem then
    message.show(("%s; starting in %s"):format(problem, vim.fn.fnamemodify(cwd, ":~")))
  end
  local cmd, argv = #(resolved.cmd or "") > 0 and resolved.cmd or nil, jobs.shell(resolved.shell)
  local text = type(cmd) == "table" and table.concat(vim.tbl_map(shell.quote, cmd), " ") or cmd
  local plan = { options = resolved, cwd = cwd, argv = argv, cmd = text or table.concat(argv, " "), hooks = hooks }
  if type(cmd) == "table" and not resolved.in_shell then
    plan.argv = { environment.own_program(cmd[1]) or cmd[1], unpack(cmd, 2) }
  end
  shell.require_program(plan.argv[1] or message.fail("the shell option is empty"), cwd)
  if not cmd or resolved.in_shell then
    plan.typed = text
    -- Neovim deletes a terminal that runs exactly 'shell' as it ends, whatever `autoclose` says.
    plan.argv = table.concat(argv, " ") == vim.o.shell and vim.list_extend(argv, { "-i" }) or argv
  elseif type(cmd) == "string" and hooks.as_is then
    plan.argv = vim.list_extend(jobs.shell_runner(resolved.shell), { cmd })
  elseif type(cmd) == "string" then
    text, plan.chosen = wrappers.wrap(cmd, resolved)
    local checked = wrappers.checked(cmd, text)
    if not environment.own_program(checked:match("%S+")) then
      shell.require_command(argv, checked, cwd)
    end
    plan.argv = vim.list_extend(jobs.shell_runner(resolved.shell), { text })
  end
  return plan
end

---@param terminal tsfzf.Terminal
---@param plan tsfzf.TermPlan
local function finish(terminal, plan)
  local chosen = plan.chosen
  vim.schedule(require("tsfzf.editor.disk").check)
  vim.keymap.set("n", "q", function()
    message.guard(window.destroy, terminal)
  end, { buffer = terminal.buf, nowait = true, desc = "Close the finished terminal" })
  local status, autoclose = terminal.status, terminal.options.autoclose
  local places = chosen and wrappers.take_choices(chosen, terminal.cwd) or {}
  local went_well = status == 0 or (chosen and status == INTERRUPTED)
  if #places > 0 or plan.hooks.closes or autoclose == 2 or (autoclose == 1 and went_well) then
    window.destroy(terminal)
  elseif api.nvim_get_current_buf() == terminal.buf and vim.fn.mode() == "t" then
    window.settle_mode(false)
  end
  if #places > 0 then
    require("tsfzf.term.files").open(places, terminal.options.opener)
  end
end

--- Call in the terminal's window.
---@param terminal tsfzf.Terminal
---@param plan tsfzf.TermPlan
local function spawn(terminal, plan)
  local hooks = plan.hooks
  local job = { cwd = plan.cwd, env = vim.tbl_extend("force", environment.of(terminal), hooks.env or {}) }
  function job.on_stdout(_, lines)
    terminal.output:add(lines)
    list.note_change(terminal)
    if hooks.on_stdout then
      message.guard(hooks.on_stdout, terminal, lines)
    end
  end
  function job.on_exit(_, status)
    terminal.status = status
    list.note_change(terminal)
    options.publish(terminal)
    vim.schedule(function()
      if require("tsfzf.term.quit").stopped[terminal] or vim.v.exiting ~= vim.NIL then
        return
      elseif api.nvim_buf_is_loaded(terminal.buf) then
        message.guard(finish, terminal, plan)
      end
      if hooks.on_exit then
        message.guard(hooks.on_exit, terminal, status)
      end
    end)
  end
  options.publish(terminal)
  local argv = vim.list_slice(plan.argv)
  argv[1] = argv[1]:match("^[^/].*/") and plan.cwd .. "/" .. argv[1] or argv[1]
  terminal.job = jobs.start_terminal(argv, job)
  -- jobpid() fails for a command that has ended already.
  terminal.pid = vim.b[terminal.buf].terminal_job_pid
  vim.bo.buflisted, vim.bo.bufhidden = false, "hide"
  for _, key in ipairs({ "gf", "gF" }) do
    vim.keymap.set("n", key, function()
      message.guard(require("tsfzf.term.files").open_under_cursor, terminal)
    end, { buffer = terminal.buf, desc = "Open the file outside the terminal" })
  end
  -- In Normal mode, the view follows the output only while the cursor is on the last line.
  api.nvim_win_set_cursor(0, { api.nvim_buf_line_count(0), 0 })
  for _, filetype in ipairs({ "tsfzf_term", options.guise and options.guise.filetype }) do
    message.guard(api.nvim_set_option_value, "filetype", filetype, { buf = terminal.buf })
  end
  options.publish(terminal)
end

---@param plan tsfzf.TermPlan
---@return tsfzf.Terminal
function M.run(plan)
  require("tsfzf.term.events").watch()
  ---@type tsfzf.Terminal
  local terminal = {
    buf = api.nvim_create_buf(false, true),
    options = plan.options,
    cmd = plan.cmd,
    cwd = plan.cwd,
    output = Output.new(plan.cmd),
    used = 0,
    changed = 0,
    edits = {},
    widths = {},
  }
  list.add(terminal)
  local ok, err = pcall(function()
    if plan.options.silent then
      window.offstage(terminal, function()
        spawn(terminal, plan)
      end)
      window.arrange()
    else
      window.open(terminal, plan.options.autohide)
      spawn(terminal, plan)
      window.announce(terminal)
    end
  end)
  if not ok then
    pcall(window.destroy, terminal)
    error(err, 0)
  end
  if plan.typed then
    require("tsfzf.term.send").lines(terminal, { plan.typed })
  end
  return terminal
end

return M
