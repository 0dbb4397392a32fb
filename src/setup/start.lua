-- Runs after the user's own config, because some plugin managers reset 'runtimepath'.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h")
vim.opt.runtimepath:prepend(root)
vim.cmd.runtime("plugin/tsfzf.lua")
vim.cmd("silent! helptags " .. vim.fn.fnameescape(root .. "/doc"))
vim.schedule(function()
  require("tsfzf").open()
end)
