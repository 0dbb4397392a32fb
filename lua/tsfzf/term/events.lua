--- Keeps terminals in step with whatever else happens in the editor.
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local window = require("tsfzf.term.window")
local api = vim.api

local M = {}

local watching = false

---@param buf integer
local function dispose_if_hidden(buf)
  local terminal = list.of_buffer(buf)
  if terminal and terminal.options.disposable and not next(terminal.edits) and #vim.fn.win_findbuf(buf) == 0 then
    window.destroy(terminal)
  end
end

--- A buffer that has taken over a terminal's float moves to an ordinary window, so no stray border stays.
local function evict_strangers()
  for _, win in ipairs(api.nvim_tabpage_list_wins(0)) do
    local owner = api.nvim_win_is_valid(win) and vim.w[win].tsfzf_term
    if owner and window.is_float(win) and api.nvim_win_get_buf(win) ~= owner then
      local buf, had_cursor = api.nvim_win_get_buf(win), win == api.nvim_get_current_win()
      local cursor = api.nvim_win_get_cursor(win)
      if had_cursor and api.nvim_buf_is_loaded(owner) then
        require("tsfzf.editor.open").places({ places = { { bufnr = buf } }, opener = "edit" })
        api.nvim_win_set_cursor(0, cursor)
      end
      api.nvim_win_hide(win)
    end
  end
end

--- A picker that was opened over a float must not open its file behind it.
local function uncover_choice()
  local terminal, float = list.of_buffer(api.nvim_get_current_buf()), api.nvim_get_current_win()
  if not terminal or not window.is_float(float) then
    return
  end
  api.nvim_create_autocmd("SafeState", {
    once = true,
    nested = true,
    callback = function()
      if api.nvim_win_is_valid(float) and not window.is_float(0) and vim.bo.buftype ~= "terminal" then
        message.guard(window.hide, terminal)
      end
    end,
  })
end

--- Neovim runs code for a hidden buffer in a window as wide as the screen, which it makes at first need, showing the
--- current buffer. A terminal there would grow to that width and stop wrapping, so these windows are made beforehand.
---@param depth integer
local function make_autocommand_windows(depth)
  if depth > 0 then
    local buf = api.nvim_create_buf(false, true)
    api.nvim_buf_call(buf, function()
      make_autocommand_windows(depth - 1)
    end)
    api.nvim_buf_delete(buf, {})
  end
end

function M.watch()
  if watching then
    return
  end
  watching = true
  make_autocommand_windows(2)
  local group = api.nvim_create_augroup("tsfzf_term", {})
  local function on(events, pattern, action)
    local function callback(event)
      message.guard(action, event.buf, event)
    end
    api.nvim_create_autocmd(events, { group = group, pattern = pattern, callback = callback })
  end
  local function soon(action)
    return vim.schedule_wrap(function(buf)
      message.guard(action, buf)
    end)
  end
  local function arrange()
    window.arrange()
  end
  on("VimResized", nil, function()
    window.arrange(true)
  end)
  on("OptionSet", "cmdheight", arrange)
  on({ "TabEnter", "DirChanged" }, nil, arrange)
  on("WinResized", nil, window.note_widths)
  local function forget()
    list.note_change()
    arrange()
  end
  on("BufUnload", "term://*", soon(forget))
  on("BufHidden", "term://*", soon(dispose_if_hidden))
  on("BufWinEnter", nil, soon(evict_strangers))
  on("BufEnter", "term://*", function(buf)
    local terminal = list.of_buffer(buf)
    if terminal then
      list.touch(terminal)
    end
  end)
  on({ "BufLeave", "TermLeave" }, "term://*", soon(require("tsfzf.editor.disk").check))
  on("WinClosed", nil, function(_, event)
    window.note_shape(tonumber(event.match) or -1)
  end)
  require("tsfzf.providers.editor.sessions").on_write("terminals", require("tsfzf.term.session").correct)
  on("User", "TsfzfClose", uncover_choice)
  on("ExitPre", nil, require("tsfzf.term.quit").prepare)
end

return M
