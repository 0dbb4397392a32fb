--- The public interface of the terminals: one function per verb. See `:help tsfzf-term-lua`.
local guard = require("tsfzf.editor.typeahead").guard
local verbs = require("tsfzf.term.verbs")

---@class tsfzf.TermInfo
---@field bufnr integer
---@field name? string
---@field cmd string
---@field cwd string where it started
---@field status? integer its exit status, once it has ended

-- The verbs' signatures are in tsfzf/types/options.lua.
---@class tsfzf.Term
local M = {}

for name, verb in pairs(verbs) do
  M[name] = function(options)
    local result
    guard(function()
      require("tsfzf.term.options").check(name, options or {})
      result = verb(options or {})
    end)
    return result
  end
end

--- The terminals in reach, oldest first.
---@return tsfzf.TermInfo[]
function M.list()
  local list = require("tsfzf.term.list")
  return vim.tbl_map(list.describe, list.in_reach())
end

return M
