--- Lists, enters and closes tab pages.
local api = vim.api

local M = {}

---@param origin integer the user's window
---@return table[]
function M.list(origin)
  local tabs = {}
  for number, handle in ipairs(api.nvim_list_tabpages()) do
    local is_current = handle == api.nvim_get_current_tabpage()
    tabs[number] = {
      handle = handle,
      number = number,
      isCurrent = is_current,
      folder = vim.fn.haslocaldir(-1, number) == 1 and vim.fn.getcwd(-1, number) or nil,
      windows = {},
    }
  end
  for _, window in ipairs(require("tsfzf.providers.editor.inventory").windows()) do
    local tab = tabs[window.tab]
    local has_cursor = window.winid == (tab.isCurrent and origin or api.nvim_tabpage_get_win(tab.handle))
    table.insert(tab.windows, has_cursor and 1 or #tab.windows + 1, window)
  end
  return tabs
end

---@param tab integer
function M.enter(tab)
  if not api.nvim_tabpage_is_valid(tab) then
    error("that tab no longer exists", 0)
  end
  api.nvim_set_current_tabpage(tab)
end

---@param tab integer
function M.close(tab)
  if tab == api.nvim_get_current_tabpage() then
    error("the picker is in that tab", 0)
  elseif api.nvim_tabpage_is_valid(tab) then
    vim.cmd("hide tabclose " .. api.nvim_tabpage_get_number(tab))
  end
end

return M
