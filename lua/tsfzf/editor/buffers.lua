--- What the host needs to know about buffers.
local api = vim.api

local M = {}

local MAX_EXCERPT_BYTES = 2 ^ 20
local MAX_LINE_BYTES = 8000

--- 'lastused' counts whole seconds, so the plugin notes the order of visits itself.
---@param request? { unlisted: boolean? } with `unlisted`, those too that have a name; the others are plugins' scratch
---@return table[] listed buffers, most recently used first
function M.list(request)
  local unlisted = request and request.unlisted
  local listed = vim.tbl_filter(function(info)
    return info.listed == 1 or info.name ~= ""
  end, vim.fn.getbufinfo({ buflisted = unlisted and 0 or 1 }))
  local function visit(info)
    return info.variables.tsfzf_visit or 0
  end
  table.sort(listed, function(a, b)
    if visit(a) ~= visit(b) then
      return visit(a) > visit(b)
    end
    return a.lastused > b.lastused or (a.lastused == b.lastused and a.bufnr < b.bufnr)
  end)
  return vim.tbl_map(function(info)
    local win = info.windows[1]
    local line = win and api.nvim_win_get_cursor(win)[1] or info.lnum
    local modified = info.changed == 1
    return { bufnr = info.bufnr, name = info.name, line = line, modified = modified, listed = info.listed == 1 }
  end, listed)
end

---@return { bufnr: integer, path: string }[]
function M.modified()
  return vim.tbl_map(function(info)
    return { bufnr = info.bufnr, path = info.name }
  end, vim.fn.getbufinfo({ bufmodified = 1 }))
end

--- Shows another buffer wherever this one is shown, so that deleting it closes no window.
---@param buf integer
local function vacate(buf)
  local other = vim.iter(M.list()):find(function(info)
    return info.bufnr ~= buf
  end)
  for _, win in ipairs(vim.fn.win_findbuf(buf)) do
    if not vim.wo[win].winfixbuf then
      other = other or { bufnr = api.nvim_create_buf(true, false) }
      api.nvim_win_set_buf(win, other.bufnr)
    end
  end
end

---@param bufnrs integer[]
---@return string? refusal
function M.delete(bufnrs)
  local refusal
  for _, buf in ipairs(vim.tbl_filter(api.nvim_buf_is_valid, bufnrs)) do
    local channel = vim.bo[buf].buftype == "terminal" and vim.bo[buf].channel
    if vim.bo[buf].modified then
      refusal = ("buffer %d has unsaved changes"):format(buf)
    elseif channel and vim.fn.jobwait({ channel }, 0)[1] == -1 then
      refusal = ("buffer %d is still running"):format(buf)
    else
      -- `:bdelete` would leave an unlisted buffer where it is.
      local command = vim.bo[buf].buflisted and "bdelete" or "bwipeout"
      vacate(buf)
      if api.nvim_buf_is_valid(buf) then
        vim.cmd(("silent %s %d"):format(command, buf))
      end
    end
  end
  return refusal
end

---@param request { bufnr: integer, line: integer, reach: integer }
---@return { lines: string[], firstLine: integer, filetype: string }? nothing unless the buffer is loaded
function M.excerpt(request)
  local buf = request.bufnr
  if not api.nvim_buf_is_loaded(buf) then
    return nil
  end
  local count = api.nvim_buf_line_count(buf)
  local line, reach = math.min(request.line, count), request.reach
  local first, last
  repeat
    first, last = math.max(0, line - 1 - reach), math.min(count, line + reach)
    reach = math.floor(reach / 2)
  until reach == 0 or api.nvim_buf_get_offset(buf, last) - api.nvim_buf_get_offset(buf, first) <= MAX_EXCERPT_BYTES
  local lines = api.nvim_buf_get_lines(buf, first, last, false)
  for i, text in ipairs(lines) do
    lines[i] = text:sub(1, MAX_LINE_BYTES)
  end
  return { lines = lines, firstLine = first + 1, filetype = vim.bo[buf].filetype }
end

return M
