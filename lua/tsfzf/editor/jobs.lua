--- Starts programs as the user's options say.
local M = {}

---@param shell? string|string[] by default 'shell'
---@return string[]
function M.shell(shell)
  shell = shell or vim.o.shell
  if type(shell) == "table" then
    return vim.list_slice(shell)
  end
  return vim.fn.executable(shell) == 1 and { shell } or require("tsfzf.words").split(shell)
end

--- The arguments that go before a command to have a shell run it.
---@param shell? string|string[] by default 'shell', with 'shellcmdflag'
---@return string[]
function M.shell_runner(shell)
  return vim.list_extend(M.shell(shell), shell and { "-c" } or vim.split(vim.o.shellcmdflag, " ", { trimempty = true }))
end

--- Makes the current, empty buffer a terminal.
---@param argv string[]
---@param options table as for `jobstart()`
---@return integer job
function M.start_terminal(argv, options)
  local has_flag = vim.fn.has("nvim-0.11") == 1
  local job = 0
  local function start()
    job =
      vim.fn[has_flag and "jobstart" or "termopen"](argv, vim.tbl_extend("error", options, { term = has_flag or nil }))
  end
  if vim.fn.has("nvim-0.12") == 1 then
    start()
  else
    -- What the program prints while the autocommands for the buffer's new name run would be lost.
    local ignored = vim.list_extend({ "BufFilePre", "BufFilePost" }, vim.opt.eventignore:get())
    require("tsfzf.editor.ex").with_option("eventignore", table.concat(ignored, ","), start)
  end
  return job > 0 and job or require("tsfzf.message").fail("%s could not be started", argv[1])
end

return M
