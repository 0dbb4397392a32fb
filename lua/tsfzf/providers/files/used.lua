--- The files that the editor knows the user to have used.
local M = {}

---@param name string
---@return boolean
local function is_path(name)
  return name:sub(1, 1) == "/"
end

---@return { buffers: { path: string, modified: boolean }[], oldfiles: string[] }
function M.collect()
  local buffers = {}
  for _, info in ipairs(require("tsfzf.editor.buffers").list()) do
    if is_path(info.name) and vim.bo[info.bufnr].buftype == "" and vim.fn.isdirectory(info.name) == 0 then
      table.insert(buffers, { path = info.name, modified = info.modified })
    end
  end
  return { buffers = buffers, oldfiles = vim.tbl_filter(is_path, vim.v.oldfiles or {}) }
end

return M
