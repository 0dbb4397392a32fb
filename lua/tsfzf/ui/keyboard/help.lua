--- The list of keys, over the picker.
local Pane = require("tsfzf.ui.pane")
local keys = require("tsfzf.ui.keyboard.keys")

local M = {}

local NAME_CELLS = 30
--- More keys than fit here go on in the next row, so that one long list does not push every description aside.
local KEY_CELLS = 20

---@param bindings tsfzf.Bindings
---@return { keys: string[], action: string, description: string }[] in the order of the action table; `keys` are rows
local function entries(bindings)
  local order, by_action = {}, {}
  for i, action in ipairs(bindings.actions) do
    order[action.name] = order[action.name] or i
  end
  for key, steps in vim.spairs(bindings.keys) do
    local names = vim.tbl_map(function(step)
      return step.label or step.name
    end, steps)
    local action = table.concat(names, "+"):gsub("^erase%-or%+", "")
    local description = steps[#steps].description or "Your own function"
    local first = action:match("^[^+(]*")
    local entry = by_action[action] or { action = action, description = description, order = order[first] or 0 }
    local rows = entry.keys or {}
    if rows[1] and #rows[#rows] + 1 + #key <= KEY_CELLS then
      rows[#rows] = rows[#rows] .. " " .. key
    else
      table.insert(rows, key)
    end
    entry.keys = rows
    by_action[action] = action ~= "ignore" and entry or nil
  end
  local list = vim.tbl_values(by_action)
  table.sort(list, function(a, b)
    return a.order < b.order or (a.order == b.order and a.action < b.action)
  end)
  return list
end

---@param picker tsfzf.Picker
function M.open(picker)
  if picker.state ~= "open" then
    return
  end
  local list, lines, name_from = entries(picker.launch.bindings), {}, {}
  local key_width, description_width = 0, 0
  for _, entry in ipairs(list) do
    description_width = math.max(description_width, #entry.description)
    for _, row in ipairs(entry.keys) do
      key_width = math.max(key_width, #row)
    end
  end
  local box = picker.view.boxes.whole
  local aligned = key_width + description_width + NAME_CELLS <= box.width
  for _, entry in ipairs(list) do
    local line = " " .. entry.keys[1] .. (" "):rep(key_width - #entry.keys[1] + 2) .. entry.description
    local gap = aligned and description_width - #entry.description + 2 or 2
    -- On a narrow screen a name follows its description closely, or is left out.
    lines[#lines + 1] = #line + gap + #entry.action <= box.width and line .. (" "):rep(gap) .. entry.action or line
    name_from[#lines] = #line
    for row = 2, #entry.keys do
      table.insert(lines, " " .. entry.keys[row])
    end
  end

  local pane = Pane.new({
    cursorline = true,
    wrap = true,
    linebreak = true,
    showbreak = "NONE",
    breakindent = true,
    breakindentopt = "column:" .. key_width + 3,
  }, 70)
  picker.view:close_overlay()
  picker.view.overlay = pane
  pane.labels = { title = "keys", footer = "j and k scroll, Esc goes back" }
  pane:write(lines)
  for i, line in ipairs(lines) do
    pane:highlight(i - 1, 0, key_width + 1, "TsfzfMatch")
    pane:highlight(i - 1, name_from[i] or #line, #line, "TsfzfDim")
  end
  pane:place(box)
  for _, key in ipairs({ "<Esc>", "<C-c>", "<CR>", "<F1>", "q" }) do
    keys.map(pane.buf, "n", key, function()
      picker:focus_prompt("gi")
    end)
  end
  vim.api.nvim_set_current_win(pane.win)
end

return M
