--- Shows the quickfix list in trouble.nvim.
local M = {}

function M.show()
  -- The require also makes lazy.nvim load it.
  local found, trouble = pcall(require, "trouble")
  if not found then
    vim.cmd("botright copen")
    local missing = tostring(trouble):find("module 'trouble' not found", 1, true)
    local cause = missing and "is not installed" or ("failed to load (%s)"):format(trouble)
    return require("tsfzf.message").show(("trouble.nvim %s, so this is the quickfix list"):format(cause))
  end
  trouble.open({ mode = "qflist", focus = true, refresh = true })
end

return M
