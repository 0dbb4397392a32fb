--- Fills the quickfix list.
local open = require("tsfzf.editor.open")

local M = {}

--- A long list comes in several calls. Columns are bytes here.
---@param request { title: string, entries: (tsfzf.Place|{ text: string })[], appends: boolean?, continues: boolean? }
function M.fill(request)
  local items = {}
  for i, entry in ipairs(request.entries) do
    local placed = entry.path or entry.bufnr
    items[i] = {
      bufnr = placed and open.buffer_of(entry),
      lnum = placed and (entry.line or 1),
      col = entry.col,
      text = entry.text:gsub("%z", " ") .. "",
    }
  end
  vim.fn.setqflist({}, request.appends and "a" or " ", { title = request.title, items = items })
  if not request.continues then
    vim.cmd("botright copen")
  end
end

return M
