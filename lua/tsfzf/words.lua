--- Splits a command's arguments into words.
local M = {}

--- A word ends at a space, except after a backslash or inside `--name="…"`.
---@param text string starts with the word
---@param escapes? string a Lua class of the characters that lose a backslash; others keep it, for regexes' sake
---@return string word, string rest
function M.take(text, escapes)
  local flag, value, rest = text:match('^(%-%-[%w_-]+=)"([^"]*)"%s*(.*)$')
  if flag then
    return flag .. value, rest
  end
  local escaped = "\\(" .. (escapes or "%s") .. ")"
  local stop = (text:gsub(escaped, "__"):find("%s")) or #text + 1
  return text:sub(1, stop - 1):gsub(escaped, "%1"), text:match("^%s*(.*)$", stop)
end

---@param text string
---@return string[]
function M.split(text)
  local words, rest = {}, text:match("^%s*(.*)$")
  while rest ~= "" do
    words[#words + 1], rest = M.take(rest)
  end
  return words
end

--- The candidates that complete a word, in order and each once.
---@param candidates string[]
---@param lead string
---@return string[]
function M.completing(candidates, lead)
  local found = vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, lead)
  end, candidates)
  return vim.fn.uniq(vim.fn.sort(found)) --[[@as string[] ]]
end

return M
