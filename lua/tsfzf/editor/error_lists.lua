--- Reads and follows the quickfix list and location lists.
local windows = require("tsfzf.editor.windows")

local api = vim.api

local M = {}

---@param win? integer the window of a location list
---@param what table
---@return table
local function get(win, what)
  return win and vim.fn.getloclist(win, what) or vim.fn.getqflist(what)
end

---@param request { winid: integer? }
---@return table
function M.read(request)
  local list = get(request.winid, { id = 0, idx = 0, title = 0, changedtick = 0 })
  local names, entries = {}, {}
  for i, entry in ipairs(get(request.winid, { items = 0 }).items) do
    local buf = entry.bufnr
    names[buf] = names[buf] or buf > 0 and api.nvim_buf_is_valid(buf) and api.nvim_buf_get_name(buf) or ""
    entries[i] = { buf, names[buf], entry.lnum, entry.col, entry.type, entry.text }
  end
  return { version = { list.id, list.changedtick }, current = list.idx, title = list.title, entries = entries }
end

--- Entries are named by number, which means nothing once a build has replaced them.
---@param request { winid: integer?, version: integer[] }
local function check_unchanged(request)
  local list = get(request.winid, { id = 0, changedtick = 0 })
  if not vim.deep_equal(request.version, { list.id, list.changedtick }) then
    error("the list has changed since the picker read it", 0)
  end
end

--- Goes through `:cc`, so that `:cnext` goes on from there.
---@param request { winid: integer?, version: integer[], number: integer, opener: tsfzf.Opener }
function M.go(request)
  check_unchanged(request)
  if request.winid then
    api.nvim_set_current_win(request.winid)
  else
    windows.enter_ordinary()
  end
  windows.switch((request.winid and "ll " or "cc ") .. request.number, windows.split(request.opener))
  require("tsfzf.editor.ex").normal("zv")
end

--- Makes a new quickfix list of some entries, with all their fields.
---@param request { winid: integer?, version: integer[], numbers: integer[], title: string }
function M.narrow(request)
  check_unchanged(request)
  local all = get(request.winid, { items = 0 }).items
  local items = vim.tbl_map(function(number)
    return all[number]
  end, request.numbers)
  vim.fn.setqflist({}, " ", { title = request.title, items = items })
  vim.cmd("botright copen")
end

return M
