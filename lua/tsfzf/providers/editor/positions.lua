--- The positions that Neovim remembers: marks, jumps and changes.
local windows = require("tsfzf.editor.windows")

local api = vim.api

local M = {}

local MAX_LINE_BYTES = 8000

---@class tsfzf.Position
---@field label string
---@field bufnr? integer only if loaded, because a file that is opened by name also gets listed
---@field name string
---@field line integer
---@field byte integer from 0
---@field lineText? string

---@param label string
---@param buf integer
---@param line integer
---@param byte integer
---@param file? string
---@return tsfzf.Position?
local function position(label, buf, line, byte, file)
  if buf > 0 and api.nvim_buf_is_loaded(buf) then
    line = math.max(1, math.min(line, api.nvim_buf_line_count(buf)))
    local text = api.nvim_buf_get_lines(buf, line - 1, line, false)[1]:sub(1, MAX_LINE_BYTES)
    return { label = label, bufnr = buf, name = api.nvim_buf_get_name(buf), line = line, byte = byte, lineText = text }
  end
  local name = buf > 0 and api.nvim_buf_is_valid(buf) and api.nvim_buf_get_name(buf) or file or ""
  return name ~= "" and { label = label, name = vim.fn.fnamemodify(name, ":p"), line = line, byte = byte } or nil
end

---@param origin { winid: integer, bufnr: integer }
---@return tsfzf.Position[]
function M.marks(origin)
  -- The ' mark belongs to the window.
  local own = windows.in_origin(origin.winid, function()
    return vim.fn.getmarklist(origin.bufnr)
  end)
  local marks = {}
  for _, mark in ipairs(vim.list_extend(own, vim.fn.getmarklist())) do
    local buf, line, col = unpack(mark.pos)
    marks[#marks + 1] = position(mark.mark:sub(2), buf, line, math.max(0, col - 1), mark.file)
  end
  return marks
end

---@param request { bufnr: integer, names: string[] }
function M.delete_marks(request)
  api.nvim_buf_call(request.bufnr, function()
    for _, name in ipairs(request.names) do
      if name == "'" then
        error("the ' mark cannot be deleted", 0)
      end
      vim.cmd.delmarks(name)
    end
  end)
end

--- Newest first, each labelled with the count that takes the user there from the present entry.
---@param list table what `getjumplist()` or `getchangelist()` returns
---@param buf? integer
---@return tsfzf.Position[]
local function trail(list, buf)
  local entries, present = unpack(list)
  local positions = {}
  for i = #entries, 1, -1 do
    local entry = entries[i]
    positions[#positions + 1] = position(tostring(present - i + 1), buf or entry.bufnr, entry.lnum, entry.col)
  end
  return positions
end

---@param origin { winid: integer }
---@return tsfzf.Position[]
function M.jumps(origin)
  return trail(windows.in_origin(origin.winid, vim.fn.getjumplist))
end

---@param origin { winid: integer, bufnr: integer }
---@return tsfzf.Position[]
function M.changes(origin)
  return trail(windows.in_origin(origin.winid, vim.fn.getchangelist), origin.bufnr)
end

return M
