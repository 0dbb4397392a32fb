--- Questions to the user. They read the typeahead, so answers typed ahead count.
local M = {}

---@param question string
---@return boolean
function M.confirm(question)
  -- The question is about what the windows hold now, which keys typed ahead have kept from being drawn.
  vim.cmd.redraw()
  -- In Neovim 0.10, confirm() reads the terminal and overlooks the keys that are already waiting.
  while vim.fn.has("nvim-0.11") == 0 and vim.fn.getchar(1) ~= 0 do
    local _, key = pcall(vim.fn.getcharstr)
    if key:match("^[yYnN\r\27\3]$") then
      return key:lower() == "y"
    end
  end
  local ok, answer = pcall(vim.fn.confirm, question, "&Yes\n&No", 2)
  vim.cmd.redraw()
  return ok and answer == 1
end

---@param request { prompt: string, default: string? }
---@return string? answer none if the user cancelled
function M.input(request)
  local options = { prompt = request.prompt, default = request.default or "", cancelreturn = vim.NIL }
  local ok, answer = pcall(vim.fn.input, options)
  vim.cmd.redraw()
  return ok and answer ~= vim.NIL and answer or nil
end

return M
