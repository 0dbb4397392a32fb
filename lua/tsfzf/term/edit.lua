--- The editor's side of `tsfzf edit`. See src/cli/edit.ts.
local files = require("tsfzf.term.files")
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local open = require("tsfzf.editor.open")
local options = require("tsfzf.term.options")
local typeahead = require("tsfzf.editor.typeahead")
local window = require("tsfzf.term.window")
local api = vim.api

local M = {}

---@class tsfzf.Edit a program that waits for files
---@field channel integer
---@field terminal? tsfzf.Terminal
---@field from integer the window that had the cursor
---@field windows table<integer, integer> the window of each buffer that is still being edited
---@field fresh table<integer, boolean> the buffers that were made for it
---@field group integer

---@param channel integer
---@param ... any the exit status, and the cause of a failure
local function answer(channel, ...)
  pcall(vim.rpcnotify, channel, "tsfzf_edited", ...)
end

---@param edit tsfzf.Edit
---@return boolean
local function is_awaited(edit)
  return api.nvim_get_chan_info(edit.channel).id ~= nil
end

--- Lets the program go on, and returns to its terminal.
---@param edit tsfzf.Edit
---@param status integer
local function finish(edit, status)
  api.nvim_del_augroup_by_id(edit.group)
  local awaited, terminal = is_awaited(edit), edit.terminal
  answer(edit.channel, status)
  for buf, fresh in pairs(edit.fresh) do
    if status ~= 0 and api.nvim_win_is_valid(edit.windows[buf] or -1) then
      pcall(api.nvim_win_hide, edit.windows[buf])
    end
    -- git writes the same file anew for the next commit.
    if fresh and api.nvim_buf_is_valid(buf) and (status ~= 0 or not vim.bo[buf].modified) then
      pcall(api.nvim_buf_delete, buf, { force = true })
    end
  end
  if terminal then
    terminal.edits[edit.channel] = nil
  end
  if not awaited then
    return
  elseif api.nvim_win_is_valid(edit.from) then
    api.nvim_set_current_win(edit.from)
  end
  if terminal and api.nvim_buf_is_loaded(terminal.buf) then
    window.show(terminal)
  end
end

--- A file is done when its window has closed, so that looking at another buffer there finishes nothing.
---@param edit tsfzf.Edit
---@return boolean finished
local function review(edit)
  for buf, win in pairs(edit.windows) do
    local loaded = api.nvim_buf_is_loaded(buf)
    if not loaded or not api.nvim_win_is_valid(win) then
      edit.windows[buf] = loaded and edit.fresh[buf] and vim.fn.win_findbuf(buf)[1] or nil
      if loaded and not edit.windows[buf] and vim.bo[buf].modified and is_awaited(edit) then
        open.places({ places = { { bufnr = buf } }, opener = "split" })
        edit.windows[buf] = api.nvim_get_current_win()
        message.error("a program waits for this file, which is not saved; :wq goes on and :cq aborts")
      end
    end
  end
  return next(edit.windows) == nil
end

---@return boolean whether the command line being left is :cq
local function is_cquit()
  local ok, parsed = pcall(api.nvim_parse_cmd, vim.fn.getcmdline(), {})
  return ok and parsed.cmd == "cquit" and not vim.v.event.abort
end

---@type tsfzf.Edit[] oldest first
local waiting = {}

--- The one whose file has the cursor, else the latest.
---@return tsfzf.Edit?
local function edit_to_abort()
  local live = vim.tbl_filter(is_awaited, waiting)
  return vim.iter(live):find(function(edit)
    return edit.windows[api.nvim_get_current_buf()] ~= nil
  end) or live[#live]
end

---@param edit tsfzf.Edit
local function watch(edit)
  table.insert(waiting, edit)
  local function conclude(status)
    if vim.list_contains(waiting, edit) and (status ~= 0 or review(edit)) then
      waiting = vim.tbl_filter(function(other)
        return other ~= edit
      end, waiting)
      finish(edit, status)
    end
  end
  api.nvim_create_autocmd({ "WinClosed", "BufUnload" }, {
    group = edit.group,
    callback = vim.schedule_wrap(function()
      message.guard(conclude, 0)
    end),
  })
  -- :cq would end this whole Neovim, without saving, and no autocommand can stop it once it runs.
  api.nvim_create_autocmd("CmdlineLeave", {
    group = edit.group,
    pattern = ":",
    callback = function()
      if is_cquit() and edit_to_abort() == edit then
        vim.cmd("let v:event.abort = v:true")
        typeahead.in_normal_mode(function()
          conclude(1)
        end)
      end
    end,
  })
end

---@param channel integer
---@param places tsfzf.Place[]
---@param opener string
---@param terminal? tsfzf.Terminal
local function open_and_wait(channel, places, opener, terminal)
  if terminal then
    terminal.edits[channel] = true
  end
  files.hide_floats()
  local edit = { channel = channel, terminal = terminal, from = api.nvim_get_current_win(), windows = {}, fresh = {} }
  for _, place in ipairs(places) do
    local buf, before = open.buffer_of(place), api.nvim_list_wins()
    edit.fresh[buf] = edit.fresh[buf] or not (api.nvim_buf_is_loaded(buf) or vim.bo[buf].buflisted)
    vim.cmd("checktime " .. buf)
    -- The file needs a window of its own, or :wq would close one of the user's, or Neovim.
    files.open({ place }, (opener == "edit" or opener == "drop") and "split" or opener)
    if api.nvim_get_current_buf() ~= buf then
      message.fail("%s was not opened", place.path)
    elseif vim.list_contains(before, api.nvim_get_current_win()) then
      vim.cmd("split")
    end
    edit.windows[buf] = api.nvim_get_current_win()
  end
  edit.group = api.nvim_create_augroup("tsfzf_term_edit_" .. channel, {})
  watch(edit)
end

--- Answers with the notification `tsfzf_edited`.
---@param channel integer
---@param request { places: tsfzf.Place[], wait: boolean, opener: string?, terminal: integer? }
function M.request(channel, request)
  vim.schedule(function()
    local terminal = list.of_buffer(request.terminal)
    local was_shown = terminal and #list.windows(terminal) > 0
    local ok, err = pcall(function()
      options.check("update", { opener = request.opener })
      local opener = request.opener or (terminal and terminal.options or options.resolve()).opener
      if request.wait then
        return open_and_wait(channel, request.places, opener, terminal)
      end
      files.open(request.places, opener)
      answer(channel, 0)
    end)
    if ok then
      return
    end
    answer(channel, 2, message.cause(err))
    if terminal then
      terminal.edits[channel] = nil
    end
    -- The cause is printed there.
    if terminal and was_shown and #list.windows(terminal) == 0 then
      message.guard(window.show, terminal)
    end
  end)
end

return M
