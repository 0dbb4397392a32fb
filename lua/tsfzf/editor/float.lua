--- What must be done before a float closes.
local api = vim.api

local M = {}

--- Another tab page's cursor is first moved out of the float. Neovim would move it to that page's previous window,
--- which may be the float itself, and then crash when it draws the tab line.
---@param win integer
---@param successor? integer by default the page's first window
function M.vacate(win, successor)
  local tab = api.nvim_win_get_tabpage(win)
  if tab ~= api.nvim_get_current_tabpage() and api.nvim_tabpage_get_win(tab) == win then
    local wins = api.nvim_tabpage_list_wins(tab)
    api.nvim_tabpage_set_win(tab, vim.list_contains(wins, successor) and successor or wins[1])
  end
end

return M
