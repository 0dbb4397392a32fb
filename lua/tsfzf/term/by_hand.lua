--- Notices that the user has resized or moved a terminal's window, so that it comes back that way.
local api = vim.api

local M = {}

--- A float has a row and a column. A split has a `wintype` and a `position` if it lies along an edge of the screen.
---@class tsfzf.TermShape
---@field width integer inside any border
---@field height integer
---@field row? integer
---@field col? integer
---@field wintype? string
---@field position? string

---@param win integer
---@return tsfzf.TermShape? none for a tab's only window, whose size no one chose
function M.shape_of(win)
  local config = api.nvim_win_get_config(win)
  if config.relative ~= "" then
    return { width = config.width, height = config.height, row = config.row, col = config.col }
  end
  local kind, parts = unpack(vim.fn.winlayout(api.nvim_tabpage_get_number(api.nvim_win_get_tabpage(win))))
  if kind == "leaf" then
    return nil
  end
  local position = parts[1][2] == win and "topleft" or parts[#parts][2] == win and "botright" or nil
  return {
    width = api.nvim_win_get_width(win),
    height = api.nvim_win_get_height(win),
    wintype = position and (kind == "row" and "vsplit" or "split"),
    position = position,
  }
end

--- Compares the window with what the plugin last made of it.
---@param win integer
---@param terminal tsfzf.Terminal
function M.note(win, terminal)
  local before, now = terminal.laid_out, M.shape_of(win)
  if not before or not now or (before.row == nil) ~= (now.row == nil) then
    return
  end
  local has_moved = now.position and (now.position ~= before.position or now.wintype ~= before.wintype)
  local side = (has_moved and now or terminal.spot).wintype == "vsplit" and "width" or "height"
  if has_moved or now[side] ~= before[side] or (now.row and not vim.deep_equal(now, before)) then
    local spot = has_moved and now or terminal.by_hand or {}
    terminal.by_hand =
      vim.tbl_extend("force", now, { wintype = spot.wintype or false, position = spot.position or false })
  end
end

return M
