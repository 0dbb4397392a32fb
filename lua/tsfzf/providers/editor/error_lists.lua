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

---@return table[] the quickfix lists, newest first
function M.history()
  local lists, current = {}, get(nil, { nr = 0 }).nr
  for number = get(nil, { nr = "$" }).nr, 1, -1 do
    local list = get(nil, { nr = number, id = 0, title = 0, size = 0 })
    local is_current = number == current
    table.insert(lists, { id = list.id, number = number, title = list.title, size = list.size, isCurrent = is_current })
  end
  return lists
end

---@param id integer
---@return { nr: integer, size: integer }
local function existing(id)
  local list = get(nil, { id = id, nr = 0, size = 0 })
  return list.id == id and list or error("that quickfix list no longer exists", 0)
end

--- Entries are read one by one, since a list may have hundreds of thousands.
---@param request { id: integer, count: integer }
---@return table[]
function M.head(request)
  local entries = {}
  for i = 1, math.min(request.count, existing(request.id).size) do
    local entry = get(nil, { id = request.id, idx = i, items = 0 }).items[1]
    local name = entry.bufnr > 0 and api.nvim_buf_is_valid(entry.bufnr) and api.nvim_buf_get_name(entry.bufnr) or ""
    entries[i] = { name, entry.lnum, entry.text }
  end
  return entries
end

--- Makes an earlier quickfix list the current one.
---@param request { id: integer, shows: boolean }
function M.restore(request)
  vim.cmd(("silent %dchistory"):format(existing(request.id).nr))
  if request.shows then
    vim.cmd("botright copen")
  end
end

return M
