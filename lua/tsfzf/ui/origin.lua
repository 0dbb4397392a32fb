--- The state of the editor before a picker opened, and the way back to it.
local api = vim.api
local modes = require("tsfzf.editor.mode")
local typeahead = require("tsfzf.editor.typeahead")

local M = {}

---@class tsfzf.Origin
---@field win integer
---@field previous_win integer
---@field mode string
---@field view table
---@field facts table what the host is told; see `Origin` in src/contract/editor.ts

--- The first line of the current selection, or of the last one.
---@return string
function M.selected_text()
  local active = modes.is_visual()
  local from, to = vim.fn.getpos(active and "v" or "'<"), vim.fn.getpos(active and "." or "'>")
  local ok, lines =
    pcall(vim.fn.getregion, from, to, { type = active and modes.selection_type() or vim.fn.visualmode() })
  return ok and lines[1] or ""
end

--- Also ends Visual mode, which must not follow the cursor into another buffer.
---@param range? integer[]
---@return tsfzf.Origin
function M.capture(range)
  local mode = api.nvim_get_mode().mode
  local line, column = unpack(api.nvim_win_get_cursor(0))
  if modes.is_visual(mode) then
    range = range or { math.min(line, vim.fn.line("v")), math.max(line, vim.fn.line("v")) }
    modes.leave_visual()
  end
  local typing = modes.is_typing(mode)
  local selected = vim.deep_equal(range, { vim.fn.line("'<"), vim.fn.line("'>") })
  return {
    win = api.nvim_get_current_win(),
    previous_win = vim.fn.win_getid(vim.fn.winnr("#")),
    mode = mode,
    view = vim.fn.winsaveview(),

    facts = {
      winid = api.nvim_get_current_win(),
      bufnr = api.nvim_get_current_buf(),
      path = api.nvim_buf_get_name(0),
      filetype = vim.bo.filetype,
      line = line,
      col = vim.fn.strchars((api.nvim_get_current_line():sub(1, column):gsub("%z", " "))) + 1,
      range = range,
      typing = {
        mode = typing and "i" or selected and "x" or mode == "t" and "t" or "n",
        after = not typing or column >= #api.nvim_get_current_line(),
      },
      cwd = (require("tsfzf.editor.folders").current()),
      modified = require("tsfzf.editor.buffers").modified(),
      fileencodings = vim.split(vim.o.fileencodings, ",", { trimempty = true }),
      cache = require("tsfzf.install").cache(),
      shell = require("tsfzf.editor.jobs").shell_runner(),
    },
  }
end

---@param origin tsfzf.Origin
function M.return_to_window(origin)
  if not api.nvim_win_is_valid(origin.win) then
    return
  end
  api.nvim_set_current_win(origin.win)
  if origin.previous_win ~= origin.win and vim.list_contains(api.nvim_tabpage_list_wins(0), origin.previous_win) then
    -- So that CTRL-W p goes where it went before.
    vim.cmd(("noautocmd call win_gotoid(%d) | noautocmd call win_gotoid(%d)"):format(origin.previous_win, origin.win))
  end
end

--- Call in Normal mode.
---@param origin tsfzf.Origin
function M.restore_cursor(origin)
  if api.nvim_get_current_win() == origin.win and api.nvim_get_current_buf() == origin.facts.bufnr then
    vim.fn.winrestview(origin.view)
  end
end

--- Call in Normal mode.
---@param origin tsfzf.Origin
function M.restore_mode(origin)
  if api.nvim_get_current_win() ~= origin.win or api.nvim_get_current_buf() ~= origin.facts.bufnr then
    return
  elseif modes.is_visual(origin.mode) then
    typeahead.press(origin.mode:match("^[sS\19]") and "gv<C-g>" or "gv")
  elseif origin.mode == "t" then
    typeahead.press("i")
  elseif modes.is_typing(origin.mode) then
    local at_end = origin.view.col >= #api.nvim_get_current_line()
    typeahead.press(origin.mode:match("R") and "R" or at_end and "A" or "i")
  end
end

return M
