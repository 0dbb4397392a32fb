--- Resolves the folders and paths that users name.
local message = require("tsfzf.message")

local M = {}

M.PLACEHOLDERS = { "<root>", "<buffer>", "<buffer-root>" }
local ROOT_MARKERS = { ".git", ".hg", ".svn", ".root" }

---@param start string
---@param markers? string[]
---@return string the nearest folder from `start` upwards that holds a marker, else `start`
function M.root(start, markers)
  local folder = start
  while true do
    for _, marker in ipairs(markers or ROOT_MARKERS) do
      if vim.uv.fs_stat(folder .. "/" .. marker) then
        return folder
      end
    end
    local parent = vim.fs.dirname(folder)
    if parent == folder then
      return start
    end
    folder = parent
  end
end

---@return string
local function current_folder()
  local cwd = vim.fn.getcwd()
  return cwd ~= "" and cwd or message.fail("the current folder no longer exists")
end

---@return string the folder of the current buffer's file, else the current folder
local function buffer_folder()
  local name = vim.api.nvim_buf_get_name(0)
  local folder = vim.fn.isdirectory(name) == 1 and name or vim.fs.dirname(name)
  return name:sub(1, 1) == "/" and vim.fn.isdirectory(folder) == 1 and folder or current_folder()
end

--- A name that exists is taken as it is. Only otherwise are `~`, `$NAME` and `%` expanded; nothing is globbed or run.
---@param path string
---@param base? string by default the current folder
---@return string? absolute
local function find(path, base)
  local expanded = path:match("^%%[:phtre~.]*$") and vim.fn.expand(path) or vim.fs.normalize(path)
  for _, name in ipairs(path == "~" and { expanded } or { path, expanded }) do
    local absolute = name:sub(1, 1) == "/" and name or (base or current_folder()) .. "/" .. name
    if vim.uv.fs_stat(absolute) then
      return vim.fs.normalize(absolute, { expand_env = false })
    end
  end
end

---@param path string
---@param base string
---@return string absolute
function M.existing_path(path, base)
  return find(path, base)
    or message.fail(
      "no such file or folder: %s%s",
      path,
      path:find("[/.]") and "" or "; to search for it, write --query=" .. path
    )
end

---@param wanted? string a path, `<root>`, `<buffer>` or `<buffer-root>`; by default the current folder
---@param markers? string[]
---@return string absolute
function M.resolve(wanted, markers)
  if wanted == nil or wanted == "" then
    return current_folder()
  elseif wanted == "<root>" then
    return M.root(current_folder(), markers)
  elseif wanted == "<buffer>" then
    return buffer_folder()
  elseif wanted == "<buffer-root>" then
    return M.root(buffer_folder(), markers)
  end
  local folder = find(wanted)
  return folder and vim.fn.isdirectory(folder) == 1 and folder or message.fail("no such folder: %s", wanted)
end

return M
