--- Shows and hides terminals.
local modes = require("tsfzf.editor.mode")
local by_hand = require("tsfzf.term.by_hand")
local layout = require("tsfzf.term.layout")
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local options = require("tsfzf.term.options")
local typeahead = require("tsfzf.editor.typeahead")
local api = vim.api

local M = {}

local LINKS = {
  TsfzfTerm = "Normal",
  TsfzfTermNC = "TsfzfTerm",
  TsfzfTermBorder = "WinSeparator",
  TsfzfTermTitle = "Title",
  TsfzfTermCurrent = "PmenuSel",
  TsfzfTermOther = "Comment",
}
local GROUPS = { Normal = "TsfzfTerm", NormalNC = "TsfzfTermNC", FloatBorder = "TsfzfTermBorder" }

local PLAIN = {
  number = false,
  relativenumber = false,
  cursorline = false,
  cursorcolumn = false,
  list = false,
  spell = false,
  wrap = false,
  diff = false,
  scrollbind = false,
  cursorbind = false,
  foldenable = false,
  winbar = "",
  signcolumn = "no",
  foldcolumn = "0",
  colorcolumn = "",
  statuscolumn = "",
  scrolloff = 0,
  sidescrolloff = 0,
}

---@param win integer
---@return boolean
function M.is_float(win)
  return api.nvim_win_get_config(win).relative ~= ""
end

--- Whether the window was opened for this terminal, unlike one where the user has put its buffer.
---@param win integer
---@param terminal tsfzf.Terminal
---@return boolean
local function is_own(win, terminal)
  return vim.w[win].tsfzf_term == terminal.buf
end

---@param win integer
---@param terminal tsfzf.Terminal
local function dress(win, terminal)
  local aliases = options.guise and options.guise.groups or {}
  for group, link in pairs(LINKS) do
    api.nvim_set_hl(0, group, { link = aliases[link] or link, default = true })
    if aliases[group] then
      api.nvim_set_hl(0, aliases[group], { link = group, default = true })
    end
  end
  local highlights = {}
  for builtin, group in vim.spairs(GROUPS) do
    table.insert(highlights, builtin .. ":" .. (aliases[group] or group))
  end
  local own = { winblend = terminal.options.winblend, winhighlight = table.concat(highlights, ",") }
  for name, value in pairs(vim.tbl_extend("error", PLAIN, own)) do
    api.nvim_set_option_value(name, value, { win = win, scope = "local" })
  end
  vim.w[win].tsfzf_term = terminal.buf
end

---@param win integer
---@param terminal tsfzf.Terminal
local function note_layout(win, terminal)
  terminal.laid_out = not terminal.zoomed and by_hand.shape_of(win) or nil
end

--- Call before a window closes.
---@param win integer
function M.note_shape(win)
  local terminal = api.nvim_win_is_valid(win) and list.of_buffer(api.nvim_win_get_buf(win))
  if terminal and is_own(win, terminal) then
    by_hand.note(win, terminal)
  end
end

---@param win integer
---@param terminal tsfzf.Terminal
local function size_split(win, terminal)
  local side = terminal.spot.wintype == "vsplit" and "width" or "height"
  api["nvim_win_set_" .. side](win, layout.size(terminal, side))
  api.nvim_set_option_value("winfix" .. side, true, { win = win, scope = "local" })
  note_layout(win, terminal)
end

--- Shows a terminal in the current window, as if that had been opened for it.
---@param terminal tsfzf.Terminal
function M.take_current(terminal)
  local win = api.nvim_get_current_win()
  api.nvim_win_set_buf(win, terminal.buf)
  dress(win, terminal)
  vim.wo[win][terminal.options.wintype == "vsplit" and "winfixwidth" or "winfixheight"] = true
end

function M.note_widths()
  for _, terminal in ipairs(list.all()) do
    for _, win in ipairs(list.windows(terminal)) do
      local info = vim.fn.getwininfo(win)[1]
      terminal.widths[info.width - info.textoff] = true
    end
  end
end

--- Brings the floats of this tab up to date with the screen and the list.
---@param splits_too? boolean a split is otherwise left at the size that the user has given it
function M.arrange(splits_too)
  for _, terminal in ipairs(list.all()) do
    for _, win in ipairs(list.windows(terminal)) do
      if is_own(win, terminal) and M.is_float(win) then
        by_hand.note(win, terminal)
        api.nvim_win_set_config(win, layout.float(terminal))
        note_layout(win, terminal)
      elseif is_own(win, terminal) and splits_too and #M.tiled(0) > 1 then
        size_split(win, terminal)
      end
    end
    options.publish(terminal)
  end
  M.note_widths()
end

---@param tab integer
---@return integer[] the windows that do not float
function M.tiled(tab)
  return vim.tbl_filter(function(win)
    return not M.is_float(win)
  end, api.nvim_tabpage_list_wins(tab))
end

--- Puts the editor in the mode for the window that ends up with the cursor, in step with the keys that are waiting.
---@param insert? boolean in place of the terminal's `autoinsert`
function M.settle_mode(insert)
  typeahead.in_normal_mode(function()
    local terminal = list.of_buffer(api.nvim_get_current_buf())
    -- In Terminal mode, any key would throw away the output of a program that has ended.
    if terminal and not terminal.status and (insert or (insert == nil and terminal.options.autoinsert)) then
      typeahead.press("i")
    end
  end)
end

--- Closing a tab's last tiled window would take the tab along, so that one gets another buffer.
---@param win integer
local function close(win)
  M.note_shape(win)
  if M.is_float(win) then
    require("tsfzf.editor.float").vacate(win)
  end
  if M.is_float(win) or #M.tiled(api.nvim_win_get_tabpage(win)) > 1 then
    return api.nvim_win_close(win, true)
  end
  local other = require("tsfzf.editor.buffers").list()[1]
  vim.w[win].tsfzf_term = nil
  api.nvim_win_set_buf(win, other and other.bufnr or api.nvim_create_buf(true, false))
end

--- Closes its windows in every tab.
---@param terminal tsfzf.Terminal
---@return boolean had_cursor
function M.hide(terminal)
  local had_cursor = api.nvim_get_current_buf() == terminal.buf
  for _, win in ipairs(vim.fn.win_findbuf(terminal.buf)) do
    local back = api.nvim_win_is_valid(win) and vim.w[win].tsfzf_term_from
    if back and win == api.nvim_get_current_win() and vim.list_contains(api.nvim_tabpage_list_wins(0), back) then
      api.nvim_set_current_win(back)
    end
    if api.nvim_win_is_valid(win) then
      close(win)
    end
  end
  vim.schedule(require("tsfzf.editor.disk").check)
  return had_cursor
end

---@param terminal tsfzf.Terminal
---@param autohide integer
local function hide_others(terminal, autohide)
  local spot = assert(terminal.spot)
  for _, other in ipairs(list.all()) do
    local same_spot = other.spot and other.spot.wintype == spot.wintype and other.spot.position == spot.position
    local in_the_way = autohide == 2 or (autohide == 1 and (same_spot or other.zoomed))
    if other ~= terminal and in_the_way and #list.windows(other) > 0 then
      M.hide(other)
    end
  end
end

--- Opens a window for it and enters that.
---@param terminal tsfzf.Terminal
---@param autohide integer
function M.open(terminal, autohide)
  modes.refuse_command_line_window()
  modes.leave_visual()
  M.hide(terminal)
  local spot = layout.choose_spot(terminal)
  terminal.spot = spot
  hide_others(terminal, autohide)
  local from = api.nvim_get_current_win()
  if spot.wintype == "float" or terminal.zoomed then
    note_layout(api.nvim_open_win(terminal.buf, true, layout.float(terminal)), terminal)
  else
    if M.is_float(from) then
      api.nvim_set_current_win(M.tiled(0)[1])
    end
    vim.cmd(("keepalt %s %s"):format(spot.position, spot.wintype))
    vim.cmd("keepalt keepjumps hide buffer " .. terminal.buf)
    size_split(api.nvim_get_current_win(), terminal)
  end
  vim.w.tsfzf_term_from = from
  dress(api.nvim_get_current_win(), terminal)
  M.arrange()
end

--- Runs `action` in a window of the terminal's size that is never drawn.
---@param terminal tsfzf.Terminal
---@param action fun()
function M.offstage(terminal, action)
  terminal.spot = layout.choose_spot(terminal)
  local config = vim.tbl_extend("force", layout.float(terminal), { hide = true, noautocmd = true, style = "minimal" })
  config.width = terminal.options.wintype == "split" and vim.o.columns or config.width
  local win = api.nvim_open_win(terminal.buf, false, config)
  terminal.widths[config.width] = true
  local ok, err = pcall(api.nvim_win_call, win, action)
  vim.cmd(("noautocmd call nvim_win_close(%d, v:true)"):format(win))
  -- Many users have a TermOpen autocommand with :startinsert, which would now apply to their file.
  if vim.fn.mode(true) == "n" then
    typeahead.press([[<C-\><C-n>]])
  end
  if not ok then
    error(err, 0)
  end
end

--- Tells the world that the terminal with the cursor has opened.
---@param terminal tsfzf.Terminal
---@param insert? boolean
function M.announce(terminal, insert)
  list.touch(terminal)
  M.settle_mode(insert)
  local event = { pattern = "TsfzfTermOpen", modeline = false, data = list.describe(terminal) }
  message.guard(api.nvim_exec_autocmds, "User", event)
end

--- Goes to its window, which is opened unless this tab has one.
---@param terminal tsfzf.Terminal
---@param how? { autohide: integer?, insert: boolean? }
function M.show(terminal, how)
  how = how or {}
  local win = list.windows(terminal)[1]
  if win then
    api.nvim_set_current_win(win)
  else
    M.open(terminal, how.autohide or terminal.options.autohide)
  end
  M.announce(terminal, how.insert)
end

--- Applies changed options to a terminal on screen. The cursor and the mode stay as they are.
---@param terminal tsfzf.Terminal
function M.reopen(terminal)
  if #list.windows(terminal) == 0 then
    return M.arrange()
  end
  local win, inside = api.nvim_get_current_win(), api.nvim_get_current_buf() == terminal.buf
  local inserting = vim.fn.mode() == "t"
  M.open(terminal, 0)
  if inside then
    M.settle_mode(inserting)
  else
    api.nvim_set_current_win(win)
  end
end

--- Ends its program and forgets it.
---@param terminal tsfzf.Terminal
function M.destroy(terminal)
  local had_cursor = M.hide(terminal)
  if api.nvim_buf_is_valid(terminal.buf) then
    api.nvim_buf_delete(terminal.buf, { force = true })
  end
  M.arrange()
  if had_cursor then
    M.settle_mode()
  end
end

return M
