if vim.g.loaded_tsfzf then
  return
end
vim.g.loaded_tsfzf = true

if vim.fn.has("nvim-0.10") == 0 then
  vim.api.nvim_command([[command! -nargs=* -bang Tsfzf echoerr "tsfzf: needs Neovim 0.10 or later"]])
  return
end

vim.api.nvim_create_user_command("Tsfzf", function(command)
  require("tsfzf.command").run(command)
end, {
  nargs = "*",
  bang = true,
  range = true,
  desc = "Fuzzy finder",
  complete = function(lead, line, position)
    return require("tsfzf.completion").complete(lead, line:sub(1, position))
  end,
})

for _, name in ipairs({ "files", "buffers", "resume" }) do
  vim.api.nvim_set_keymap("n", "<Plug>(tsfzf-" .. name .. ")", "<Cmd>Tsfzf " .. name .. "<CR>", { noremap = true })
end

if vim.g.tsfzf ~= nil then
  require("tsfzf.message").guard(require("tsfzf.features").apply)
end

local group = vim.api.nvim_create_augroup("tsfzf", {})

--- A buffer that a plugin only loads, as replace does, is entered in a window that no one sees.
---@return boolean
local function is_seen()
  return vim.fn.win_gettype() ~= "autocmd"
end

local visits = 0
vim.api.nvim_create_autocmd("BufEnter", {
  group = group,
  callback = function(event)
    if is_seen() then
      visits = visits + 1
      vim.b[event.buf].tsfzf_visit = visits
    end
  end,
})

--- Files given on the command line are reported a moment later, so that starting loads no module.
---@param buf integer
local function report_visit(buf)
  local path = vim.api.nvim_buf_get_name(buf)
  if vim.bo[buf].buftype ~= "" or path:sub(1, 1) ~= "/" then
    return
  end
  local function report()
    require("tsfzf.visits").add(path)
  end
  if vim.v.vim_did_enter == 1 then
    report()
  else
    vim.schedule(report)
  end
end

vim.api.nvim_create_autocmd("BufWinEnter", {
  group = group,
  callback = function(event)
    if is_seen() then
      report_visit(event.buf)
    end
  end,
})
-- A plugin manager may load this file after the user has opened some.
for _, info in ipairs(vim.v.vim_did_enter == 1 and vim.fn.getbufinfo({ buflisted = 1, bufloaded = 1 }) or {}) do
  report_visit(info.bufnr)
end

-- Neovim forgets how old its copy of a file is when the buffer is renamed. See providers/files/filer_edits.lua.
vim.api.nvim_create_autocmd({ "BufReadPost", "BufWritePost" }, {
  group = group,
  callback = function(event)
    local stat = event.match == vim.api.nvim_buf_get_name(event.buf) and vim.uv.fs_stat(event.match)
    if stat then
      vim.b[event.buf].tsfzf_read = { size = stat.size, mtime = stat.mtime }
    end
  end,
})

vim.api.nvim_create_autocmd("TextYankPost", {
  group = group,
  callback = function()
    require("tsfzf.providers.editor.yanks").add(vim.v.event)
  end,
})

--- A bad setting is reported when a picker opens.
local function check_build()
  pcall(require("tsfzf.ui.building").check)
end

vim.api.nvim_create_autocmd("User", {
  group = group,
  pattern = { "TsfzfOpen", "TsfzfClose" },
  callback = function(event)
    -- Later, so that the picker's request is on its way first.
    vim.schedule(event.match == "TsfzfOpen" and check_build or require("tsfzf.ui.building").on_close)
  end,
})

local function prestart_soon()
  vim.defer_fn(function()
    check_build()
    require("tsfzf.features").prestart()
  end, 100)
end

-- A plugin manager may load this file after the UI has come up.
if vim.v.vim_did_enter == 1 and #vim.api.nvim_list_uis() > 0 then
  prestart_soon()
else
  vim.api.nvim_create_autocmd("UIEnter", { group = group, once = true, callback = prestart_soon })
end
