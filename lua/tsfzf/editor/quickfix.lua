--- Fills the quickfix list.
local open = require("tsfzf.editor.open")

local M = {}

---@class tsfzf.QuickfixEntry: tsfzf.Place
---@field text string
---@field type? string
---@field endCol? integer

--- A long list comes in several calls. Columns are bytes here.
---@param request { title: string, entries: tsfzf.QuickfixEntry[], appends: boolean?, continues: boolean? }
function M.fill(request)
  local items = {}
  for i, entry in ipairs(request.entries) do
    local placed = entry.path or entry.bufnr
    items[i] = {
      bufnr = placed and open.buffer_of(entry),
      lnum = placed and (entry.line or 1),
      col = entry.col,
      end_lnum = entry.endCol and entry.line,
      end_col = entry.endCol,
      type = entry.type,
      text = entry.text:gsub("%z", " ") .. "",
    }
  end
  vim.fn.setqflist({}, request.appends and "a" or " ", { title = request.title, items = items })
  if not request.continues then
    vim.cmd("botright copen")
  end
end

return M
