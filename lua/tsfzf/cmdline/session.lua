--- One `:` command line, from its opening to its end.
local actions = require("tsfzf.cmdline.actions")
local keys = require("tsfzf.cmdline.keys")
local list = require("tsfzf.cmdline.list")
local message = require("tsfzf.message")
local overlay = require("tsfzf.cmdline.overlay")
local suggest = require("tsfzf.cmdline.suggest")
local api = vim.api

local M = {}

--- What completing a line needs to know.
---@class tsfzf.CmdlineContext
---@field settings tsfzf.CmdlineSettings
---@field can_leave boolean the line can be left for a picker and opened again
---@field cache table<string, tsfzf.Candidate[]> by the text before the query
---@field searching? boolean the list shows history

---@class tsfzf.CmdlineSession: tsfzf.CmdlineContext
---@field typed boolean the last key came from the user, not from a mapping
---@field recalling boolean the last key walks Neovim's history or wildmenu
---@field quiet boolean nothing is offered until the user edits the line
---@field line string as last seen
---@field position integer the cursor's byte from 1, as last seen
---@field history? string[]
---@field suggestion? string the whole line suggested
---@field menu? tsfzf.Menu
---@field timer uv.uv_timer_t

local namespace = api.nvim_create_namespace("tsfzf_cmdline")
local DEFAULT_DELAY_MS = 50
local LISTS_MATCHES = vim.keycode("<C-d>")
local RECALLING = {}
for key in ("Up Down S-Up S-Down PageUp PageDown C-p C-n Tab S-Tab C-d"):gmatch("%S+") do
  RECALLING[vim.keycode("<" .. key .. ">")] = true
end

---@type tsfzf.CmdlineSession?
local current

---@param session tsfzf.CmdlineSession
---@return boolean
local function is_active(session)
  return session == current and vim.fn.getcmdtype() == ":"
end

--- Does at once only what is cheap. Completions can be slow to gather, so they wait for a pause in the typing.
---@param session tsfzf.CmdlineSession
local function refresh(session)
  session.line, session.position = vim.fn.getcmdline(), vim.fn.getcmdpos()
  session.timer:stop()
  if session.quiet or not overlay.has_room() then
    session.suggestion = nil
    overlay.close_ghost()
    return list.close(session)
  end
  suggest.update(session, false)
  if list.holds_selection(session) then
    return
  end
  session.timer:start(
    session.settings.list and session.settings.list.delay or DEFAULT_DELAY_MS,
    0,
    vim.schedule_wrap(function()
      if is_active(session) and not session.quiet then
        message.guard(suggest.update, session, true)
        message.guard(list.request, session)
      end
    end)
  )
end

---@param session tsfzf.CmdlineSession
local function on_change(session)
  if is_active(session) and vim.fn.getcmdline() ~= session.line then
    session.quiet = not session.typed or session.recalling or vim.fn.wildmenumode() == 1
    refresh(session)
  end
end

---@param session tsfzf.CmdlineSession
local function listen(session)
  vim.on_key(function(key, typed)
    session.typed, session.recalling = typed ~= "", RECALLING[key] or false
    keys.resume()
    if key == LISTS_MATCHES then
      -- With 'cmdheight' 0, nothing else tells that Neovim's own listing has scrolled the screen under the floats.
      session.quiet = true
      refresh(session)
    end
    -- Neovim 0.10 has no event for a move of the cursor.
    vim.schedule(function()
      if is_active(session) and (vim.fn.getcmdpos() ~= session.position or not overlay.has_room()) then
        refresh(session)
      end
    end)
  end, namespace)

  local group = api.nvim_create_augroup("tsfzf_cmdline_session", {})
  local function on(events, pattern, callback)
    api.nvim_create_autocmd(events, { group = group, pattern = pattern, callback = callback })
  end
  on("CmdlineChanged", ":", function()
    on_change(session)
  end)
  on("VimResized", nil, function()
    list.close(session)
    refresh(session)
  end)
  -- CTRL-R = draws another command line in this one's place.
  on("CmdlineEnter", "[=@]", function()
    session.quiet = true
    refresh(session)
  end)
  on("CmdlineLeave", ":", function()
    if not vim.v.event.abort and session.typed then
      suggest.ran(vim.fn.getcmdline())
    end
    M.stop()
  end)
  on("CmdwinEnter", nil, function()
    M.stop()
  end)
end

---@param settings tsfzf.CmdlineSettings
---@param from_mode string
function M.start(settings, from_mode)
  if current then
    return
  end
  local session = {
    settings = settings,
    can_leave = not from_mode:match("^n[oi]"),
    typed = false,
    recalling = false,
    quiet = not (settings.list and settings.list.min_input == 0),
    line = "",
    position = 0,
    cache = {},
    timer = assert(vim.uv.new_timer()),
  }
  current = session
  listen(session)
  keys.take(settings.keys, function(action)
    if not (is_active(session) and session.typed) then
      return false, session.typed
    elseif vim.fn.getcmdpos() ~= session.position then
      refresh(session)
    end
    local ok, handled = pcall(actions[action], session)
    if not ok then
      message.error(message.cause(handled))
    elseif handled and is_active(session) then
      session.quiet = false
      refresh(session)
    end
    return handled or not ok, true
  end)
  if not session.quiet then
    refresh(session)
  end
end

function M.stop()
  if not current then
    return
  end
  current.timer:close()
  list.close(current)
  current = nil
  vim.on_key(nil, namespace)
  api.nvim_del_augroup_by_name("tsfzf_cmdline_session")
  keys.release()
  overlay.close_ghost()
end

return M
