--- LazyVim's dashboards name snacks.picker for their Projects entry, and `LazyVim.pick` for the others.
local M = {}

local THEIRS = "Snacks.picker.projects()"
local OURS = 'LazyVim.pick("projects", { root = false })()'

--- Where each dashboard's options have its entries.
local ENTRIES = {
  ["snacks.nvim"] = { "dashboard", "preset", "keys" },
  ["mini.starter"] = { "items" },
  ["dashboard-nvim"] = { "config", "center" },
}

---@param entries any a user's own options may have anything there
local function redirect(entries)
  for _, entry in ipairs(type(entries) == "table" and entries or {}) do
    if type(entry) == "table" and type(entry.action) == "string" then
      entry.action = entry.action:gsub(vim.pesc(THEIRS), OURS)
    end
  end
end

--- alpha's buttons hold their command in a closure, so that one is made anew.
---@param dashboard table
local function redirect_alpha(_, dashboard)
  for _, button in ipairs(vim.tbl_get(dashboard, "section", "buttons", "val") or {}) do
    local command = vim.tbl_get(button, "opts", "keymap", 3)
    if type(command) == "string" and command:find(THEIRS, 1, true) then
      local ours = dashboard.button(button.opts.shortcut, button.val, (command:gsub(vim.pesc(THEIRS), OURS)))
      button.on_press, button.opts.keymap = ours.on_press, ours.opts.keymap
    end
  end
end

---@return table[] specs for lazy.nvim
function M.specs()
  local specs = { { "alpha-nvim", optional = true, opts = redirect_alpha } }
  for name, path in vim.spairs(ENTRIES) do
    local function opts(_, given)
      redirect(vim.tbl_get(given, unpack(path)))
    end
    table.insert(specs, { name, optional = true, opts = opts })
  end
  return specs
end

return M
