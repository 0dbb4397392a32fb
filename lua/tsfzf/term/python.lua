--- Python's prompt ends a block at a blank line, and at nothing else. This respells source code to suit it.
local M = {}

local CONTINUES_BLOCK = { ["else"] = true, elif = true, except = true, finally = true }

---@class tsfzf.PythonScan
---@field quote? string the open string's delimiter
---@field depth integer open brackets
---@field joined? boolean the last line ended in a backslash

---@param line string
---@param state tsfzf.PythonScan
local function scan(line, state)
  local at = 1
  state.joined = false
  while at <= #line do
    local character, step = line:sub(at, at), 1
    if character == "\\" then
      state.joined, step = at == #line, 2
    elseif state.quote then
      if line:sub(at, at + #state.quote - 1) == state.quote then
        step, state.quote = #state.quote, nil
      end
    elseif character == "#" then
      break
    elseif character:match("['\"]") then
      state.quote = line:sub(at, at + 2) == character:rep(3) and character:rep(3) or character
      step = #state.quote
    else
      state.depth = state.depth + (character:match("[(%[{]") and 1 or character:match("[)%]}]") and -1 or 0)
    end
    at = at + step
  end
  if state.quote and #state.quote == 1 and not state.joined then
    state.quote = nil
  end
end

local COMPOUND = vim.regex([[\v^(\@|(async|class|def|for|if|try|while|with)>|match>.*:\s*(#.*)?$)]])

--- Drops the blank lines and comments between statements, removes the first statement's indent from every statement,
--- and puts a blank line after each block. Strings stay as they are.
---@param lines string[]
---@return string[]
function M.for_prompt(lines)
  local result, state = {}, { depth = 0 }
  local indent, in_block, decorated
  for _, line in ipairs(lines) do
    if state.quote or state.depth > 0 or state.joined then
      table.insert(result, line)
      scan(line, state)
    elseif not line:match("^%s*$") and not line:match("^%s*#") then
      indent = indent or line:match("^%s*")
      line = vim.startswith(line, indent) and line:sub(#indent + 1) or line
      if line:match("^%S") and not decorated and not CONTINUES_BLOCK[line:match("^[%w_]+")] then
        if in_block then
          table.insert(result, "")
        end
        in_block = COMPOUND:match_str(line) ~= nil
      end
      decorated = line:match("^@") ~= nil
      table.insert(result, line)
      scan(line, state)
    end
  end
  if in_block then
    table.insert(result, "")
  end
  return result
end

return M
