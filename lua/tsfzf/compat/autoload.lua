--- Puts the Vim script functions of another plugin in place.
local M = {}

--- They are loaded at once, because plugins ask `exists()` before they call one.
---@param plugin string the folder beside this file that holds its `autoload`
---@param on boolean
function M.offer(plugin, on)
  local folder = ("%s/lua/tsfzf/compat/%s"):format(require("tsfzf.install").root, plugin)
  vim.opt.runtimepath:remove(folder)
  if not on then
    return
  end
  -- If the plugin itself is installed too, neither its commands nor its functions may replace these.
  vim.g["loaded_" .. plugin] = 1
  vim.opt.runtimepath:prepend(folder)
  for name in vim.fs.dir(folder .. "/autoload", { depth = 2 }) do
    if vim.endswith(name, ".vim") then
      vim.cmd.source({ folder .. "/autoload/" .. name, magic = { file = false, bar = false } })
    end
  end
end

return M
