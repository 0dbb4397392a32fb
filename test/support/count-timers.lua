-- Remembers the timers that the plugin makes, so that tests can see whether any is left running.
local new_timer = vim.uv.new_timer
_G.plugin_timers = {}
vim.uv.new_timer = function()
  local timer = new_timer()
  if debug.getinfo(2, "S").source:find("/lua/tsfzf/", 1, true) then
    table.insert(_G.plugin_timers, timer)
  end
  return timer
end
