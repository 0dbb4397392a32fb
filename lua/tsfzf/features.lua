--- The parts that start by themselves, as soon as a setting asks for them.
local M = {}

--- Each one's module, and the way to its setting.
local FEATURES = {
  ["tsfzf.cmdline"] = { "cmdline" },
  ["tsfzf.compat.ui_select"] = { "ui_select" },
  ["tsfzf.compat.fzf"] = { "compat", "fzf" },
  ["tsfzf.compat.floaterm"] = { "compat", "floaterm" },
}

--- Calls `setup(setting)` of each feature that is on, or has been. One that never was is not even loaded.
function M.apply()
  local config = require("tsfzf.config").get()
  for module, keys in pairs(FEATURES) do
    local setting = vim.tbl_get(config, unpack(keys))
    if setting or package.loaded[module] then
      require("tsfzf.message").guard(require(module).setup, setting or false)
    end
  end
end

--- Starts the host, and loads a picker's modules, ahead of need. A problem is reported at first use instead.
function M.prestart()
  pcall(function()
    -- Neovim waits forever for a job that starts while it exits.
    local config = require("tsfzf.config").get()
    if config.prestart ~= false and vim.v.exiting == vim.NIL then
      local cache = config.index ~= false and require("tsfzf.install").cache() or nil
      require("tsfzf.host").get():send("warm-up", { cache = cache, cwd = vim.fn.getcwd() })
      require("tsfzf.command")
      require("tsfzf.launch")
      require("tsfzf.ui.picker")
      require("tsfzf.ui.keyboard.input")
      require("tsfzf.ui.remote")
      require("tsfzf.editor.buffers")
      require("tsfzf.editor.jobs")
    end
  end)
end

return M
