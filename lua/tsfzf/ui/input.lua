--- Connects keys and the mouse to a picker.
local keys = require("tsfzf.ui.keys")
local list = require("tsfzf.ui.list")

local M = {}

local WHEEL_ROWS = 3

---@param picker tsfzf.Picker
---@param accept boolean
local function click(picker, accept)
  local view, mouse = picker.view, vim.fn.getmousepos()
  if mouse.winid == view.list.win then
    local row = list.line_of(view.list, mouse.screenrow - vim.fn.screenpos(mouse.winid, 1, 1).row, view.upwards)
    if view.frame.rows[row + 1] then
      picker:perform({ { name = "go-to-row", argument = row }, accept and { name = "accept", waits = true } or nil })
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
---@param direction "up"|"down"
local function wheel(picker, direction)
  local over_preview = vim.fn.getmousepos().winid == picker.view.preview.pane.win
  for _ = 1, over_preview and WHEEL_ROWS or 1 do
    picker:perform({ over_preview and { name = "preview-" .. direction, editor = true } or { name = direction } })
  end
end

---@param picker tsfzf.Picker
function M.listen(picker)
  local view = picker.view
  ---@param key string
  ---@param handler function
  ---@param argument any
  local function in_prompt(key, handler, argument)
    keys.map(view.input.buf, "in", key, function()
      handler(picker, argument)
    end)
  end
  in_prompt("<LeftMouse>", click, false)
  in_prompt("<2-LeftMouse>", click, true)
  in_prompt("<LeftDrag>", picker.perform, {})
  in_prompt("<LeftRelease>", picker.perform, {})
  in_prompt("<ScrollWheelUp>", wheel, "up")
  in_prompt("<ScrollWheelDown>", wheel, "down")

  local function back_to_prompt()
    picker:focus_prompt("gi")
  end
  local preview = view.preview.pane.buf
  for _, key in ipairs({ "<Esc>", "q", "i", "a" }) do
    keys.map(preview, "n", key, back_to_prompt)
  end
  for key, steps in pairs(picker.launch.bindings.keys) do
    in_prompt(key, picker.perform, steps)
    if steps[1].name == "focus-preview" then
      keys.map(preview, "n", key, back_to_prompt)
    elseif steps[1].name == "accept" or key == "<C-C>" then
      keys.map(preview, "n", key, function()
        picker:perform(steps)
      end)
    end
  end
end

return M
