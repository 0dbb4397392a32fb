--- Text yanked or deleted since the plugin was loaded. It stays in memory, because it may hold secrets.
local M = {}

local MAX_YANKS = 100
local count = 0

---@class tsfzf.Yank
---@field lines string[]
---@field regtype string
---@field number? integer counts up, so it names a yank while newer ones arrive

--- Newest first.
---@type tsfzf.Yank[]
M.history = {}

---@param event { regcontents: string[], regtype: string, operator: string } `v:event` of TextYankPost
function M.add(event)
  count = count + 1
  local yank = { lines = event.regcontents, regtype = event.regtype, number = count }
  -- Each `x` would push a real yank off the end.
  if event.operator ~= "y" and #yank.lines == 1 and #yank.lines[1] <= 1 then
    return
  end
  for i, older in ipairs(M.history) do
    if older.regtype == yank.regtype and vim.deep_equal(older.lines, yank.lines) then
      table.remove(M.history, i)
      break
    end
  end
  table.insert(M.history, 1, yank)
  M.history[MAX_YANKS + 1] = nil
end

return M
