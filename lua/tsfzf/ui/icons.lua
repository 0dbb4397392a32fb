--- File icons, from whichever icon plugin is installed.
local M = {}

---@alias tsfzf.IconOf fun(name: string): string?, string? a glyph and its highlight group

---@return tsfzf.IconOf?
function M.find()
  local mini = rawget(_G, "MiniIcons")
  if mini then
    return function(name)
      local folder = name:match("^(.+)/$")
      return mini.get(folder and "directory" or "file", folder or name)
    end
  end
  local ok, devicons = pcall(require, "nvim-web-devicons")
  if ok then
    return function(name)
      return devicons.get_icon(name, name:match("%.([^.]+)$"), { default = true })
    end
  end
end

return M
