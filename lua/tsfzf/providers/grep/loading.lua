--- Loads a file only to edit it. There may be thousands, so it gets no swap file, which would hold a descriptor, and no
--- autocommand or modeline, which could start a program or convert it. All that follows when the user first sees it.
local message = require("tsfzf.message")
local api = vim.api

local M = {}

local FORMAT = { "fileformat", "fileencoding", "bomb", "endofline", "fixendofline" }

--- The buffers that no one has seen yet.
---@type table<integer, true>
local unseen = {}

--- .editorconfig trims white space and adds line ends through these.
---@param buf integer
local function disarm_editorconfig(buf)
  for _, autocmd in ipairs(api.nvim_get_autocmds({ event = "BufWritePre", buffer = buf })) do
    if (autocmd.group_name or ""):find("editorconfig$") then
      api.nvim_clear_autocmds({ event = "BufWritePre", buffer = buf, group = autocmd.group })
    end
  end
end

--- Makes it an ordinary buffer, which still saves the file in the form in which it was read.
---@param buf integer the current one
local function wake(buf)
  unseen[buf] = nil
  local options, before = vim.bo[buf], {}
  local modified = options.modified
  for _, name in ipairs(FORMAT) do
    before[name] = options[name]
  end
  options.swapfile, options.modeline = vim.go.swapfile, vim.go.modeline
  local read = vim.b[buf].tsfzf_read
  message.guard(vim.api.nvim_command, "doautocmd BufReadPre | doautocmd BufReadPost")
  vim.b[buf].tsfzf_read = read
  if modified then
    for name, value in pairs(before) do
      options[name] = value
    end
    disarm_editorconfig(buf)
  end
  options.modified = modified
end

local group = api.nvim_create_augroup("tsfzf_loading", {})
api.nvim_create_autocmd("BufEnter", {
  group = group,
  nested = true,
  callback = function(event)
    if unseen[event.buf] and vim.fn.win_gettype() ~= "autocmd" then
      wake(event.buf)
    end
  end,
})
api.nvim_create_autocmd("BufUnload", {
  group = group,
  callback = function(event)
    if unseen[event.buf] then
      unseen[event.buf] = nil
      vim.bo[event.buf].swapfile, vim.bo[event.buf].modeline = vim.go.swapfile, vim.go.modeline
    end
  end,
})

---@param buf integer not loaded
function M.load(buf)
  local path = api.nvim_buf_get_name(buf)
  if require("tsfzf.providers.grep.swap").exists_for(path) then
    message.fail("the file has a swap file")
  end
  local stat = vim.uv.fs_stat(path) or message.fail("the file no longer exists")
  local modeline = vim.go.modeline
  vim.go.modeline, vim.bo[buf].modeline = false, false
  local ok, err = pcall(vim.api.nvim_command, ("silent noautocmd noswapfile call bufload(%d)"):format(buf))
  vim.go.modeline = modeline
  if not ok then
    error(err, 0)
  end
  unseen[buf], vim.b[buf].tsfzf_read = true, { size = stat.size, mtime = stat.mtime }
end

return M
