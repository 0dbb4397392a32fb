--- What the git providers need from buffers.
local texts = require("tsfzf.editor.text")
local open = require("tsfzf.editor.open")
local sessions = require("tsfzf.providers.editor.sessions")
local api = vim.api

local M = {}

--- Nothing could fill such a buffer again when the session is loaded.
---@param lines string[]
---@return string[]
local function without_revisions(lines)
  return vim.tbl_filter(function(line)
    return not vim.startswith(select(2, sessions.buffer_in(line)) or "", "tsfzf://")
  end, lines)
end

--- Goes back to the tab page that the diff was opened from.
local function close_diff()
  local origin = vim.t.tsfzf_diff
  vim.cmd("diffoff! | hide tabclose")
  if api.nvim_tabpage_is_valid(origin) then
    api.nvim_set_current_tabpage(origin)
  end
end

--- Also closes the window, if that was opened for the buffer.
---@param buf integer
local function close(buf)
  if vim.w.tsfzf_opened_for == buf then
    pcall(api.nvim_win_close, 0, false)
  end
  require("tsfzf.editor.buffers").delete({ buf })
end

---@class tsfzf.Version
---@field name string
---@field lines string[]
---@field filetype? string by default the name decides

---@param version tsfzf.Version
---@return integer buf read-only; unlisted if it is new
local function buffer_of(version)
  local name = "tsfzf://git/" .. version.name
  local shown = vim.iter(vim.fn.getbufinfo()):find(function(info)
    return info.name == name
  end)
  local buf = shown and shown.bufnr or api.nvim_create_buf(false, true)
  if not shown then
    api.nvim_buf_set_name(buf, name)
  end
  vim.fn.bufload(buf)
  local options = vim.bo[buf]
  options.buftype, options.swapfile, options.modeline, options.modifiable = "nofile", false, false, true
  api.nvim_buf_set_lines(buf, 0, -1, false, version.lines)
  options.modifiable = false
  sessions.on_write("revisions", without_revisions)
  return buf
end

--- Called once the buffer is in a window, for which a file type's plugin may set options.
---@param buf integer
---@param version tsfzf.Version
local function finish(buf, version)
  vim.keymap.set("n", "q", function()
    if vim.t.tsfzf_diff and vim.wo.diff and #api.nvim_list_tabpages() > 1 then
      return close_diff()
    end
    close(buf)
  end, { buffer = buf, nowait = true, desc = "Close" })
  vim.bo[buf].filetype = version.filetype or vim.filetype.match({ buf = buf, filename = version.name }) or ""
end

---@param request tsfzf.Version|{ line: integer?, opener: tsfzf.Opener }
function M.show(request)
  local buf = buffer_of(request)
  vim.bo[buf].buflisted, vim.bo[buf].bufhidden = true, "hide"
  open.places({ places = { { bufnr = buf, line = request.line } }, opener = request.opener })
  vim.w.tsfzf_opened_for = request.opener ~= "edit" and buf or nil
  finish(buf, request)
end

--- Compares the current window with another, and goes to that one.
---@param new integer
---@param line? integer by default the first change
local function start_diff(new, line)
  vim.cmd.diffthis()
  api.nvim_set_current_win(new)
  vim.cmd.diffthis()
  api.nvim_win_set_cursor(new, { math.min(line or 1, api.nvim_buf_line_count(0)), 0 })
  if not line and vim.fn.diff_hlID(1, 1) == 0 and vim.fn.diff_filler(1) == 0 then
    vim.cmd("silent! normal! ]c")
  end
end

--- In a tab page of its own, because all diff windows of a tab page are compared with each other.
---@param request { old: tsfzf.Version, new: tsfzf.Version|{ path: string }, line: integer? }
function M.diff(request)
  local origin = api.nvim_get_current_tabpage()
  -- An error in the user's autocommands waits until the diff is whole.
  local failure
  local function attempt(...)
    local ok, err = pcall(...)
    failure = failure or not ok and err or nil
  end
  ---@param side tsfzf.Version
  ---@param show fun(buf: integer)
  local function add_version(side, show)
    local buf = buffer_of(side)
    vim.bo[buf].bufhidden = vim.bo[buf].buflisted and "hide" or "wipe"
    attempt(show, buf)
    attempt(finish, buf, side)
  end
  if request.new.path then
    attempt(open.places, { places = { { path = request.new.path } }, opener = "tab" })
  else
    add_version(request.new, function(buf)
      open.places({ places = { { bufnr = buf } }, opener = "tab" })
    end)
  end
  -- The user may have declined at the swap-file prompt.
  if api.nvim_get_current_tabpage() ~= origin then
    vim.t.tsfzf_diff = origin
    local new = api.nvim_get_current_win()
    add_version(request.old, function(buf)
      api.nvim_open_win(buf, true, { split = "left" })
    end)
    start_diff(new, request.line)
  end
  if failure then
    error(failure, 0)
  end
end

--- Sets the registers that a plain yank would.
---@param text string
function M.yank(text)
  vim.fn.setreg('"', text, "v")
  local clipboard = vim.opt.clipboard:get()
  for flag, register in pairs({ unnamed = "*", unnamedplus = "+" }) do
    if vim.list_contains(clipboard, flag) then
      vim.fn.setreg(register, text, "v")
    end
  end
  require("tsfzf.message").show("yanked " .. text)
end

---@param buf integer
---@return string? bytes what writing the buffer would store, if it has unsaved changes
function M.unsaved(buf)
  return api.nvim_buf_is_loaded(buf) and vim.bo[buf].modified and texts.as_saved(buf) or nil
end

---@param request { bufnr: integer, lines: string[] }
---@return table[] changes that turn the buffer into the lines; see `Change` in src/providers/git/patch.ts
function M.changes(request)
  return vim.tbl_map(function(hunk)
    local old, old_count, new, new_count = unpack(hunk)
    return {
      old = old_count == 0 and old + 1 or old,
      oldCount = old_count,
      new = new_count == 0 and new + 1 or new,
      newCount = new_count,
    }
  end, texts.hunks(texts.of(request.bufnr), table.concat(request.lines, "\n") .. "\n"))
end

return M
