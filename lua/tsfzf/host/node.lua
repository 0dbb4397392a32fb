--- The Node that runs the host.
local M = {}

local OLDEST = "20.1.0"
local FIX = "install Node 20+ or set the node option"

--- What was chosen, by the value of PATH.
---@type table<string, string>
local chosen = {}

--- Only if there is another Node to turn to is the one on PATH started to ask its version.
---@return string
local function choose()
  local managed = require("tsfzf.host.managed_nodes").since(OLDEST)
  if #managed == 0 or not M.problem("node") then
    return "node"
  end
  return vim.iter(managed):find(function(program)
    return not M.problem(program)
  end) or "node"
end

--- The user's setting; else the one on PATH; else, if that will not do, the newest of a version manager.
---@return string
function M.program()
  local setting, path = require("tsfzf.config").get().node, vim.env.PATH or ""
  if setting then
    return (tostring(setting):gsub("^~/", function()
      return vim.uv.os_homedir() .. "/"
    end))
  elseif not chosen[path] or vim.fn.executable(chosen[path]) == 0 then
    chosen[path] = choose()
  end
  return chosen[path]
end

---@param program? string by default `M.program()`
---@return string path which means the same in any folder
function M.path(program)
  return vim.fn.fnamemodify(vim.fn.exepath(program or M.program()), ":p")
end

---@param program? string by default `M.program()`
---@return string? problem
function M.missing(program)
  program = program or M.program()
  if vim.fn.executable(program) == 0 then
    return ("%s was not found; %s"):format(program, FIX)
  end
end

--- Node reserves a gigabyte or more of addresses, and under a lower cap it ends with no useful word.
---@return string? remark
function M.address_cap()
  local ok, lines = pcall(vim.fn.readfile, "/proc/self/limits")
  local bytes = ok and table.concat(lines, "\n"):match("Max address space +(%d+)")
  return bytes and ("ulimit -v allows only %d KiB of addresses"):format(tonumber(bytes) / 1024) or nil
end

--- Starts Node to ask, so it is not for every start.
---@param program? string by default `M.program()`
---@return string? problem, string? version
function M.problem(program)
  program = program or M.program()
  if M.missing(program) then
    return M.missing(program)
  end
  -- In the host's folder, since a version manager's shim picks a Node by the folder.
  local options = { text = true, cwd = require("tsfzf.install").root }
  local started, process = pcall(vim.system, { M.path(program), "--version" }, options)
  local result = started and process:wait(5000)
  local version = result and result.stdout and result.stdout:match("^v(%d+%.%d+)")
  if not version then
    return ("%s does not run as Node; %s"):format(program, M.address_cap() or FIX)
  elseif vim.version.lt(version .. ".0", OLDEST) then
    return ("node %s is too old; %s"):format(version, version == "20.0" and FIX:gsub("20", "20.1") or FIX)
  end
  return nil, version
end

return M
