--- Hands over a buffer's lines, a slice at a time so that keys are read in between.
local api = vim.api

local M = {}

local SLICE_LINES, SLICE_BYTES = 5000, 2 ^ 19

---@param request { bufnr: integer, first: integer, last: integer?, maxBytes: integer? } lines count from 1
---@return string[]? lines from `first` on, none past the end; nothing unless the buffer is loaded
function M.slice(request)
  local buf, from = request.bufnr, request.first - 1
  if not api.nvim_buf_is_loaded(buf) then
    return nil
  end
  local count = math.min(SLICE_LINES, math.min(request.last or math.huge, api.nvim_buf_line_count(buf)) - from)
  while count > 1 and api.nvim_buf_get_offset(buf, from + count) - api.nvim_buf_get_offset(buf, from) > SLICE_BYTES do
    count = math.floor(count / 2)
  end
  local lines = api.nvim_buf_get_lines(buf, from, from + math.max(0, count), false)
  for i, line in ipairs(lines) do
    lines[i] = line:sub(1, request.maxBytes)
  end
  return lines
end

---@param bufnrs integer[]
---@return integer the line count of the longest one that is loaded
function M.longest(bufnrs)
  return vim.iter(bufnrs):filter(api.nvim_buf_is_loaded):map(api.nvim_buf_line_count):fold(0, math.max)
end

return M
