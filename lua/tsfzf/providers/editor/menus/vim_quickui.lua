--- Translates the menu bar of vim-quickui into the format of the `menus` setting.
local M = {}

--- Its Lua folder has the name of quickui.nvim's, so only its Vim script tells it apart.
---@return boolean
function M.is_installed()
  return #vim.api.nvim_get_runtime_file("autoload/quickui/menu.vim", false) > 0
end

---@param name string with any hint after a tab
---@param command string|any[] an Ex command, or the entries of a submenu
---@param help? string
---@return table
local function node_of(name, command, help)
  local label, hint = name:match("^([^\t]*)\t*(.*)$")
  local node = { name = label, rtxt = hint ~= "" and hint or help ~= "" and help or nil }
  if type(command) == "table" then
    node.items = vim.tbl_map(function(child)
      return type(child) == "table" and node_of(child[1] or child.name, child[2] or child.cmd, child[3]) or "separator"
    end, command)
  else
    function node.cmd()
      vim.cmd(command or "")
    end
  end
  return node
end

--- The sections that apply to the current buffer, in the bar's order.
---@return table[]
function M.menus()
  return vim.tbl_map(function(section)
    local items = vim.tbl_map(function(item)
      return node_of(item.name, item.cmd, item.help)
    end, vim.fn["quickui#menu#section"](section).items)
    return { name = section, priority = 0, items = items }
  end, vim.fn["quickui#menu#available"]("system"))
end

return M
