--- Completion and suggestions on the command line. See `:help tsfzf-cmdline`.
local api = vim.api

local M = {}

---@param value boolean|table
function M.setup(value)
  local group = api.nvim_create_augroup("tsfzf_cmdline", {})
  if package.loaded["tsfzf.cmdline.session"] then
    require("tsfzf.cmdline.session").stop()
  end
  if not value then
    return
  end
  local ok, settings = pcall(require("tsfzf.cmdline.settings").read, value)
  if not ok then
    require("tsfzf.message").fail("cmdline: %s", settings)
  end

  -- Unlike CmdlineEnter, this event tells which mode the line was opened from.
  api.nvim_create_autocmd("ModeChanged", {
    group = group,
    pattern = "*:c",
    callback = function()
      local in_macro = vim.fn.reg_executing() ~= "" or vim.fn.reg_recording() ~= ""
      if vim.fn.getcmdtype() == ":" and not in_macro and vim.fn.getcmdwintype() == "" then
        require("tsfzf.cmdline.session").start(settings, vim.v.event.old_mode)
      end
    end,
  })
  api.nvim_create_autocmd("DirChangedPre", {
    group = group,
    callback = function()
      require("tsfzf.cmdline.recent_folders").add(vim.fn.getcwd())
    end,
  })
  if settings.suggest and settings.suggest.prompt then
    api.nvim_create_autocmd("User", {
      group = group,
      pattern = "TsfzfOpen",
      callback = function(event)
        require("tsfzf.cmdline.prompt").attach(settings, event.data.provider)
      end,
    })
  end
end

return M
