--- Shows the picker of the `tsfzf` executable, which is a host of its own.
local hosts = require("tsfzf.host")
local install = require("tsfzf.install")

local M = {}

local WATCH_MS = 200

--- Asked by an executable that has found this editor in $NVIM.
---@param version string
---@param device integer that of the executable's terminal, or 0 if it cannot tell
---@param anywhere? boolean also in a terminal that tsfzf does not manage
---@return boolean whether the user is looking at that terminal
function M.can_show(version, device, anywhere)
  if version ~= install.version or vim.bo.buftype ~= "terminal" or not pcall(install.manifest) then
    return false
  end
  if not (anywhere or require("tsfzf.term.list").of_buffer(vim.api.nvim_get_current_buf())) then
    return false
  end
  -- The terminal of `execute` belongs to a picker, which another would replace.
  for _, picker in pairs(require("tsfzf.ui.picker").by_id) do
    if picker.view:owns(vim.api.nvim_get_current_win()) then
      return false
    end
  end
  local terminal = vim.uv.fs_stat(vim.api.nvim_get_chan_info(vim.bo.channel).pty or "")
  return device == 0 or (terminal ~= nil and terminal.rdev == device)
end

---@param channel integer
function M.adopt(channel)
  local host, timer = hosts.adopt(channel), assert(vim.uv.new_timer())
  -- Neovim has no event for a socket that closes.
  timer:start(
    WATCH_MS,
    WATCH_MS,
    vim.schedule_wrap(function()
      if not timer:is_closing() and not vim.api.nvim_get_chan_info(channel).id then
        timer:close()
        host:fail("the executable ended")
      end
    end)
  )
end

---@param request { configuration: tsfzf.Configuration, cwd: string, typed: string }
---@param host tsfzf.Host
function M.launch(request, host)
  vim.api.nvim_feedkeys(request.typed, "it", true)
  require("tsfzf.launch").open_as_fzf({ cwd = request.cwd, title = "" }, host, request.configuration)
end

return M
