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

---@class tsfzf.ActionSpec
---@field name string
---@field description string
---@field waits? boolean
---@field editor? boolean
---@field takes? "required"|"optional" an argument

---@class tsfzf.ProviderSpec
---@field name string
---@field aliases string[]
---@field description string
---@field internal? boolean
---@field preview boolean
---@field defaults tsfzf.Options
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

--- While `:Tsfzf build` runs.
M.building = false

---@param version string
---@return string
function M.mismatch(version)
  return ("the build is version %s but the plugin is %s; run :Tsfzf build"):format(version, M.version)
end

--- The host's registry, as the build saved it. Fails with the fix if there is no usable build.
---@return tsfzf.Manifest
function M.manifest()
  if manifest then
    return manifest
  end
  local file = io.open(M.root .. "/dist/manifest.json")
  local ok, read = false, nil
  if file then
    ok, read = pcall(vim.json.decode, file:read("*a"))
    file:close()
  end
  if not ok or not vim.uv.fs_stat(M.root .. "/dist/host.cjs") then
    message.fail(M.building and "still building; try again once it says built" or "not built yet; run :Tsfzf build")
  elseif read.version ~= M.version then
    message.fail("%s", M.mismatch(read.version))
  end
  manifest = read
  return read
end

function M.forget_manifest()
  manifest = nil
end

---@return string
function M.cache()
  return vim.fn.stdpath("cache") .. "/tsfzf"
end

return M
