--- Folders worth going back to: those left in this editor, then those of recent files.
local M = {}

local MAX_FOLDERS = 30

---@type string[]
local visited = {}

---@param folder string
function M.add(folder)
  visited = { folder, unpack(vim.list_slice(visited, 1, 4 * MAX_FOLDERS)) }
end

---@return string[] folders each ending in a slash
function M.list()
  local found, seen, looked_at = {}, { [vim.fn.getcwd()] = true }, 0
  local function offer(folder)
    if not seen[folder] and folder:sub(1, 1) == "/" and looked_at < MAX_FOLDERS then
      seen[folder], looked_at = true, looked_at + 1
      if vim.fn.isdirectory(folder) == 1 then
        table.insert(found, (vim.fn.fnamemodify(folder, ":~"):gsub("/?$", "/", 1)))
      end
    end
  end
  vim.iter(visited):each(offer)
  vim.iter(vim.v.oldfiles):map(vim.fs.dirname):each(offer)
  return found
end

return M
