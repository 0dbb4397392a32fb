--- Gathers menu entries from every source, and runs the chosen one. Commands stay here; the host names one by number.
local declared = require("tsfzf.providers.editor.menus.declared")
local message = require("tsfzf.message")
local typeahead = require("tsfzf.editor.typeahead")
local vim_quickui = require("tsfzf.providers.editor.menus.vim_quickui")

local M = {}

---@alias tsfzf.MenuContext { filetype: string, cwd: string }

---@class tsfzf.MenuEntry
---@field type string
---@field label string[]
---@field rtxt? string
---@field cmd string|fun(context: tsfzf.MenuContext)

---@type { entries: tsfzf.MenuEntry[], context: tsfzf.MenuContext, visual: boolean }
local collected

---@param problems string[]
---@return tsfzf.MenuEntry[]
local function from_quickui(problems)
  local installed, quickui = pcall(require, "quickui")
  if not installed or type(quickui) ~= "table" or (not quickui.get_entries and vim_quickui.is_installed()) then
    return {}
  end
  local ok, entries = pcall(quickui.get_entries or function()
    error("this version has no get_entries(); update it", 0)
  end)
  if not ok then
    table.insert(problems, "quickui: " .. message.cause(entries))
  end
  return ok and entries or {}
end

--- Runs in the user's window, which conditions and `%{expr}` look at.
---@return { entries: table[], problems: string[] }
function M.collect()
  local context = { filetype = vim.bo.filetype, cwd = vim.fn.getcwd() }
  local visual = require("tsfzf.editor.mode").is_visual()
  local entries, problems = declared.flatten(require("tsfzf.config").get().menus, context)
  vim.list_extend(entries, from_quickui(problems))
  if vim_quickui.is_installed() then
    local more, more_problems = declared.flatten(vim_quickui.menus, context)
    vim.list_extend(entries, more)
    vim.list_extend(problems, more_problems)
  end
  vim.list_extend(entries, require("tsfzf.providers.editor.menus.native").entries(visual and "v" or "n"))
  collected = { entries = entries, context = context, visual = visual }
  return {
    entries = vim.tbl_map(function(entry)
      return { type = entry.type, label = entry.label, rtxt = entry.rtxt }
    end, entries),
    problems = problems,
  }
end

---@param number integer from 1
function M.run(number)
  local cmd = collected.entries[number].cmd
  if type(cmd) == "string" then
    typeahead.press(cmd ~= "" and collected.visual and "gv" .. cmd or cmd)
  else
    cmd(collected.context)
  end
end

return M
