--- Makes buffers follow files that have moved or gone.
local buffers = require("tsfzf.editor.buffers")
local api = vim.api

local M = {}

--- `:write` refuses an existing file under a name that the buffer was never read from or written to. A write that
--- stores nothing lifts this, and leaves unsaved changes unsaved.
---@param buf integer
local function adopt_file(buf)
  local modified, readonly = vim.bo[buf].modified, vim.bo[buf].readonly
  local pretend = api.nvim_create_autocmd("BufWriteCmd", { buffer = buf, callback = function() end })
  api.nvim_buf_call(buf, function()
    vim.cmd("silent! keepalt write!")
  end)
  api.nvim_del_autocmd(pretend)
  vim.bo[buf].modified, vim.bo[buf].readonly = modified, readonly
end

---@param time { sec: integer, nsec: integer }
---@return number
local function seconds(time)
  return time.sec + time.nsec / 1e9
end

--- Whether the file may have changed since the buffer read or wrote it.
---@param buf integer
---@param stat uv.fs_stat.result
---@return boolean
local function is_outdated(buf, stat)
  local read = vim.b[buf].tsfzf_read
  -- A move to another file system rounds the time.
  return not read or read.size ~= stat.size or math.abs(seconds(read.mtime) - seconds(stat.mtime)) > 1e-5
end

--- Gives a loaded buffer the new name of its file. That makes Neovim take the file for the one that it has read, so a
--- clean buffer is read again. For a changed one the file is backdated meanwhile, and Neovim goes on warning.
---@param buf integer
---@param path string
---@param set_name fun()
local function rebind(buf, path, set_name)
  local stat = vim.uv.fs_stat(path)
  local outdated = stat and is_outdated(buf, stat)
  local conflicts = outdated and vim.bo[buf].modified
  local backdated = stat and conflicts and vim.uv.fs_utime(path, seconds(stat.atime), seconds(stat.mtime) - 10)
  local ok, err = pcall(function()
    set_name()
    -- If the file cannot be backdated, `:write` is left to refuse it.
    if backdated or not conflicts then
      adopt_file(buf)
    end
  end)
  if stat and backdated then
    vim.uv.fs_utime(path, seconds(stat.atime), seconds(stat.mtime))
  end
  if not ok then
    error(err, 0)
  elseif outdated and not conflicts then
    api.nvim_buf_call(buf, function()
      vim.cmd("silent keepalt edit")
    end)
  end
end

--- Wipes the buffer that has this name, if it is not `heir`, which takes over its windows.
---@param path string
---@param heir integer
local function displace(path, heir)
  for _, info in ipairs(vim.fn.getbufinfo()) do
    if info.name == path and info.bufnr ~= heir then
      for _, win in ipairs(info.windows) do
        pcall(api.nvim_win_set_buf, win, heir)
      end
      if api.nvim_buf_is_valid(info.bufnr) then
        api.nvim_buf_delete(info.bufnr, {})
      end
    end
  end
end

---@param buf integer
---@param path string
local function rename(buf, path)
  local old = api.nvim_buf_get_name(buf)
  -- A language server knows a document by its name, so it must see the old one close and the new one open.
  local clients = package.loaded["vim.lsp"] and vim.lsp.get_clients({ bufnr = buf }) or {}
  for _, client in ipairs(clients) do
    vim.lsp.buf_detach_client(buf, client.id)
  end
  displace(path, buf)
  local function set_name()
    api.nvim_buf_set_name(buf, require("tsfzf.editor.open").short_name(path))
    -- Renaming leaves a new buffer behind under the old name.
    displace(old, buf)
  end
  if not api.nvim_buf_is_loaded(buf) or vim.bo[buf].buftype ~= "" or vim.fn.isdirectory(path) == 1 then
    return set_name()
  end
  rebind(buf, path, set_name)
  local filetype = vim.filetype.match({ buf = buf })
  if filetype and filetype ~= vim.bo[buf].filetype and old:match("[^./]*$") ~= path:match("[^./]*$") then
    vim.bo[buf].filetype = filetype
    return
  end
  for _, client in ipairs(clients) do
    vim.lsp.buf_attach_client(buf, client.id)
  end
end

---@param name string
---@param roots string[]
---@return string? rest what follows the root that is or holds the name
local function below(name, roots)
  for _, root in ipairs(roots) do
    if name == root or vim.startswith(name, root .. "/") then
      return name:sub(#root + 1)
    end
  end
end

---@param request { from: string[], to: string? }
---@return { bufnr: integer, path: string }[] modified
function M.follow(request)
  local gone = {}
  for _, info in ipairs(vim.fn.getbufinfo()) do
    local rest = api.nvim_buf_is_valid(info.bufnr) and below(info.name, request.from)
    if rest and request.to then
      rename(info.bufnr, request.to .. rest)
    elseif rest and info.listed == 1 then
      table.insert(gone, info.bufnr)
    end
  end
  buffers.delete(gone)
  return buffers.modified()
end

return M
