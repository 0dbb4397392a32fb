--- What is said to a shell, and what it is asked.
local message = require("tsfzf.message")

local M = {}

local KNOWS_TYPE = { sh = true, dash = true, bash = true, zsh = true, ksh = true, fish = true }

--- Quotes a word for POSIX shells and fish alike, which differ over a backslash between single quotes.
---@param word string
---@return string
function M.quote(word)
  if word:match("^[%w_./:@,+-]+$") then
    return word
  end
  return "'" .. word:gsub("['\\]", "'\\%0'") .. "'"
end

---@param program string
---@param cwd string
---@return boolean
local function exists(program, cwd)
  return vim.fn.executable(program:match("^[^/].*/") and cwd .. "/" .. program or program) == 1
end

---@param program string
---@param cwd string
function M.require_program(program, cwd)
  if not exists(program, cwd) then
    message.fail("%s was not found; install it or put it on PATH", program)
  end
end

--- Fails if the command starts with a word that the shell does not know. It may be a builtin, so the shell is asked.
---@param shell string[]
---@param command string
---@param cwd string
function M.require_command(shell, command, cwd)
  local word = (command .. " "):match("^%s*([%w_./][%w_./+-]*)%s")
  if not word or command:match("^%s*%S+%s*%(") or exists(word, cwd) or not KNOWS_TYPE[vim.fs.basename(shell[1])] then
    return
  end
  local asked = vim.system({ shell[1], "-c", "type " .. word }, { cwd = cwd }):wait(2000)
  if asked and asked.signal == 0 and asked.code ~= 0 then
    M.require_program(word, cwd)
  end
end

local SPECIAL = vim.regex(
  [[\v^(\%\<?|##|#\<?\d+|#\<?|\<(cfile|cword|cWORD|cexpr)\>\<?)(:(g?s([^[:alnum:] ]).{-}\5.{-}\5|[phtreS8~.]))*]]
)

---@param special string
---@param quote? string the quotation mark that is open
---@return string
local function expansion(special, quote)
  local ok, value = pcall(vim.fn.expand, special)
  ---@cast value string
  if not ok or value == "" then
    message.fail("%s stands for nothing here; write \\%s to keep it as it is", special, special)
  elseif special:match(":S$") or special == "##" then
    return value
  end
  local quoted = M.quote(value)
  -- Between quotation marks a space needs no more, and so the text also suits a REPL's strings.
  if quote and value:match("^[%w_./:@,+ \128-\255-]+$") then
    return value
  elseif not quote and special:find(":~", 1, true) and value:match("^~/.") then
    return "~/" .. M.quote(value:sub(3))
  end
  return quote and quote .. quoted .. quote or quoted
end

--- Expands `%`, `#`, `<cfile>` and the like as `:terminal` does, but quotes each, so that a file name is never run.
---@param command string
---@return string
function M.expand(command)
  local parts, at, quote = {}, 1, nil
  while at <= #command do
    local character = command:sub(at, at)
    local escaped = character == "\\"
    local from = escaped and at + 1 or at
    local length = command:find("^[%%#<]", from) and select(2, SPECIAL:match_str(command:sub(from)))
    local text = command:sub(from, from + (length or 0) - 1)
    if length then
      table.insert(parts, escaped and text or expansion(text, quote))
      at = from + length
    else
      length = escaped and quote ~= "'" and 2 or 1
      table.insert(parts, command:sub(at, at + length - 1))
      at = at + length
      if character == quote then
        quote = nil
      elseif not quote and character:match("['\"]") then
        quote = character
      end
    end
  end
  return table.concat(parts)
end

return M
