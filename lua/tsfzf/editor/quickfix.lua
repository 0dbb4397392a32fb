local open = require("tsfzf.editor.open")

local M = {}

---@param request { title: string, entries: (tsfzf.Place|{ text: string })[] } columns are bytes here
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
  vim.fn.setqflist({}, " ", { title = request.title, items = items })
  vim.cmd("botright copen")
end

return M
