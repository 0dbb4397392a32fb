--- A user's Lua source. Its values stay here; the host gets their text and hands back positions.

local BATCH = 2000

---@class tsfzf.Source
---@field values any[]
local Source = {}
Source.__index = Source

---@param source any[]|fun(): any[]
---@param win integer the window in which a function runs
---@return tsfzf.Source
function Source.new(source, win)
  local values = source
  if vim.is_callable(source) then
    vim.api.nvim_win_call(vim.api.nvim_win_is_valid(win) and win or 0, function()
      values = source()
    end)
  end
  if type(values) ~= "table" then
    error(("the source function must return a list, not %s"):format(type(values)), 0)
  end
  return setmetatable({ values = values }, Source)
end

---@param value any
---@param wanted type
---@return any
local function only(value, wanted)
  return type(value) == wanted and value or nil
end

---@param after integer
---@return table[]
function Source:batch(after)
  local items = {}
  for position = after + 1, math.min(after + BATCH, #self.values) do
    local value = self.values[position]
    local fields = type(value) == "table" and value or { text = value }
    if type(fields.text) ~= "string" and type(fields.text) ~= "number" then
      error(("item %d of the source has no text"):format(position), 0)
    end
    items[position - after] = {
      key = position,
      text = tostring(fields.text),
      path = only(fields.path, "string"),
      bufnr = only(fields.bufnr, "number"),
      line = only(fields.line, "number"),
      col = only(fields.col, "number"),
    }
  end
  return items
end

--- The user's own table for an item, if it was one.
---@param item table
---@return tsfzf.Item
function Source:original(item)
  return only(self.values[item.key], "table") or item
end

return Source
