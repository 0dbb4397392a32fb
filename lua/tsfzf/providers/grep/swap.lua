--- Looks for a file's swap files without making one.
local M = {}

--- Neovim counts down from .swp for each name that is taken.
local ENDINGS = "ponmlkjihg"

---@param path string with its links resolved
---@param entry string of 'directory'
---@return string name without its last letter
local function stem_in(path, entry)
  local folder, name = vim.fs.dirname(path), vim.fs.basename(path)
  if entry == "." then
    return ("%s/%s.sw"):format(folder, name:match("^%.") and name or "." .. name)
  end
  local place = entry:match("^%./") and folder .. entry:sub(2) or entry
  return ("%s/%s.sw"):format(place, entry:match("//$") and path:gsub("/", "%%") or name)
end

--- Files of the same name share the names of their swap files in one folder, so each is asked whose it is.
---@param file string absolute
---@return boolean
function M.exists_for(file)
  local path = vim.uv.fs_realpath(file) or file
  for _, entry in ipairs(vim.opt.directory:get()) do
    local stem = stem_in(path, entry)
    for ending in ENDINGS:gmatch(".") do
      local info = vim.uv.fs_stat(stem .. ending) and vim.fn.swapinfo(stem .. ending)
      if info and (not info.fname or vim.uv.fs_realpath(vim.fn.fnamemodify(info.fname, ":p")) == path) then
        return true
      end
    end
  end
  return false
end

return M
