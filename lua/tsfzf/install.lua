--- Where the plugin lives, and what its build left there.
local message = require("tsfzf.message")

local M = {}

M.root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h")

--- Equal to the version in package.json. The build must be of the same one.
M.version = "0.1.0"

---@class tsfzf.OptionSpec
---@field type string|string[]
---@field description string
---@field default? any
---@field values? string[]
---@field above? number
---@field annotation? string the LuaCATS type, where `type` says too little

---@class tsfzf.ActionSpec: tsfzf.Step an action without an argument is bound as it is
---@field name string
---@field description string
---@field waits? boolean
---@field editor? boolean
---@field takes? "required"|"optional" an argument

---@class tsfzf.ProviderSpec
---@field name string
---@field title? string
---@field aliases string[]
---@field description string
---@field internal? boolean
---@field preview boolean
---@field defaults tsfzf.OptionValues
---@field collect? string
---@field transient? boolean
---@field modules? string[] the files that the host must have read, for a provider of the user's
---@field options table<string, tsfzf.OptionSpec>
---@field actions tsfzf.ActionSpec[]
---@field keys table<string, string>

---@class tsfzf.Manifest
---@field version string
---@field options table<string, tsfzf.OptionSpec>
---@field actions tsfzf.ActionSpec[]
---@field keys table<string, string>
---@field providers tsfzf.ProviderSpec[]

---@type tsfzf.Manifest?
local manifest

--- Which build the manifest was read from.
---@type string?
local stamp

--- While a build runs.
M.building = false

---@param version string
---@return string
function M.mismatch(version)
  local fix = M.is_outdated() and "restart Neovim" or "run :Tsfzf build"
  return ("the build is version %s but the plugin is %s; %s"):format(version, M.version, fix)
end

---@param path string from the plugin's folder
---@return string?
function M.read(path)
  local file = io.open(M.root .. "/" .. path, "rb")
  if file then
    local content = file:read("*a")
    file:close()
    return content
  end
end

---@param path string from the plugin's folder
---@return table? value none if the file is missing or damaged
function M.read_json(path)
  local ok, value = pcall(vim.json.decode, M.read(path))
  return ok and type(value) == "table" and value or nil
end

---@param path string from the plugin's folder
---@return string? stamp changes whenever a build replaces the file
function M.stamp(path)
  local stat = vim.uv.fs_stat(M.root .. "/" .. path)
  return stat and ("%d %d %d"):format(stat.ino, stat.mtime.sec, stat.mtime.nsec)
end

--- A packed release has none, and cannot be built.
---@return boolean
function M.has_source()
  return vim.uv.fs_stat(M.root .. "/src") ~= nil
end

--- The plugin was updated to another version under a running editor, whose Lua no new build would fit.
---@return boolean
function M.is_outdated()
  return ((M.read_json("package.json") or {}).version or M.version) ~= M.version
end

--- Takes up the build on disk if it is a new one that fits.
---@return boolean changed, string? problem
function M.reload()
  local now = M.stamp("dist/manifest.json")
  if manifest and now == stamp then
    return false
  end
  local read = M.read_json("dist/manifest.json")
  local is_whole = read and M.stamp("dist/host.cjs")
  if read and is_whole and read.version == M.version then
    manifest, stamp = read, now
    return true
  elseif M.building then
    return false, "still building; try again once it says built"
  end
  return false, read and is_whole and M.mismatch(read.version) or "not built yet; run :Tsfzf build"
end

--- The host's registry, as the build saved it. Fails with the fix if there is no usable build.
---@return tsfzf.Manifest
function M.manifest()
  local problem = not manifest and select(2, M.reload())
  return manifest or message.fail("%s", problem)
end

---@return string
function M.cache()
  return vim.fn.stdpath("cache") .. "/tsfzf"
end

return M
