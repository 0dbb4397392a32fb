--- Flattens Neovim's own `:menu` tree.
local M = {}

--- `:emenu` knows whether the entry is silent or remapped, which its keys alone do not say.
---@param path string[]
---@return string keys in `<>` notation
local function keys_for(path)
  local names = vim.tbl_map(function(name)
    return (vim.fn.escape(name, '\\. |"'):gsub("<", "<lt>"))
  end, path)
  return "<Cmd>emenu " .. table.concat(names, ".") .. "<CR>"
end

---@param mode "n"|"v"
---@return tsfzf.MenuEntry[] the entries that are enabled in this mode
function M.entries(mode)
  local entries = {}
  ---@param menus table[]
  ---@param above string[]
  local function walk(menus, above)
    for _, menu in ipairs(menus) do
      if menu.name and menu.hidden == 0 and not menu.name:match("^%-.*%-$") then
        local path = vim.list_extend({ unpack(above) }, { menu.name })
        if vim.tbl_get(menu, "mappings", mode, "enabled") == 1 then
          local hint = menu.actext or menu.tooltip
          table.insert(entries, { type = path[1], label = { unpack(path, 2) }, rtxt = hint, cmd = keys_for(path) })
        end
        walk(menu.submenus or {}, path)
      end
    end
  end
  walk(vim.fn.menu_get("", "a"), {})
  return entries
end

return M
