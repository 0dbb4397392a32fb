--- `fzf#run`: the executable, in a terminal window.
local install = require("tsfzf.install")
local late_keys = require("tsfzf.compat.fzf.late_keys")
local message = require("tsfzf.message")
local node = require("tsfzf.host.node")
local origins = require("tsfzf.ui.origin")
local typeahead = require("tsfzf.editor.typeahead")
local window = require("tsfzf.compat.fzf.window")

local M = {}

local FAILED, INTERRUPTED = 2, 130
local PATIENCE_MS = 3000

---@param words string[]
---@return string
local function quoted(words)
  return table.concat(vim.tbl_map(vim.fn["fzf#shellescape"], vim.tbl_map(tostring, words)), " ")
end

---@param path string
---@return string
local function read(path)
  local file = io.open(path, "rb")
  if not file then
    return ""
  end
  local text = file:read("*a")
  file:close()
  return text
end

--- A program that is fzf, also where Node is not on PATH.
---@return string
function M.program()
  local script = install.root .. "/dist/fzf.cjs"
  if node.program() == "node" then
    return script
  end
  local path = vim.fs.dirname(vim.fn.tempname()) .. "/fzf-" .. vim.fn.sha256(node.program()):sub(1, 8)
  if vim.fn.executable(path) == 0 then
    vim.fn.writefile({ "#!/bin/sh", ('exec %s "$@"'):format(quoted({ vim.fn.exepath(node.program()), script })) }, path)
    vim.fn.setfperm(path, "rwx------")
  end
  return path
end

--- Writes the script for `sh`, and the input if it is a list.
---@param spec table
---@param folder string for the files of this run
---@return string path
local function write_script(spec, folder)
  local function file(name)
    return quoted({ folder .. "/" .. name })
  end
  local options = type(spec.options) == "table" and quoted(spec.options) or spec.options or ""
  local lines = { ('pick() { %s "$@" --no-height --no-tmux; }'):format(quoted({ M.program() })) }
  -- Keys that arrive just as the picker ends meet the terminal's own line editing, which would swallow CTRL-V.
  table.insert(lines, "stty -iexten")
  local input = "< " .. file("input")
  if type(spec.source) == "table" then
    vim.fn.writefile(vim.tbl_map(tostring, spec.source), folder .. "/input")
  elseif spec.source and spec.source ~= "" then
    -- The shell would wait for the source of a pipeline. This one is hung up on when the shell ends.
    table.insert(lines, "mkfifo " .. file("input"))
    table.insert(lines, ("sh -c %s > %s 2> %s &"):format(quoted({ spec.source }), file("input"), file("complaint")))
  else
    input = ""
  end
  local command = ("pick %s %s"):format(quoted(window.flags(spec)), options)
  vim.list_extend(lines, {
    ("(eval %s) %s > %s"):format(quoted({ command }), input, file("output")),
    "status=$?",
    late_keys.script(file("keys")),
    "exit $status",
  })
  vim.fn.writefile(vim.split(table.concat(lines, "\n"), "\n"), folder .. "/script")
  return folder .. "/script"
end

---@param output string
---@return string[]
local function lines_of(output)
  local lines = vim.split(output, output:sub(-1) == "\0" and "\0" or "\n", { plain = true })
  if lines[#lines] == "" then
    table.remove(lines)
  end
  -- writefile() has made a NUL of each newline in an item.
  return vim.tbl_map(function(line)
    return (line:gsub("%z", "\n"))
  end, lines)
end

---@param spec table
---@param finish fun(lines: string[], status: integer): boolean calls the sinks, and says whether they succeeded
local function start(spec, finish)
  require("tsfzf.editor.mode").refuse_command_line_window()
  if not require("tsfzf.ui.building").await() then
    return finish({}, INTERRUPTED)
  end
  install.manifest()
  if node.missing() then
    message.fail("%s", node.missing())
  end
  local cwd = spec.dir and require("tsfzf.editor.folders").resolve(spec.dir) or vim.fn.getcwd()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  local script, origin = write_script(spec, folder), origins.capture()
  local close, shown = window.open(spec), ""
  local stage = "picking" ---@type "picking"|"ending"|"ended"

  local function ended(_, status)
    stage = "ended"
    local output, keys, complaint = read(folder .. "/output"), read(folder .. "/keys"), read(folder .. "/complaint")
    vim.fn.delete(folder, "rf")
    origins.return_to_window(origin)
    close()
    origins.restore_cursor(origin)
    -- Closing the window hangs up on the shell.
    status = status > 128 and INTERRUPTED or status
    if status > 1 then
      typeahead.in_normal_mode(function()
        origins.restore_mode(origin)
        if status == FAILED then
          local cause = shown:gsub("\27%[[0-?]*[ -/]*[@-~]", ""):match("([^\r\n]*)%s*$")
          typeahead.abandon((cause:gsub("^.*tsfzf: ", "")))
        end
      end)
    end
    if status ~= 0 and complaint ~= "" then
      message.error("the source said: " .. complaint:match("[^\n]*"))
    end
    -- Still in Terminal mode, as sinks written for fzf expect.
    if finish(lines_of(output), status) and status ~= FAILED then
      vim.api.nvim_feedkeys(late_keys.decode(keys), "t", false)
    end
  end

  local function take_keys_back(job)
    late_keys.send_mark(job)
    vim.wait(PATIENCE_MS, function()
      return stage == "ended"
    end, 1)
  end

  local ok, err = pcall(require("tsfzf.editor.jobs").start_terminal, { "sh", script }, {
    cwd = cwd,
    env = { TSFZF_FLOAT = "0" },
    on_stdout = function(job, lines)
      shown = (shown .. table.concat(lines, "\n")):sub(-1000)
      if stage == "picking" and vim.uv.fs_stat(folder .. "/keys") then
        stage = "ending"
        -- A job's exit is not reported while one of its callbacks runs.
        vim.schedule_wrap(take_keys_back)(job)
      end
    end,
    on_exit = ended,
  })
  if not ok then
    close()
    error(err, 0)
  end
  local buf = vim.api.nvim_get_current_buf()
  message.guard(vim.api.nvim_set_option_value, "filetype", "fzf", { buf = buf })
  if vim.fn.getchar(1) ~= 0 then
    -- Until the executable has the terminal, CTRL-V and its kin would be taken for line editing.
    vim.wait(PATIENCE_MS, function()
      return shown ~= "" or not vim.api.nvim_buf_is_valid(buf)
    end, 5)
  end
  typeahead.in_normal_mode(function()
    if vim.api.nvim_get_current_buf() == buf then
      typeahead.press("i")
    end
  end)
end

---@param number integer by which fzf.vim knows the run
---@param spec table the dictionary of `fzf#run`, without its functions
function M.run(number, spec)
  local function finish(lines, status)
    local ok, err = pcall(vim.fn["fzf#_finish"], number, lines, status)
    if not ok then
      typeahead.abandon(message.cause(err))
    end
    return ok
  end
  local ok, err = pcall(start, spec, finish)
  if not ok then
    typeahead.abandon(message.cause(err))
    finish({}, FAILED)
  end
end

return M
