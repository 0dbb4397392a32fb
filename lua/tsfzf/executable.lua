--- Shows the picker of the `tsfzf` executable, which is a host of its own.
local hosts = require("tsfzf.host")
local install = require("tsfzf.install")

local M = {}

local WATCH_MS = 200

--- Asked by an executable that has found this editor in $NVIM.
---@param version string
---@param device integer that of the executable's terminal, or 0 if it cannot tell
---@return boolean whether the user is looking at that terminal
function M.can_show(version, device)
  if version ~= install.version or vim.bo.buftype ~= "terminal" or not pcall(install.manifest) then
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

--- Whether this editor exists only to show the picker.
M.standalone = false

---@param channel integer
---@param kind "own"|"float"
function M.adopt(channel, kind)
  M.standalone = kind == "own"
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

--- Clears the terminal and draws all of it again, over whatever another program has written there.
function M.repaint()
  vim.cmd.mode()
end

---@param request { configuration: tsfzf.Configuration, cwd: string, typed: string }
---@param host tsfzf.Host
function M.launch(request, host)
  local options = { cwd = request.cwd, title = "" }
  if M.standalone then
    M.repaint()
    options = vim.tbl_extend("force", options, {
      layout = "full",
      icons = false,
      on_exit = function()
        vim.cmd("qall!")
      end,
    })
  end
  vim.api.nvim_feedkeys(request.typed, "it", true)
  require("tsfzf.launch").open_as_fzf(options, host, request.configuration)
  M.launched = true
end

return M
