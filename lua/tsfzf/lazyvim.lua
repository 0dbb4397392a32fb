--- Specs for lazy.nvim that make tsfzf LazyVim's picker. See `:help tsfzf-lazyvim`.
if not _G.LazyVim then
  error("tsfzf.lazyvim needs LazyVim; import it after lazyvim.plugins", 0)
end

local keys = require("tsfzf.compat.lazyvim.keys")
local pick = require("tsfzf.compat.lazyvim.pick")

--- The plugins to which LazyVim may have given the same keys. They keep the others.
local FORMER_OWNERS = { "snacks.nvim", "fzf-lua", "telescope.nvim", "todo-comments.nvim" }

--- lazy.nvim joins specs by name, and a fork or a local clone may have any.
---@return string
local function own_name()
  local file = debug.getinfo(1, "S").source:sub(2)
  for name, plugin in pairs(require("lazy.core.config").spec.plugins) do
    if file == ("%s/lua/tsfzf/lazyvim.lua"):format(plugin.dir) then
      return name
    end
  end
  return "tsfzf"
end

---@param key tsfzf.LazyVimKey
---@return table
local function mapping(key)
  local lhs, description, command, options = unpack(key, 1, 4)
  local open = _G.LazyVim.pick(command, options)
  return { lhs, open, desc = description, mode = key.mode, has = key.has, nowait = key.nowait }
end

---@param key tsfzf.LazyVimKey
---@return table
local function removal(key)
  return { key[1], false, mode = key.mode }
end

local specs = {
  {
    own_name(),
    main = "tsfzf",
    lazy = false,
    -- lazy.nvim reads these after the spec that imports them, and a table would win over what the user put there.
    opts = function(_, given)
      local global = type(vim.g.tsfzf) == "table" and vim.g.tsfzf or {}
      return vim.tbl_extend("keep", given, { ui_select = global.ui_select ~= false })
    end,
    keys = function(_, given)
      return vim.list_extend(vim.tbl_map(mapping, keys.global), given)
    end,
    -- lazy.nvim reads the specs again after an install, and LazyVim's own picker warns if it finds its place taken.
    init = pick.register,
  },
  { "nvim-lspconfig", optional = true, opts = { servers = { ["*"] = { keys = vim.tbl_map(mapping, keys.lsp) } } } },
}
for _, name in ipairs(FORMER_OWNERS) do
  table.insert(specs, { name, optional = true, keys = vim.tbl_map(removal, keys.global) })
end
return vim.list_extend(specs, require("tsfzf.compat.lazyvim.dashboards").specs())
