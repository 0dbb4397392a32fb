--- Questions to the user. They read the typeahead, so answers typed ahead count.
local typeahead = require("tsfzf.editor.typeahead")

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

--- Asks on the command line and takes a single key, as confirm() does from Neovim 0.11 on.
---@param question string
---@return boolean
local function ask_for_key(question)
  local answer ---@type string?
  local watcher = vim.api.nvim_create_autocmd("CmdlineChanged", {
    pattern = "@",
    callback = function()
      local typed = vim.fn.getcmdline()
      if typed == "" then
        return
      end
      -- An empty line stays out of the history.
      vim.fn.setcmdline("")
      if not answer and typed:match("^[yYnN]$") then
        answer = typed
        typeahead.press("<CR>")
      end
    end,
  })
  pcall(vim.fn.input, question .. "\n(Y)es, [N]o: ")
  vim.api.nvim_del_autocmd(watcher)
  return answer == "y" or answer == "Y"
end

---@param question string
---@return boolean
local function ask(question)
  -- In Neovim 0.10, confirm() reads the terminal: it overlooks waiting keys, and drops those that come with the answer.
  if vim.fn.has("nvim-0.11") == 0 then
    while vim.fn.getchar(1) ~= 0 do
      local _, key = pcall(vim.fn.getcharstr)
      if key:match("^[yYnN\r\27\3]$") then
        return key:lower() == "y"
      end
    end
    if not noice_runs() then
      return ask_for_key(question)
    end
  end
  local ok, answer = pcall(vim.fn.confirm, noice_runs() and for_noice(question) or question, "&Yes\n&No", 2)
  return ok and answer == 1
end

---@param question string
---@return boolean
function M.confirm(question)
  -- The question is about what the windows hold now, which keys typed ahead have kept from being drawn.
  vim.cmd.redraw()
  local agreed = ask(question)
  vim.cmd.redraw()
  return agreed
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
