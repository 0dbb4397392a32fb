--- The plugins that lazy.nvim has installed and not yet put into 'runtimepath'.
local M = {}

---@return { name: string, folder: string }[] by name; none without lazy.nvim
function M.unloaded()
  local lazy, found = package.loaded.lazy, {}
  for _, plugin in ipairs(type(lazy) == "table" and lazy.plugins and lazy.plugins() or {}) do
    if plugin.dir and not plugin._.loaded then
      table.insert(found, { name = plugin.name, folder = plugin.dir })
    end
  end
  table.sort(found, function(a, b)
    return a.name < b.name
  end)
  return found
end

---@param name string
function M.load(name)
  require("lazy").load({ plugins = { name } })
end

return M
