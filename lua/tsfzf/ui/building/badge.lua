--- One line in the editor's corner. Unlike a message, it stays while it is true, and goes when it no longer is.
local api = vim.api

local M = {}

---@type integer?
local win

function M.hide()
  -- No window can close while the command-line window is open, so the next call tries again.
  if win and (not api.nvim_win_is_valid(win) or pcall(api.nvim_win_close, win, true)) then
    win = nil
  end
end

---@param text string
local function draw(text)
  if win and not (api.nvim_win_is_valid(win) and api.nvim_win_get_tabpage(win) == api.nvim_get_current_tabpage()) then
    M.hide()
  end
  local place = {
    relative = "editor",
    anchor = "SE",
    row = vim.o.lines - vim.o.cmdheight - 1,
    col = vim.o.columns,
    width = math.min(api.nvim_strwidth(text), vim.o.columns),
    height = 1,
  }
  if not win then
    local buf = api.nvim_create_buf(false, true)
    vim.bo[buf].bufhidden = "wipe"
    local manner = { style = "minimal", border = "none", focusable = false, zindex = 150, noautocmd = true }
    local ok, opened = pcall(api.nvim_open_win, buf, false, vim.tbl_extend("error", place, manner))
    if not ok then
      return api.nvim_buf_delete(buf, {})
    end
    win = opened
  end
  api.nvim_win_set_config(win, place)
  api.nvim_buf_set_lines(api.nvim_win_get_buf(win), 0, -1, false, { text })
end

--- Shows nothing where the editor allows no new window.
---@param text string
function M.show(text)
  pcall(draw, (" tsfzf: %s "):format(text))
end

return M
