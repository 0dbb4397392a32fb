--- Keeps terminals in session files. Left to itself, Neovim would start them again as terminals that no one manages.
local list = require("tsfzf.term.list")
local options = require("tsfzf.term.options")
local sessions = require("tsfzf.providers.editor.sessions")
local api = vim.api

local M = {}

---@param terminal tsfzf.Terminal
---@return boolean
local function is_shell(terminal)
  return terminal.options.in_shell or #(terminal.options.cmd or "") == 0
end

--- Session files outlive releases, so the function that this line calls, and what it takes, must stay.
---@param terminal tsfzf.Terminal
---@param shown boolean
---@return string
local function restoring(terminal, shown)
  local defaults, saved = options.resolve(), { cwd = terminal.cwd }
  for name, value in pairs(terminal.options) do
    local is_kept = name == "name" or (name == "cmd" and not is_shell(terminal)) or options.SETTINGS[name]
    if is_kept and not saved[name] and not vim.deep_equal(value, defaults[name]) and pcall(vim.json.encode, value) then
      saved[name] = value
    end
  end
  local call = "silent! lua require(%q).terminal(%s, %s)"
  return call:format("tsfzf.term.restore", vim.inspect(saved, { newline = " ", indent = "" }), shown)
end

--- As Neovim does, it starts a command again only if that was running in a tiled window. Shells come back anyway.
---@param lines string[]
---@return string[]
function M.correct(lines)
  local by_pid, placed, corrected = {}, {}, {}
  for _, terminal in ipairs(list.all()) do
    by_pid[api.nvim_buf_get_name(terminal.buf):match("//(%d+):") or ""] = terminal
  end
  for _, line in ipairs(lines) do
    local use, name = sessions.buffer_in(line)
    local terminal = by_pid[name and name:match("^term://.-//(%d+):")]
    if terminal and use == "shows" then
      placed[terminal] = true
      table.insert(corrected, terminal.status and "enew" or restoring(terminal, true))
    elseif not terminal then
      table.insert(corrected, line)
    end
  end
  local last = vim.fn.index(corrected, "doautoall SessionLoadPost")
  for _, terminal in ipairs(last >= 0 and vim.o.sessionoptions:find("terminal") and list.all() or {}) do
    if not placed[terminal] and not terminal.status and is_shell(terminal) then
      last = last + 1
      table.insert(corrected, last, restoring(terminal, false))
    end
  end
  return corrected
end

return M
