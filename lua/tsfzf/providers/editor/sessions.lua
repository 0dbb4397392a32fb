--- Loads session files, and corrects those that `:mksession` writes.
local M = {}

---@param file string
function M.load(file)
  -- A session starts by closing the other windows, which cannot be done from a float.
  require("tsfzf.editor.windows").enter_ordinary()
  require("tsfzf.editor.ex").run({ cmd = "source", args = { file } })
end

---@param line string of a session file
---@return "shows"|"names"? how it shows a buffer in the current window, or only names one
---@return string? rest the line from the buffer's name on
function M.buffer_in(line)
  local shown = line:match('^if bufexists%(fnamemodify%("(.*)') or line:match("^edit (.*)")
  local named = line:match("^badd %+%d+ (.*)") or line:match("^balt (.*)") or line:match("^%s*[silent ]*file (.*)")
  return shown and "shows" or named and "names" or nil, shown or named
end

--- From now on, passes the lines of each session that is written through `correct`.
---@param name string tells one corrector from another
---@param correct fun(lines: string[]): string[]
function M.on_write(name, correct)
  vim.api.nvim_create_autocmd("SessionWritePost", {
    group = vim.api.nvim_create_augroup("tsfzf_session_" .. name, {}),
    callback = function()
      require("tsfzf.message").guard(function()
        local file = vim.v.this_session
        local lines = vim.fn.filereadable(file) == 1 and vim.fn.readfile(file) or {}
        local corrected = vim.list_contains(lines, "let SessionLoad = 1") and correct(lines) or lines
        if not vim.deep_equal(corrected, lines) then
          vim.fn.writefile(corrected, file)
        end
      end)
    end,
  })
end

return M
