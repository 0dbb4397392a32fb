--- Asks which window to open something in.
local windows = require("tsfzf.editor.windows")

local api = vim.api

local M = {}

local LETTERS = "asdfghjklqwertyuiopzxcvbnm"
local LABEL = { width = 7, height = 3 }

---@param win integer
---@param letter string
---@return integer float
local function label(win, letter)
  local buf = api.nvim_create_buf(false, true)
  vim.bo[buf].bufhidden = "wipe"
  api.nvim_buf_set_lines(buf, 0, -1, false, { "", "   " .. letter, "" })
  local float = api.nvim_open_win(buf, false, {
    relative = "win",
    win = win,
    row = math.max(0, math.floor((api.nvim_win_get_height(win) - LABEL.height) / 2)),
    col = math.max(0, math.floor((api.nvim_win_get_width(win) - LABEL.width) / 2)),
    width = LABEL.width,
    height = LABEL.height,
    style = "minimal",
    border = "none",
    focusable = false,
    noautocmd = true,
    zindex = 200,
  })
  vim.wo[float].winhighlight = "NormalFloat:IncSearch"
  return float
end

---@param wins integer[]
---@return integer? win that of the letter typed, or the one clicked in
local function choose(wins)
  local floats, by_key = {}, {}
  for i, win in ipairs(vim.list_slice(wins, 1, #LETTERS)) do
    by_key[LETTERS:sub(i, i)], floats[i] = win, label(win, LETTERS:sub(i, i))
  end
  vim.cmd.redraw()
  local _, key = pcall(vim.fn.getcharstr)
  for _, float in ipairs(floats) do
    pcall(api.nvim_win_close, float, true)
  end
  local win = key == vim.keycode("<LeftMouse>") and vim.fn.getmousepos().winid or by_key[key]
  return vim.list_contains(wins, win) and api.nvim_win_is_valid(win) and win or nil
end

--- With only one window to choose from, nothing is asked.
---@return boolean chosen
function M.ask()
  local wins = windows.usable()
  local win = #wins > 1 and choose(wins) or #wins == 1 and wins[1] or nil
  if win then
    api.nvim_set_current_win(win)
    windows.insist_on(win)
  end
  return win ~= nil or #wins == 0
end

function M.release()
  windows.insist_on(nil)
end

return M
