--- The latest raw output of a terminal. Its buffer has the text, but Neovim gives no way to read the colours.

local KEPT_BYTES = 64 * 1024
--- A program that prints no prompt gets its input this long after its start.
local PATIENCE_MS = 1500

---@class tsfzf.TermOutput
---@field chunks string[]
---@field bytes integer
---@field due integer
---@field waiting? function[] until the program has printed something
local Output = {}
Output.__index = Output

---@return tsfzf.TermOutput
function Output.new()
  return setmetatable({ chunks = {}, bytes = 0, waiting = {}, due = vim.uv.now() + PATIENCE_MS }, Output)
end

function Output:release()
  local waiting = self.waiting or {}
  self.waiting = nil
  for _, action in ipairs(waiting) do
    require("tsfzf.message").guard(action)
  end
end

---@param lines string[] as a job reports them
function Output:add(lines)
  local chunk = table.concat(lines, "\n")
  table.insert(self.chunks, chunk)
  self.bytes = self.bytes + #chunk
  if self.bytes > 2 * KEPT_BYTES then
    self.chunks, self.bytes = { self:tail() }, KEPT_BYTES
  end
  if self.waiting then
    self:release()
  end
end

---@return string
function Output:tail()
  return table.concat(self.chunks):sub(-KEPT_BYTES)
end

--- Input that comes before a program has set up its line editor is echoed twice, or lost.
---@param action function
function Output:when_ready(action)
  if not self.waiting then
    return action()
  end
  table.insert(self.waiting, action)
  vim.defer_fn(function()
    self:release()
  end, math.max(0, self.due - vim.uv.now()))
end

return Output
