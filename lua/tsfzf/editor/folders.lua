--- Resolves the folders and paths that users name.
local message = require("tsfzf.message")

local M = {}

M.PLACEHOLDERS = { "<root>", "<buffer>", "<buffer-root>" }
local ROOT_MARKERS = { ".git", ".jj", ".hg", ".svn", ".root" }
local GIT_TIMEOUT_MS = 2000

--- The editor's environment, with git's variables made absolute, since programs are started in other folders.
---@return table<string, string>
function M.environment()
  local env = vim.fn.environ()
  for _, name in ipairs({ "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR" }) do
    if env[name] and env[name]:match("^[^/]") then
      env[name] = vim.fs.normalize(M.current() .. "/" .. env[name], { expand_env = false })
    end
  end
  return env
end

--- Only git knows: the environment or a setting may put the working tree where there is no `.git`.
---@param start string
---@return string?
local function git_top(start)
  local options = { cwd = start, env = M.environment() }
  local ok, process = pcall(vim.system, { "git", "rev-parse", "--show-toplevel" }, options)
  local result = ok and process:wait(GIT_TIMEOUT_MS)
  local top = result and result.code == 0 and result.stdout:match("^(/.*)\n$") or nil
  -- git resolves links, and the user's buffers have the name by which the folder was reached.
  for folder in vim.fs.parents(start .. "/.") do
    if top and vim.uv.fs_realpath(folder) == top then
      return folder
    end
  end
  return top
end

---@param start string
---@param markers? string[]
---@return string the nearest folder from `start` upwards that holds a marker, else `start`
function M.root(start, markers)
  if vim.deep_equal(markers, { ".git" }) then
    return git_top(start) or start
  end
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

---@param path string absolute
---@return string the path if it is a folder, else the nearest one above it that exists
local function nearest_folder(path)
  while path ~= "/" and vim.fn.isdirectory(path) == 0 do
    path = vim.fs.dirname(path)
  end
  return vim.fs.normalize(path, { expand_env = false })
end

--- The current folder. If that has been deleted, the nearest one above it stands in.
---@return string folder, string? problem
function M.current()
  local cwd = vim.fn.getcwd()
  if cwd == "" then
    cwd = (vim.uv.fs_readlink("/proc/self/cwd") or vim.env.PWD or "/"):gsub(" %(deleted%)$", "")
  end
  if vim.fn.isdirectory(cwd) == 1 then
    return cwd
  end
  return nearest_folder(cwd:match("^/.*") or "/"), "the current folder no longer exists"
end

--- What the buffers of each scheme stand for on disk.
---@type table<string, fun(name: string): string?>
local SCHEMES = {
  oil = function(name)
    return name:match("^oil://(.*)")
  end,
  fugitive = function(name)
    local known, real = pcall(vim.fn.FugitiveReal, name)
    return known and (real ~= "" and real or vim.fn.FugitiveWorkTree()) or nil
  end,
  term = function(name)
    local started = vim.fs.normalize(name:match("^term://(.-)//") or "", { expand_env = false })
    return require("tsfzf.editor.process").folder({ pid = vim.b.terminal_job_pid, cwd = started })
  end,
}

---@return string? path of the file or folder that the current buffer shows; none if it has no name
---@return string? problem
local function buffer_path()
  local name = vim.bo.filetype == "netrw" and vim.b.netrw_curdir or vim.api.nvim_buf_get_name(0)
  local scheme = vim.bo.buftype == "terminal" and "term" or name:match("^(%a[%w+.-]*):/")
  if not scheme then
    return name:match("^/.*")
  end
  local path = SCHEMES[scheme] and SCHEMES[scheme](name)
  if path and path:sub(1, 1) == "/" then
    return path
  end
  return nil, ("cannot tell the folder of a %s:// buffer"):format(scheme)
end

---@return string folder, string? problem
local function buffer_folder()
  local path, problem = buffer_path()
  if path then
    return nearest_folder(path)
  end
  local cwd, gone = M.current()
  return cwd, problem or gone
end

--- Expands `%` and its modifiers.
---@param word string
---@return string
local function expand_buffer(word)
  local path, problem = buffer_path()
  if problem then
    message.fail("%s", problem)
  end
  if not path or path == vim.api.nvim_buf_get_name(0) then
    return vim.fn.expand(word)
  end
  return vim.fn.fnamemodify(path, word:sub(2))
end

--- A name that exists is taken as it is. Only otherwise are `~`, `$NAME` and `%` expanded; nothing is globbed or run.
---@param path string
---@param base? string by default the current folder
---@return string? absolute
local function find(path, base)
  local expanded = path:match("^%%[:phtre~.]*$") and expand_buffer(path) or vim.fs.normalize(path)
  for _, name in ipairs(path == "~" and { expanded } or { path, expanded }) do
    local absolute = name:sub(1, 1) == "/" and name or (base or M.current()) .. "/" .. name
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
---@return string absolute, string? problem why that folder only stands in for the one that was meant
function M.resolve(wanted, markers)
  if wanted == nil or wanted == "" or vim.list_contains(M.PLACEHOLDERS, wanted) then
    local start, problem = (vim.startswith(wanted or "", "<buffer") and buffer_folder or M.current)()
    if vim.endswith(wanted or "", "root>") then
      local root = M.root(start, markers)
      -- The root of a deleted folder is still its root.
      return root, (root == start or problem ~= select(2, M.current())) and problem or nil
    end
    return start, problem
  end
  local folder = find(wanted)
  return folder and vim.fn.isdirectory(folder) == 1 and folder or message.fail("no such folder: %s", wanted)
end

return M
