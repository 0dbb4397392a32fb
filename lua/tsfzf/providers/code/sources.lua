--- The text of code as the editor holds it.
local api = vim.api

local M = {}

---@return string the keyword under the cursor, or the next one on its line
function M.word()
  local ok, word = pcall(vim.fn.expand, "<cword>")
  return ok and word --[[@as string]] or ""
end

---@return { bufnr: integer, path: string, modified: boolean }[]
function M.loaded()
  return vim.tbl_map(function(info)
    return { bufnr = info.bufnr, path = info.name, modified = info.changed == 1 }
  end, vim.fn.getbufinfo({ bufloaded = 1 }))
end

---@param bufnr integer
---@return string? text none unless the buffer is loaded
function M.of_buffer(bufnr)
  return api.nvim_buf_is_loaded(bufnr) and require("tsfzf.editor.text").of(bufnr):sub(1, -2) or nil
end

---@param texts { before: string, after: string }
---@return string hunks
function M.diff(texts)
  return require("tsfzf.editor.text").diff(texts.before, texts.after)
end

return M
