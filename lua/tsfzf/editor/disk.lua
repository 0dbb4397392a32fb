--- Keeps the editor in step with the file system.
local M = {}

--- Buffers with unsaved changes, or whose file is gone, are left to Neovim's own check, which asks or warns.
function M.reread()
  for _, info in ipairs(vim.fn.getbufinfo({ bufloaded = 1 })) do
    if info.changed == 0 and vim.bo[info.bufnr].buftype == "" and vim.uv.fs_stat(info.name) then
      vim.cmd("silent! checktime " .. info.bufnr)
    end
  end
end

--- Like `reread`, and has Neovim warn of the others, unless its question would take keys from a terminal or a picker.
function M.check()
  M.reread()
  if vim.bo.buftype == "" and vim.v.exiting == vim.NIL then
    pcall(vim.cmd.checktime)
  end
end

--- Without a new window, the change has the reach of the folder it replaces: window, tab or all.
---@param request { path: string, opener: tsfzf.Opener }
function M.change_folder(request)
  if require("tsfzf.editor.windows").split(request.opener) then
    vim.cmd(request.opener == "tab" and "silent tcd ." or "silent lcd .")
  end
  -- Neovim expands `$NAME` in any folder that it is told to enter, so the process goes there first.
  if request.path:find("$", 1, true) and vim.uv.chdir(request.path) then
    vim.fn.chdir(".")
  else
    vim.fn.chdir(request.path)
  end
end

return M
