--- The list of terminals. Which windows show them is always asked of Neovim, so it cannot go stale.
local folders = require("tsfzf.editor.folders")
local message = require("tsfzf.message")
local api = vim.api

local M = {}

---@alias tsfzf.TermTarget { name?: string, bufnr?: integer, all?: boolean }

---@class tsfzf.Terminal
---@field buf integer
---@field options tsfzf.OptionValues
---@field cmd string as shown
---@field cwd string
---@field job? integer
---@field pid? integer
---@field status? integer
---@field output tsfzf.TermOutput
---@field tab? integer the tab that it belongs to
---@field project? string the root that it belongs to
---@field used integer orders the terminals by their last use
---@field changed integer the version at which it last printed or ended
---@field spot? tsfzf.TermSpot
---@field zoomed? boolean
---@field laid_out? tsfzf.TermShape its window as the plugin last made it, unless zoomed
---@field by_hand? tsfzf.TermShape its window as the user has made it since
---@field edits table<integer, true> the channels of its programs that wait for a file to be edited
---@field widths table<integer, true> the widths at which its lines may have wrapped
---@field task? string the task that it runs

---@type tsfzf.Terminal[]
local terminals = {}
local clock, version = 0, 0
---@type table<function, true>
local listeners = {}

--- Oldest first.
---@return tsfzf.Terminal[]
function M.all()
  terminals = vim.tbl_filter(function(terminal)
    return api.nvim_buf_is_loaded(terminal.buf)
  end, terminals)
  return vim.list_slice(terminals)
end

---@param terminal tsfzf.Terminal
function M.touch(terminal)
  clock = clock + 1
  terminal.used = clock
end

--- Call when a terminal has printed, ended or closed.
---@param terminal? tsfzf.Terminal
function M.note_change(terminal)
  version = version + 1
  if terminal then
    terminal.changed = version
  end
  for listener in pairs(listeners) do
    listeners[listener] = nil
    listener(version)
  end
end

--- Calls `listener` once, as soon as anything has changed since that version.
---@param since integer
---@param listener fun(version: integer)
---@return function? cancel
function M.after_change(since, listener)
  if version > since then
    return listener(version)
  end
  listeners[listener] = true
  return function()
    listeners[listener] = nil
  end
end

---@param terminal tsfzf.Terminal
---@return string
local function current_project(terminal)
  return folders.root(folders.current(), terminal.options.rootmarkers)
end

---@param terminal tsfzf.Terminal
function M.add(terminal)
  terminal.tab = terminal.options.scope == "tab" and api.nvim_get_current_tabpage() or nil
  terminal.project = terminal.options.scope == "project" and current_project(terminal) or nil
  M.touch(terminal)
  table.insert(terminals, terminal)
end

--- Those that the verbs see from here. The terminals of a closed tab are in reach everywhere, so none is lost.
---@return tsfzf.Terminal[]
function M.in_reach()
  return vim.tbl_filter(function(terminal)
    if #M.windows(terminal) > 0 then
      return true
    elseif terminal.tab and api.nvim_tabpage_is_valid(terminal.tab) then
      return terminal.tab == api.nvim_get_current_tabpage()
    end
    return not terminal.project or terminal.project == current_project(terminal)
  end, M.all())
end

--- The windows of the current tab that show it.
---@param terminal tsfzf.Terminal
---@return integer[]
function M.windows(terminal)
  return vim.tbl_filter(function(win)
    return api.nvim_win_get_buf(win) == terminal.buf
  end, api.nvim_tabpage_list_wins(0))
end

---@param buf? integer
---@return tsfzf.Terminal?
function M.of_buffer(buf)
  return vim.iter(M.all()):find(function(terminal)
    return terminal.buf == buf
  end)
end

--- With no name or buffer: the terminal with the cursor, else the last used of those on screen, else of all.
---@param target tsfzf.TermTarget
---@return tsfzf.Terminal?
function M.find(target)
  if target.bufnr then
    return M.of_buffer(target.bufnr)
  end
  local best, best_rank
  for _, terminal in ipairs(M.in_reach()) do
    local prominence = terminal.buf == api.nvim_get_current_buf() and 2 or math.min(#M.windows(terminal), 1)
    local rank = prominence * (clock + 1) + terminal.used
    if (not target.name or terminal.options.name == target.name) and (not best or rank > best_rank) then
      best, best_rank = terminal, rank
    end
  end
  return best
end

--- Like `find`, but fails with the cause.
---@param target tsfzf.TermTarget
---@return tsfzf.Terminal
function M.get(target)
  local terminal = M.find(target)
  if terminal then
    return terminal
  elseif target.bufnr then
    return message.fail("buffer %s is not one of the terminals", target.bufnr)
  elseif target.name then
    return message.fail("no terminal is named %s", target.name)
  end
  return message.fail("there is no terminal; open one with :Tsfzf term new")
end

--- Its name, else its program's.
---@param terminal tsfzf.Terminal
---@return string
function M.label(terminal)
  return terminal.options.name or vim.fs.basename(terminal.cmd:match("%S+") or "")
end

---@param terminal tsfzf.Terminal
---@return tsfzf.TermInfo
function M.describe(terminal)
  local name = terminal.options.name
  return { bufnr = terminal.buf, name = name, cmd = terminal.cmd, cwd = terminal.cwd, status = terminal.status }
end

return M
