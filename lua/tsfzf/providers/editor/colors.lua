--- Tries colour schemes on. The way back is kept here, so it does not depend on the host.
local api = vim.api

local M = {}

---@class tsfzf.Scheme
---@field name? string
---@field background string
---@field termguicolors boolean
---@field groups table<string, table>
---@field terminal table<integer, string>

--- The look before the first scheme was tried.
---@type tsfzf.Scheme?
local before

---@param name string
local function load(name)
  require("tsfzf.editor.ex").run({ cmd = "colorscheme", args = { name } })
end

--- Undoes what a scheme may set besides highlights, so that the next one does not inherit it.
---@param look tsfzf.Scheme
local function reset(look)
  -- With a name, changing 'background' would load that scheme again.
  vim.g.colors_name = nil
  vim.o.background, vim.o.termguicolors = look.background, look.termguicolors
  for i = 0, 15 do
    vim.g["terminal_color_" .. i] = look.terminal[i]
  end
  vim.cmd("highlight clear")
end

---@param look tsfzf.Scheme
local function restore(look)
  reset(look)
  -- Loading tells status lines and the like. A scheme that was set up from Lua may have no file to load.
  pcall(load, look.name or "default")
  vim.g.colors_name = look.name
  -- The user's own highlights, set after the scheme, are in no file.
  local loaded = api.nvim_get_hl(0, {})
  for group, definition in pairs(look.groups) do
    if not vim.deep_equal(definition, loaded[group]) then
      api.nvim_set_hl(0, group, vim.tbl_extend("force", definition, { default = false }))
    end
  end
end

---@return tsfzf.Scheme
local function remember()
  local look = {
    name = vim.g.colors_name,
    background = vim.o.background,
    termguicolors = vim.o.termguicolors,
    groups = api.nvim_get_hl(0, {}),
    terminal = {},
  }
  for i = 0, 15 do
    look.terminal[i] = vim.g["terminal_color_" .. i]
  end
  api.nvim_create_autocmd("User", {
    pattern = "TsfzfClose",
    once = true,
    nested = true,
    callback = function()
      before = nil
      restore(look)
    end,
  })
  return look
end

---@return string the scheme that the user has chosen, whichever is being tried
function M.current()
  return (before or { name = vim.g.colors_name }).name or "default"
end

--- Shows a scheme until the picker closes.
---@param request { id: integer, name: string }
function M.try(request)
  if not require("tsfzf.ui.picker").if_open(request.id) then
    return
  elseif request.name ~= M.current() then
    before = before or remember()
    reset(before)
    load(request.name)
  elseif before then
    restore(before)
  end
end

return M
