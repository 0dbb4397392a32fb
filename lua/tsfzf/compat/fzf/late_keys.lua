--- Takes back the keys that were typed after the one that closed the picker, and so went to its terminal.
---
--- Neovim sends keys there until it learns that the picker has ended. So the script says so, and goes on reading until
--- Neovim answers with a mark, after which it reads no key until the script has ended too.
local M = {}

local MARK = "tsfzf-has-all-keys"
local ARROWS = { A = "<Up>", B = "<Down>", C = "<Right>", D = "<Left>" }

--- The script's part. The file appears before the script prints anything, which is how Neovim is told.
---@param file string quoted for the shell
---@return string
function M.script(file)
  local read = ([[{ printf '\033[m' > /dev/tty; LC_ALL=C sed '/^%s$/q'; } > %s]]):format(MARK, file)
  return ("{ stty -icanon -echo -isig -ixon min 1 time 0 && %s; } 2> /dev/null"):format(read)
end

---@param job integer
function M.send_mark(job)
  pcall(vim.fn.chansend, job, "\n" .. MARK .. "\n")
end

--- Of the escape sequences only arrows are kept: the others are mostly the mouse, or the terminal's own answers.
---@param bytes string the file's contents
---@return string
function M.decode(bytes)
  local typed = bytes:gsub("\n" .. vim.pesc(MARK) .. "\n$", "")
  local keys = typed:gsub("[\n\127]", { ["\n"] = "\r", ["\127"] = "\b" }):gsub("%z", ""):gsub("\128", "\128\254X")
  return (keys:gsub("\27%[[0-?]*[ -/]*([@-~])", function(final)
    return vim.keycode(ARROWS[final] or "")
  end))
end

return M
