--- Opens files and buffers. A name never passes through Ex text, so nothing in it is expanded or run.
local ex = require("tsfzf.editor.ex")
local windows = require("tsfzf.editor.windows")

local api = vim.api

local M = {}

--- Beyond this many, marked files are added to the buffer list without being read.
local MAX_LOADED = 50
--- How long a plugin may take to fill a buffer after it has been opened.
local FILL_MS = 10000
local SPLITS = { split = "sbuffer %d", vsplit = "vertical sbuffer %d", tab = "tab sbuffer %d" }

---@class tsfzf.Place
---@field path? string absolute
---@field bufnr? integer
---@field line? integer
---@field col? integer in code points, from 1

--- The name that `:edit` would be given: relative inside the current folder, and not mistakable for anything else.
---@param path string absolute
---@return string
function M.short_name(path)
  if vim.fn.getcwd() == "" then
    return path
  end
  local cwd = vim.fn.getcwd():gsub("/?$", "/", 1)
  local name = vim.startswith(path, cwd) and path:sub(#cwd + 1) or path
  return name == "" and "." or name:match("^~") and "./" .. name or name
end

---@param place tsfzf.Place
---@return integer bufnr
function M.buffer_of(place)
  if place.bufnr and api.nvim_buf_is_valid(place.bufnr) then
    return place.bufnr
  end
  return vim.fn.bufadd(M.short_name(place.path or error("that buffer no longer exists", 0)))
end

---@param buf integer
---@return boolean whether `:edit` would have taken this buffer over
local function is_blank(buf)
  return api.nvim_buf_is_loaded(buf)
    and api.nvim_buf_get_name(buf) == ""
    and vim.bo[buf].buftype == ""
    and not vim.bo[buf].modified
    and vim.deep_equal(api.nvim_buf_get_lines(buf, 0, 2, false), { "" })
end

---@param place tsfzf.Place
local function move_to(place)
  local line = math.min(place.line or 1, api.nvim_buf_line_count(0))
  local text = api.nvim_buf_get_lines(0, line - 1, line, false)[1]:gsub("%z", " ")
  local byte = place.col and vim.fn.byteidxcomp(text, place.col - 1) or (text:find("%S") or 1) - 1
  api.nvim_win_set_cursor(0, { line, byte >= 0 and byte or #text })
  ex.normal("zvzz")
end

--- Some plugins fill a `scheme://` buffer only after it has opened. The cursor follows, unless it has moved meanwhile.
---@param place tsfzf.Place
local function move_once_filled(place)
  local win, buf, deadline = api.nvim_get_current_win(), api.nvim_get_current_buf(), vim.uv.now() + FILL_MS
  local function is_waiting()
    return api.nvim_win_is_valid(win) and api.nvim_win_get_buf(win) == buf and api.nvim_win_get_cursor(win)[1] == 1
  end
  api.nvim_buf_attach(buf, false, {
    on_lines = function()
      local filled, late = api.nvim_buf_line_count(buf) >= place.line, vim.uv.now() > deadline
      vim.schedule(function()
        if filled and not late and is_waiting() then
          api.nvim_win_call(win, function()
            move_to(place)
          end)
        end
      end)
      return filled or late
    end,
  })
end

---@param place tsfzf.Place
---@param opener tsfzf.Opener
---@param is_jump boolean
local function open(place, opener, is_jump)
  local buf, before = M.buffer_of(place), api.nvim_get_current_buf()
  if is_jump and opener == "edit" then
    ex.normal("m'")
  end
  windows.switch((SPLITS[opener] or "keepjumps buffer %d"):format(buf), true)
  if api.nvim_get_current_buf() ~= buf then
    return
  end
  vim.bo.buflisted = vim.bo.buflisted or (not place.bufnr and vim.bo.buftype == "")
  if place.line then
    move_to(place)
    if api.nvim_buf_get_name(buf):match("^%a[%w+.-]*:/") and api.nvim_buf_line_count(buf) == 1 then
      move_once_filled(place)
    end
  end
  if before ~= buf and is_blank(before) and #vim.fn.win_findbuf(before) == 0 then
    api.nvim_buf_delete(before, {})
  end
end

---@param request { places: tsfzf.Place[], opener: tsfzf.Opener, switches: boolean? }
function M.places(request)
  local places, opener = request.places, request.opener
  if #places == 0 then
    return
  end
  if request.switches and opener == "edit" and #places == 1 and windows.enter_showing(M.buffer_of(places[1])) then
    return
  end
  windows.enter_ordinary()
  if opener ~= "edit" then
    for _, place in ipairs(places) do
      open(place, opener, false)
    end
    return
  end
  for _, place in ipairs(places) do
    local buf = M.buffer_of(place)
    vim.bo[buf].buflisted = vim.bo[buf].buflisted or not place.bufnr
  end
  -- Backwards, so that the first one marked ends up in the window.
  local count = math.min(#places, MAX_LOADED)
  for i = count, 1, -1 do
    open(places[i], opener, i == count)
  end
end

return M
