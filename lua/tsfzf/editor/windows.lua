--- Finds or makes the window in which something opens.
local api = vim.api

local M = {}

---@alias tsfzf.Opener "edit"|"split"|"vsplit"|"tab"

local SPLITS = { split = "split", vsplit = "vsplit", tab = "tab split" }

--- How fit a window is to show a file.
local NEVER, TERMINAL, SPECIAL, FILE = 0, 1, 2, 3

---@param win integer
---@return integer
local function fitness(win)
  local window, buffer = vim.wo[win], vim.bo[api.nvim_win_get_buf(win)]
  if vim.fn.win_gettype(win) ~= "" or window.winfixbuf then
    return NEVER
  elseif buffer.buftype == "" and buffer.filetype ~= "netrw" then
    return FILE
  elseif window.winfixwidth or window.winfixheight then
    -- A sidebar or a panel, unless the others have closed.
    return vim.fn.winlayout()[1] == "leaf" and buffer.buftype == "terminal" and TERMINAL or NEVER
  elseif buffer.buftype == "terminal" then
    return TERMINAL
  end
  return (buffer.buflisted or buffer.buftype == "" or buffer.buftype == "acwrite") and FILE or SPECIAL
end

---@type integer?
local insisted

--- While this window is the current one, things open in it, whatever it shows and whatever 'switchbuf' says.
---@param win? integer
function M.insist_on(win)
  insisted = win
end

---@return boolean
local function must_stay()
  return insisted == api.nvim_get_current_win()
end

---@return integer[] wins those of this tab that can show a file
function M.usable()
  return vim.tbl_filter(function(win)
    return fitness(win) > NEVER
  end, api.nvim_tabpage_list_wins(0))
end

--- Goes to the window of this tab that is fittest for a file, split off if none will do.
---@param preferred? integer among equals, after the current one; by default the previous one
---@param spare_terminals? boolean
function M.enter_ordinary(preferred, spare_terminals)
  if must_stay() then
    return
  end
  local wins = api.nvim_tabpage_list_wins(0)
  local best, best_fitness = nil, spare_terminals and TERMINAL or NEVER
  preferred = preferred or vim.fn.win_getid(vim.fn.winnr("#"))
  for _, win in ipairs({ api.nvim_get_current_win(), preferred, unpack(wins) }) do
    if vim.list_contains(wins, win) and fitness(win) > best_fitness then
      best, best_fitness = win, fitness(win)
    end
  end
  if best then
    return api.nvim_set_current_win(best)
  end
  vim.cmd(vim.wo.winfixwidth and "botright vnew" or "topleft new")
end

--- Goes to a window that shows the buffer, if 'switchbuf' asks for that.
---@param buf integer
---@return boolean went
function M.enter_showing(buf)
  local here = vim.o.switchbuf:find("use[ot]") and vim.fn.bufwinid(buf) or -1
  local win = here > 0 and here or vim.o.switchbuf:find("usetab") and vim.fn.win_findbuf(buf)[1]
  return win and not must_stay() and vim.fn.win_gotoid(win) == 1 or false
end

---@param opener tsfzf.Opener
---@return boolean split false for "edit"
function M.split(opener)
  if SPLITS[opener] then
    M.enter_ordinary()
    vim.cmd(SPLITS[opener])
  end
  return SPLITS[opener] ~= nil
end

--- Runs a command that leaves the current buffer, which is hidden if it has changes.
---@param command string
---@param exactly_here boolean 'switchbuf' must not lead to another window
function M.switch(command, exactly_here)
  local ok, err = pcall(
    require("tsfzf.editor.ex").with_option,
    "switchbuf",
    (exactly_here or must_stay()) and "" or vim.o.switchbuf,
    function()
      vim.cmd((vim.bo.modified and "hide " or "") .. command)
    end
  )
  -- E325 heads the swap-file prompt, which the user has answered by now.
  if not ok and not tostring(err):find("E325") and not tostring(err):find("Keyboard interrupt") then
    error(err, 0)
  end
end

--- Calls a function in the window that a picker was opened from. A float may close by itself once it loses the focus.
---@param win integer
---@param action function
---@return any
function M.in_origin(win, action)
  if not api.nvim_win_is_valid(win) then
    error("the window that the picker was opened from has closed", 0)
  end
  return api.nvim_win_call(win, action)
end

return M
