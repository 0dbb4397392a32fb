--- Questions to the user. They read the typeahead, so answers typed ahead count.
local M = {}

--- Room for noice's border, padding and icon.
local NOICE_MARGIN = 12
local questions_asked = 0

---@return boolean
local function noice_runs()
  local config = package.loaded["noice.config"]
  return config ~= nil and config.is_running()
end

--- noice cuts a line that is wider than the screen.
---@param text string
---@return string
local function folded(text)
  local width, lines = math.max(10, vim.o.columns - NOICE_MARGIN), { "" }
  for word in text:gmatch("[^ ]* ?") do
    local pieces = vim.api.nvim_strwidth(word) > width and vim.fn.split(word, [[\zs]]) or { word }
    for _, piece in ipairs(pieces) do
      if vim.api.nvim_strwidth(lines[#lines] .. piece) > width then
        table.insert(lines, "")
      end
      lines[#lines] = lines[#lines] .. piece
    end
  end
  return table.concat(lines, "\n")
end

--- noice makes buttons of the last line, and shows no question that equals the one before.
---@param question string
---@return string
local function for_noice(question)
  questions_asked = questions_asked + 1
  return folded(question) .. (" "):rep(questions_asked % 2) .. "\n"
end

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
  local ok, answer = pcall(vim.fn.confirm, noice_runs() and for_noice(question) or question, "&Yes\n&No", 2)
  vim.cmd.redraw()
  return ok and answer == 1
end

---@param request { prompt: string, default: string? }
---@return string? answer none if the user cancelled
function M.input(request)
  local prompt = noice_runs() and folded(request.prompt) or request.prompt
  local options = { prompt = prompt, default = request.default or "", cancelreturn = vim.NIL }
  local ok, answer = pcall(vim.fn.input, options)
  vim.cmd.redraw()
  return ok and answer ~= vim.NIL and answer or nil
end

return M
