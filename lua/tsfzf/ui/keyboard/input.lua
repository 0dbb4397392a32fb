--- Connects keys and the mouse to a picker.
local keys = require("tsfzf.ui.keyboard.keys")
local list = require("tsfzf.ui.list")

local M = {}

local WHEEL_ROWS = 3

--- What each mouse key does unless it is bound. A click first moves the cursor to its row.
local MOUSE = {
  ["<LeftMouse>"] = {},
  ["<RightMouse>"] = {},
  ["<2-LeftMouse>"] = { { name = "accept", waits = true } },
  ["<ScrollWheelUp>"] = { { name = "up" } },
  ["<ScrollWheelDown>"] = { { name = "down" } },
}

--- Keys that do nothing unless the picker or the user maps them. Insert mode would type a function key's name, and read
--- ALT-X as Esc and x, which edits the user's file. ALT-: stays, because a quick Esc and : arrive that way.
local IDLE_KEYS = { "<M-CR>", "<M-Del>", "<M-BS>", "<M-Up>", "<M-Down>", "<M-Left>", "<M-Right>", "<M-.>" }
for number = 1, 12 do
  table.insert(IDLE_KEYS, ("<F%d>"):format(number))
end
for letter in ("abcdefghijklmnopqrstuvwxyz"):gmatch(".") do
  vim.list_extend(IDLE_KEYS, { "<M-" .. letter .. ">", "<M-" .. letter:upper() .. ">" })
end

---@param picker tsfzf.Picker
---@param key string
local function click(picker, key)
  local view, mouse = picker.view, vim.fn.getmousepos()
  if mouse.winid == view.list.win then
    local line = list.line_of(view, mouse.screenrow - vim.fn.screenpos(mouse.winid, 1, 1).row)
    local row = view.frame.rows[line + 1]
    local cell = mouse.screencol - vim.fn.screenpos(mouse.winid, 1, 1).col
    if row and row.section and cell >= 0 then
      picker:perform({ { name = "click", argument = line .. " " .. cell, waits = true } })
    elseif row and row.position then
      picker:perform({ { name = "go-to-row", argument = row.position } })
      picker:perform(picker.launch.bindings.keys[key] or MOUSE[key])
    end
  elseif mouse.winid == view.input.win then
    vim.api.nvim_win_set_cursor(mouse.winid, { 1, math.max(0, mouse.column - 1) })
  elseif mouse.winid == view.preview.pane.win then
    picker:perform({ { name = "focus-preview", editor = true } })
  elseif not view:owns(mouse.winid) then
    picker:cancel()
  end
end

---@param picker tsfzf.Picker
---@param key string
local function wheel(picker, key)
  if vim.fn.getmousepos().winid ~= picker.view.preview.pane.win then
    return picker:perform(picker.launch.bindings.keys[key] or MOUSE[key])
  end
  for _ = 1, WHEEL_ROWS do
    picker:perform({ { name = "preview-" .. MOUSE[key][1].name, editor = true } })
  end
end

---@param picker tsfzf.Picker
function M.listen(picker)
  local view = picker.view
  keys.add_modal(picker.launch.bindings, picker.launch.options)
  ---@param key string
  ---@param handler function
  ---@param argument any
  local function in_prompt(key, handler, argument)
    keys.map(view.input.buf, "in", key, function()
      handler(picker, argument)
    end)
  end
  vim.api.nvim_create_autocmd("InsertCharPre", {
    buffer = view.input.buf,
    callback = function()
      vim.v.char = (view.look.noInput or view.frame.blocked) and "" or vim.v.char
    end,
  })
  for key in pairs(MOUSE) do
    local handler = key:find("Wheel") and wheel or click
    in_prompt(key, view.look.mouse == false and function() end or handler, key)
  end
  for _, key in ipairs({ "<LeftDrag>", "<LeftRelease>", "<RightRelease>" }) do
    in_prompt(key, picker.perform, {})
  end

  for _, key in ipairs(IDLE_KEYS) do
    if vim.fn.maparg(key, "i", false, true).buffer ~= 0 then
      vim.api.nvim_buf_set_keymap(view.input.buf, "i", key, "<Nop>", {})
    end
  end
  local function back_to_prompt()
    picker:focus_prompt("gi")
  end
  local preview = view.preview.pane.buf
  for _, key in ipairs({ "<Esc>", "q", "i", "a" }) do
    keys.map(preview, "n", key, back_to_prompt)
  end
  for key, steps in pairs(picker.launch.bindings.keys) do
    if not MOUSE[key] then
      in_prompt(key, picker.perform, steps)
    end
    if steps[1].name == "focus-preview" then
      keys.map(preview, "n", key, back_to_prompt)
    elseif key == "<CR>" or key == "<C-C>" then
      keys.map(preview, "n", key, function()
        picker:perform(steps)
      end)
    end
  end
  require("tsfzf.ui.keyboard.normal").listen(picker)
end

return M
