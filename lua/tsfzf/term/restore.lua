--- Called by the lines that term/session.lua writes into session files.
local list = require("tsfzf.term.list")
local start = require("tsfzf.term.start")

local M = {}

--- Terminals without a name are told apart only by which of them the session being loaded has taken so far.
---@type table<tsfzf.Terminal, true>
local taken = {}

--- A terminal that still runs, as when a session is loaded twice, is not started again.
---@param saved tsfzf.OptionValues
---@param shown boolean it takes the current window
function M.terminal(saved, shown)
  local terminal = vim.iter(list.all()):find(function(other)
    local is_alike = other.options.name == saved.name and (saved.name or other.cwd == saved.cwd and not taken[other])
    return is_alike and not other.status
  end)
  if not terminal then
    saved.cwd = vim.fn.isdirectory(saved.cwd) == 1 and saved.cwd or nil
    terminal = start.run(start.plan(vim.tbl_extend("force", saved, { silent = true })))
  end
  taken[terminal] = true
  vim.schedule(function()
    taken[terminal] = nil
  end)
  if shown then
    require("tsfzf.term.window").take_current(terminal)
  end
end

return M
