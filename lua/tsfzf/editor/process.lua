--- What runs in a terminal right now. Linux says so in /proc, and macOS through ps and lsof.
local M = {}

local HAS_PROC = vim.uv.fs_stat("/proc/self/cmdline") ~= nil

---@param path string
---@return string
local function read(path)
  local file = io.open(path, "rb")
  local text = file and file:read("*a")
  if file then
    file:close()
  end
  return text or ""
end

---@param ... string
---@return string
local function ask(...)
  local ok, process = pcall(vim.system, { ... })
  local result = ok and process:wait(1000)
  return result and result.stdout or ""
end

---@alias tsfzf.Running { pid: integer?, cwd: string, status: integer? } a terminal's program

---@param terminal tsfzf.Running
---@return string pid of the leader of the foreground job
local function foreground(terminal)
  local pid = tostring(terminal.pid)
  local leader = HAS_PROC and read("/proc/" .. pid .. "/stat"):match("^.*%) %S+ %S+ %S+ %S+ %S+ (%d+)")
    or not HAS_PROC and ask("ps", "-o", "tpgid=", "-p", pid):match("^%s*(%d+)")
  return leader or pid
end

---@param terminal tsfzf.Running
---@return string the foreground program and its arguments
function M.command_line(terminal)
  local pid = foreground(terminal)
  return vim.trim(
    HAS_PROC and read("/proc/" .. pid .. "/cmdline"):gsub("%z", " ") or ask("ps", "-o", "args=", "-p", pid)
  )
end

---@param terminal tsfzf.Running
---@return string the folder that its shell has changed to
function M.folder(terminal)
  if terminal.status then
    return terminal.cwd
  end
  local pid = tostring(terminal.pid)
  local folder = HAS_PROC and vim.uv.fs_readlink("/proc/" .. pid .. "/cwd")
    or not HAS_PROC and ask("lsof", "-a", "-d", "cwd", "-Fn", "-p", pid):match("\nn([^\n]+)")
  return folder or terminal.cwd
end

return M
