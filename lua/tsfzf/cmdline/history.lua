--- The history of `:` commands.
local M = {}

--- `histget()` walks the list for each entry, so the time to read it grows with the square of this.
local MAX_ENTRIES = 2000

---@param session tsfzf.CmdlineSession
---@return string[] entries newest first
function M.entries(session)
  if not session.history then
    session.history = {}
    for back = 1, MAX_ENTRIES do
      local entry = vim.fn.histget(":", -back)
      if entry == "" then
        break
      end
      session.history[back] = entry
    end
  end
  return session.history
end

return M
