--- The buffers that grep searches.
local api = vim.api

local M = {}

---@param filter table for `getbufinfo()`
---@return integer[]
local function buffers_where(filter)
  return vim.tbl_map(function(info)
    return info.bufnr
  end, vim.fn.getbufinfo(filter))
end

---@return integer[]
local function quickfix_buffers()
  local bufs, seen = {}, { [0] = true }
  for _, entry in ipairs(vim.fn.getqflist()) do
    if not seen[entry.bufnr] then
      seen[entry.bufnr] = true
      table.insert(bufs, entry.bufnr)
    end
  end
  return bufs
end

---@param scope string
---@param current integer
---@return integer[]
local function buffers_of(scope, current)
  if scope == "file" then
    return { current }
  elseif scope == "quickfix" then
    return quickfix_buffers()
  end
  return vim.tbl_filter(function(buf)
    return vim.bo[buf].buftype == "" or (scope == "buffers" and vim.bo[buf].buftype ~= "quickfix")
  end, buffers_where(scope == "buffers" and { buflisted = 1 } or { bufmodified = 1 }))
end

---@param request { scope: string, bufnr: integer }
---@return { bufnr: integer, name: string, text: string?, fileencoding: string? }[]
function M.list(request)
  local sources = {}
  for _, buf in ipairs(vim.tbl_filter(api.nvim_buf_is_valid, buffers_of(request.scope, request.bufnr))) do
    local source = { bufnr = buf, name = api.nvim_buf_get_name(buf) }
    if api.nvim_buf_is_loaded(buf) then
      source.text = require("tsfzf.editor.text").of(buf)
      source.fileencoding = vim.bo[buf].fileencoding
    end
    if source.text or (vim.uv.fs_stat(source.name) or {}).type == "file" then
      table.insert(sources, source)
    end
  end
  return sources
end

return M
