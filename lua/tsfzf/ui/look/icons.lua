--- Icons for files and symbols, if an icon plugin is installed. Without one the font may have none.
local M = {}

---@alias tsfzf.IconOf fun(category: "file"|"directory"|"lsp", name: string): string?, string? a glyph and its group

--- Code points of Nerd Fonts' Codicons. nvim-web-devicons has only files.
local SYMBOLS = {
  class = { 0xeb5b, "Type" },
  constant = { 0xeb5d, "Constant" },
  constructor = { 0xea8c, "Function" },
  enum = { 0xea95, "Type" },
  enummember = { 0xeb5e, "Constant" },
  field = { 0xeb5f, "Identifier" },
  ["function"] = { 0xea8c, "Function" },
  interface = { 0xeb61, "Type" },
  method = { 0xea8c, "Function" },
  module = { 0xea8b, "Include" },
  struct = { 0xea91, "Type" },
  text = { 0xea93, "Include" },
  variable = { 0xea88, "Identifier" },
}
local FOLDER = { 0xea83, "Directory" }

---@return tsfzf.IconOf?
function M.find()
  -- Requiring it first lets a plugin manager load mini.icons, where that stands in for it.
  local ok, devicons = pcall(require, "nvim-web-devicons")
  local mini = rawget(_G, "MiniIcons")
  if mini then
    return mini.get
  end
  return ok
      and function(category, name)
        if category == "file" then
          return devicons.get_icon(name, name:match("%.([^.]+)$"), { default = true })
        end
        local icon = category == "lsp" and SYMBOLS[name] or FOLDER
        return vim.fn.nr2char(icon[1]), icon[2]
      end
    or nil
end

return M
