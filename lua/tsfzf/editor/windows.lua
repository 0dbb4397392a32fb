--- Finds or makes the window in which something opens.
local api = vim.api

local M = {}

---@alias tsfzf.Opener "edit"|"split"|"vsplit"|"tab"

local SPLITS = { split = "split", vsplit = "vsplit", tab = "tab split" }

---@param win integer
---@return boolean
local function is_ordinary(win)
  return vim.fn.win_gettype(win) == "" and not vim.wo[win].winfixbuf
end

--- Goes to a window of this tab that is meant for files, split off if there is none.
---@param preferred? integer
function M.enter_file_window(preferred)
  local wins = api.nvim_tabpage_list_wins(0)
  for _, win in ipairs({ vim.list_contains(wins, preferred) and preferred or wins[1], unpack(wins) }) do
    if is_ordinary(win) and vim.bo[api.nvim_win_get_buf(win)].buftype == "" then
      return api.nvim_set_current_win(win)
    end
  end
  vim.cmd("topleft new")
end

--- Makes a window that can show any file the current one.
function M.enter_ordinary()
  if not is_ordinary(api.nvim_get_current_win()) then
    M.enter_file_window(vim.fn.win_getid(vim.fn.winnr("#")))
  end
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
    exactly_here and "" or vim.o.switchbuf,
    function()
      vim.cmd((vim.bo.modified and "hide " or "") .. command)
    end
  )
  -- E325 heads the swap-file prompt, which the user has answered by now.
  if not ok and not tostring(err):find("E325") and not tostring(err):find("Keyboard interrupt") then
    error(err, 0)
  end
end

return M
