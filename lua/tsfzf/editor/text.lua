--- A buffer's text as a whole.
local api = vim.api

local M = {}

---@param buf integer
---@param ending? string of each line; by default a newline
---@return string
function M.of(buf, ending)
  ending = ending or "\n"
  return table.concat(api.nvim_buf_get_lines(buf, 0, -1, false), ending) .. ending
end

--- Neovim 0.12 has renamed it.
M.diff = vim.text and vim.text.diff or vim.diff

--- Setting 'undolevels' does that.
---@param buf integer
function M.end_undo_step(buf)
  api.nvim_buf_call(buf, function()
    vim.cmd("let &l:undolevels = &l:undolevels")
  end)
end

return M
