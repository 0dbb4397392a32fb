--- A user's Lua source. Its values stay here; the host gets their text and hands back positions.

local BATCH = 1000

---@class tsfzf.Source
---@field values any[] of every run, if the source is live, so that a mark outlasts its query
---@field sent integer how many of them the host has
---@field ended boolean|string true, or why it failed
---@field stop? function ends the run under way
---@field wake? function answers a pull that is waiting
local Source = {}
Source.__index = Source

---@return tsfzf.Source
function Source.new()
  return setmetatable({ values = {}, sent = 0, ended = true }, Source)
end

function Source:cancel()
  local stop = self.stop
  self.stop, self.wake = nil, nil
  if stop then
    stop()
  end
end

---@param options tsfzf.OptionValues
---@param request { query: string, cwd: string }
---@param win integer the window in which a function runs
function Source:start(options, request, win)
  self:cancel()
  local source = options.source
  self.values = options.live and self.values or {}
  self.sent, self.ended = #self.values, false
  local active, result = true, source
  ---@param items? any[]
  ---@param failure? string
  local function emit(items, failure)
    if not active then
      return
    elseif type(items) == "table" then
      vim.list_extend(self.values, items)
    else
      active = false
      self.ended = items ~= nil and "emit takes a list of items" or failure and tostring(failure) or true
    end
    -- It may be called from a libuv callback, where the API is closed.
    vim.schedule(self.wake or function() end)
  end
  self.stop = function()
    local was_active = active
    active = false
    return was_active and vim.is_callable(result) and result ~= source and require("tsfzf.message").guard(result)
  end

  if vim.is_callable(source) then
    vim.api.nvim_win_call(vim.api.nvim_win_is_valid(win) and win or 0, function()
      result = source(emit, request)
    end)
  end
  if type(result) == "table" and vim.islist(result) then
    emit(result)
    emit(nil)
  elseif type(source) ~= "function" or debug.getinfo(source, "u").nparams == 0 then
    error("the source must be or return a list", 0)
  end
end

---@param value any
---@param wanted type
---@return any
local function only(value, wanted)
  return type(value) == wanted and value or nil
end

---@return table[]
function Source:batch()
  local items = {}
  for position = self.sent + 1, math.min(self.sent + BATCH, #self.values) do
    local value = self.values[position]
    local fields = type(value) == "table" and value or { text = value }
    if type(fields.text) ~= "string" and type(fields.text) ~= "number" then
      error(("item %d of the source has no text"):format(position), 0)
    end
    table.insert(items, {
      key = position - 1,
      text = tostring(fields.text),
      path = only(fields.path, "string"),
      bufnr = only(fields.bufnr, "number"),
      line = only(fields.line, "number"),
      col = only(fields.col, "number"),
    })
  end
  self.sent = self.sent + #items
  return items
end

--- Answers with the next items as soon as there are some, and with none at the end.
---@return tsfzf.Later
function Source:pull()
  return function(resolve, reject)
    local function wake()
      if self.wake ~= wake or (self.sent == #self.values and not self.ended) then
        return
      end
      self.wake = nil
      local ok, items = pcall(self.batch, self)
      if not ok or (#items == 0 and self.ended ~= true) then
        return reject(ok and self.ended or items)
      end
      resolve(items)
    end
    self.wake = wake
    wake()
  end
end

--- The user's own table for an item, if it was one.
---@param item table
---@return tsfzf.Item
function Source:original(item)
  return type(item.key) == "number" and only(self.values[item.key + 1], "table") or item
end

return Source
