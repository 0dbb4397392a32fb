--- The Node that runs the host.
local M = {}

local OLDEST = 20
local FIX = ("install Node %d+ or set the node option"):format(OLDEST)

---@return string
function M.program()
  return (
    tostring(require("tsfzf.config").get().node or "node"):gsub("^~/", function()
      return vim.uv.os_homedir() .. "/"
    end)
  )
end

---@return string? problem
function M.missing()
  if vim.fn.executable(M.program()) == 0 then
    return ("%s was not found; %s"):format(M.program(), FIX)
  end
end

--- Node reserves a gigabyte or more of addresses, and under a lower cap it ends with no useful word.
---@return string? remark
function M.address_cap()
  local ok, lines = pcall(vim.fn.readfile, "/proc/self/limits")
  local bytes = ok and table.concat(lines, "\n"):match("Max address space +(%d+)")
  return bytes and ("ulimit -v allows only %d KiB of addresses"):format(tonumber(bytes) / 1024) or nil
end

--- Starts Node to ask, so it is for explaining a failure, not for every start.
---@return string? problem, string? version
function M.problem()
  if M.missing() then
    return M.missing()
  end
  local result = vim.system({ M.program(), "--version" }, { text = true }):wait(5000)
  local version = result and result.stdout and result.stdout:match("^v(%d+%.%d+)")
  if not version then
    return ("%s does not run as Node; %s"):format(M.program(), M.address_cap() or FIX)
  elseif tonumber(version:match("%d+")) < OLDEST then
    return ("node %s is too old; %s"):format(version, FIX)
  end
  return nil, version
end

return M
