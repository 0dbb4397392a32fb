--- The prompt in Normal mode, where the keys that move between lines move in the list.
local keys = require("tsfzf.ui.keyboard.keys")

local M = {}

---@param edge "top"|"bottom"
---@return fun(count: integer): tsfzf.Step
local function to_edge(edge)
  return function(count)
    return count > 0 and { name = "go-to-row", argument = count - 1 } or { name = "go-to-edge", argument = edge }
  end
end

---@param name string the action without a count
---@param sign integer
---@return fun(count: integer): tsfzf.Step
local function by_rows(name, sign)
  return function(count)
    return count > 0 and { name = "move-by", argument = sign * count } or { name = name }
  end
end

---@param name string
---@return fun(count: integer): tsfzf.Step
local function repeating(name)
  return function(count)
    return count > 1 and { name = "repeat", argument = count .. " " .. name } or { name = name }
  end
end

local function abort()
  return { name = "abort", editor = true }
end

--- The actions that take a count, whichever key they are on.
local COUNTED = { down = by_rows("down", 1), up = by_rows("up", -1) }
for _, name in ipairs({ "toggle-out", "toggle-in", "page-down", "page-up" }) do
  COUNTED[name] = repeating(name)
end

local KEYS = {
  j = COUNTED.down,
  k = COUNTED.up,
  gg = to_edge("top"),
  G = to_edge("bottom"),
  ["<C-D>"] = by_rows("half-page-down", 1),
  ["<C-U>"] = by_rows("half-page-up", -1),
  ["<C-F>"] = COUNTED["page-down"],
  ["<C-B>"] = COUNTED["page-up"],
  q = abort,
  ["<Esc>"] = abort,
}

--- Call once the picker's keys are mapped. Those of the user's choosing keep their meaning.
---@param picker tsfzf.Picker
function M.listen(picker)
  local bindings = picker.launch.bindings
  ---@param key string
  ---@param step_for fun(count: integer): tsfzf.Step
  local function map(key, step_for)
    keys.map(picker.view.input.buf, "n", key, function()
      picker:perform({ step_for(vim.v.count) })
    end)
  end
  for key, steps in pairs(bindings.keys) do
    if #steps == 1 and COUNTED[steps[1].name] and not key:find("Mouse") and not key:find("Wheel") then
      map(key, COUNTED[steps[1].name])
    end
  end
  for key, step_for in pairs(KEYS) do
    if not keys.is_taken(bindings, key) then
      map(key, step_for)
    end
  end
end

return M
