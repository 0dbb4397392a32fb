--- What each verb does. The options have been checked, and a failure is raised.
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local send = require("tsfzf.term.send")
local start = require("tsfzf.term.start")
local window = require("tsfzf.term.window")

local M = {}

---@param target tsfzf.TermTarget
---@return tsfzf.Terminal[]
local function targets(target)
  return target.all and list.in_reach() or { list.get(target) }
end

---@param terminal tsfzf.Terminal
---@return boolean
local function is_shown(terminal)
  return #list.windows(terminal) > 0
end

---@param options tsfzf.OptionValues
---@param hooks? tsfzf.TermHooks
---@return integer bufnr
function M.new(options, hooks)
  local plan = start.plan(options, hooks)
  local lines, filetype = options.range and send.selection(options.range), vim.bo.filetype
  local terminal = start.run(plan)
  if lines then
    send.lines(terminal, lines, filetype)
  end
  return terminal.buf
end

---@param target tsfzf.TermTarget
function M.show(target)
  for _, terminal in ipairs(targets(target)) do
    window.show(terminal, { autohide = target.all and 1 or nil })
  end
end

---@param target tsfzf.TermTarget
function M.hide(target)
  for _, terminal in ipairs(targets(target)) do
    if window.hide(terminal) then
      window.settle_mode()
    end
  end
end

---@param target tsfzf.TermTarget
function M.kill(target)
  for _, terminal in ipairs(targets(target)) do
    window.destroy(terminal)
  end
end

---@param options tsfzf.OptionValues a target, and the options for a terminal that has to be made
function M.toggle(options)
  if not options.bufnr and not list.find(options) then
    M.new(options)
  elseif vim.iter(targets(options)):any(is_shown) then
    M.hide(options)
  else
    M.show(options)
  end
end

---@param choose fun(index: integer, count: integer): integer
local function switch(choose)
  local current, terminals = list.get({}), list.in_reach()
  for index, terminal in ipairs(terminals) do
    if terminal == current then
      return window.show(terminals[(choose(index, #terminals) - 1) % #terminals + 1])
    end
  end
end

function M.next()
  switch(function(index)
    return index + 1
  end)
end

function M.prev()
  switch(function(index)
    return index - 1
  end)
end

function M.first()
  switch(function()
    return 1
  end)
end

function M.last()
  switch(function(_, count)
    return count
  end)
end

---@param target tsfzf.TermTarget
function M.zoom(target)
  local terminal = list.get(target)
  local shown = is_shown(terminal)
  terminal.zoomed = not (shown and terminal.zoomed)
  window.reopen(terminal)
  if vim.api.nvim_get_current_buf() ~= terminal.buf then
    window.show(terminal)
  end
end

---@param options tsfzf.OptionValues a `name` that no terminal has renames
function M.update(options)
  local terminal = list.find(options) or list.get({ bufnr = options.bufnr })
  terminal.options = vim.tbl_extend("force", terminal.options, options)
  terminal.options.name = terminal.options.name ~= "" and terminal.options.name or nil
  if options.width or options.height or options.wintype or options.position then
    terminal.by_hand, terminal.laid_out = nil, nil
  end
  terminal.zoomed = terminal.zoomed and not (options.width or options.height or options.wintype)
  window.reopen(terminal)
end

---@param options tsfzf.OptionValues
function M.send(options)
  local terminal, text = list.get(options), options.text
  if terminal.status then
    message.fail("the terminal %s has ended with status %d", list.label(terminal), terminal.status)
  end
  local lines = type(text) == "table" and table.concat(text, "\n") or text
  lines = lines and vim.split(lines:gsub("\r?\n$", ""), "\r?\n") or send.selection(options.range)
  send.lines(terminal, options.dedent and send.dedent(lines) or lines, not text and vim.bo.filetype or nil)
end

function M.rerun()
  require("tsfzf.term.tasks").rerun()
end

return M
