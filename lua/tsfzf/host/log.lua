--- What the host and the build have printed lately.
local M = {}

local MAX_LINES = 2000

---@type string[]
local lines = {}

---@param text string
function M.add(text)
  for line in text:gmatch("[^\r\n]+") do
    table.insert(lines, os.date("%H:%M:%S ") .. line:sub(1, 2000))
  end
  if #lines > 2 * MAX_LINES then
    lines = vim.list_slice(lines, #lines - MAX_LINES + 1)
  end
end

function M.show()
  vim.cmd("botright new")
  vim.api.nvim_buf_set_lines(0, 0, -1, false, #lines > 0 and lines or { "The log is empty." })
  for name, value in pairs({ buftype = "nofile", bufhidden = "wipe", buflisted = false, modifiable = false }) do
    vim.bo[name] = value
  end
  vim.api.nvim_win_set_cursor(0, { vim.api.nvim_buf_line_count(0), 0 })
end

return M
