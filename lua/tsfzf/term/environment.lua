--- What the programs in a terminal find in their environment.
local install = require("tsfzf.install")
local node = require("tsfzf.host.node")
local options = require("tsfzf.term.options")
local quote = require("tsfzf.term.shell").quote

local M = {}

local CLI = install.root .. "/dist/cli.cjs"

--- The script checks as it runs, so a terminal that was opened before the build works after it.
---@param arguments string put before the user's
---@return string
local function launcher(arguments)
  local program = vim.fn.exepath(node.program())
  program = quote(program ~= "" and program or node.program())
  local no_node = quote(("tsfzf: %s was not found; install Node or set the node option"):format(node.program()))
  return table.concat({
    "#!/bin/sh",
    ("[ -f %s ] || { echo 'tsfzf: not built yet; run :Tsfzf build' >&2; exit 2; }"):format(quote(CLI)),
    ("command -v %s >/dev/null || { echo %s >&2; exit 2; }"):format(program, no_node),
    ('exec %s %s %s"$@"'):format(program, quote(CLI), arguments),
    "",
  }, "\n")
end

--- The folder is named after its contents, so editors with different settings never overwrite each other's.
---@return string? folder none if it cannot be written
local function program_folder()
  local scripts = { tsfzf = launcher("") }
  if options.guise then
    scripts[options.guise.program] = launcher("edit ")
  end
  local folder = ("%s/tsfzf/bin/%s"):format(vim.fn.stdpath("cache"), vim.fn.sha256(vim.inspect(scripts)):sub(1, 12))
  for name, script in pairs(scripts) do
    local path = folder .. "/" .. name
    local draft = ("%s.%d"):format(path, vim.uv.os_getpid())
    local there = vim.fn.executable(path) == 1
      or pcall(function()
        vim.fn.mkdir(folder, "p", tostring(tonumber("700", 8)))
        vim.fn.writefile(vim.split(script, "\n"), draft, "b")
        assert(vim.uv.fs_chmod(draft, tonumber("700", 8)))
        assert(vim.uv.fs_rename(draft, path))
      end)
    if not there then
      return nil
    end
  end
  return folder
end

--- The path of a program that only terminals have on their PATH.
---@param name? string
---@return string?
function M.own_program(name)
  local folder = (name == "tsfzf" or (options.guise and name == options.guise.program)) and program_folder()
  return folder and folder .. "/" .. name or nil
end

---@param terminal tsfzf.Terminal
---@return table<string, string>
function M.of(terminal)
  local env = { TSFZF_TERM = tostring(terminal.buf) }
  local folder = program_folder()
  if not folder then
    return env
  end
  env.PATH = folder .. ":" .. (vim.env.PATH or "/usr/bin:/bin")
  -- By its full path, as a shell's profile may set PATH anew.
  local editor = quote(folder .. "/tsfzf") .. " edit --wait"
  if options.guise then
    env[options.guise.variable] = editor
  end
  -- Until the executable can run, git is better off with the user's own editor.
  if terminal.options.giteditor and vim.uv.fs_stat(CLI) and not node.missing() then
    env.GIT_EDITOR, env.HGEDITOR = editor, editor
  end
  return env
end

return M
