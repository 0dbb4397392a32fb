--- Reads a path that is still being typed.
local M = {}

--- `~` and `$NAME` are expanded. Nothing is globbed or run.
---@param path string
---@param base string
---@return string
function M.absolute(path, base)
  local expanded = vim.fs.normalize(path)
  return expanded:sub(1, 1) == "/" and expanded or vim.fs.joinpath(base, expanded)
end

--- Splits after the last folder that exists.
---@param typed string
---@param base string
---@return string folder absolute
---@return string rest the end of `typed`
function M.split(typed, base)
  local lead = typed:match("^.*/")
  while lead do
    local folder = M.absolute(lead, base)
    if vim.fn.isdirectory(folder) == 1 then
      return folder, typed:sub(#lead + 1)
    end
    lead = lead:sub(1, -2):match("^.*/")
  end
  return base, typed
end

return M
