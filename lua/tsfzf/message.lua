--- One-line messages to the user.
local M = {}

---@param text string
---@param level integer
local function notify(text, level)
  local joined = "tsfzf: " .. vim.trim(text):gsub("%s*\n%s*", " ")
  -- What needs more than a line anyway, such as git's list of files in the way, reads better as it was written.
  vim.notify(vim.api.nvim_strwidth(joined) < vim.o.columns and joined or "tsfzf: " .. vim.trim(text), level)
end

---@param text string
function M.show(text)
  notify(text, vim.log.levels.INFO)
end

---@param text string
function M.error(text)
  notify(text, vim.log.levels.ERROR)
end

--- Shown at once, on one line, and not kept.
---@param text string
function M.progress(text)
  vim.api.nvim_echo({ { vim.fn.strcharpart("tsfzf: " .. text, 0, vim.v.echospace) } }, false, {})
  vim.cmd.redraw()
end

--- Raises an error that is meant for the user, so without a source position.
---@param format string
---@param ... any
---@return any never so that it can stand after `or`
function M.fail(format, ...)
  error(format:format(...), 0)
end

--- The cause alone, without Lua's position and traceback around an error of Vim's.
---@param err any
---@return string
function M.cause(err)
  local text = tostring(err):gsub("\nstack traceback:.*", "")
  -- An error that passes through nvim_buf_call or nvim_win_call gains a prefix, which differs by version.
  return text:match("Vim[%(%a%)]*:(E%d+:.*)")
    or text:match("Error executing lua: (.*)")
    or text:match(":%d+: Lua: (.*)")
    or text:match("Keyboard interrupt$")
    or text:match("Buffer is not 'modifiable'$")
    or text
end

--- Calls a function, and shows a failure as one line.
---@param action function
---@param ... any
function M.guard(action, ...)
  local ok, err = pcall(action, ...)
  if not ok then
    M.error(M.cause(err))
  end
end

return M
