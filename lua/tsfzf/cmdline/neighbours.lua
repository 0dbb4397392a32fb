--- What other plugins do on the command line. Nothing here loads one.
local api = vim.api

local M = {}

---@return string? name of the plugin that has its own list of completions for `:`
function M.completer()
  local blink, cmp = package.loaded["blink.cmp.config"], package.loaded["cmp.config"]
  return blink and blink.cmdline and blink.cmdline.enabled and "blink.cmp"
    or cmp and cmp.cmdline[":"] and "nvim-cmp"
    or nil
end

---@return boolean
local function noice_draws()
  local config = package.loaded["noice.config"]
  return config ~= nil and config.is_running() and config.options.cmdline.enabled
end

--- Whether noice or a GUI draws the line, so that the screen's last row is someone else's.
---@return boolean
function M.draws_elsewhere()
  return noice_draws() or vim.iter(api.nvim_list_uis()):any(function(ui)
    return ui.ext_cmdline
  end)
end

---@return integer? win the float that shows the line, once there is one
---@return integer? cursor its byte in the float's last line, from 0
function M.window()
  local position = noice_draws() and require("noice.api").get_cmdline_position()
  if position and api.nvim_win_is_valid(position.win) then
    return position.win, position.cursor
  end
end

return M
