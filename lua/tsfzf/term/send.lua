--- Sends text to a terminal's program, so that a block arrives whole.
local modes = require("tsfzf.editor.mode")
local message = require("tsfzf.message")
local api = vim.api

local M = {}

local BLOCKWISE = "\22"

--- Call in Visual mode, which it ends.
---@return string[]
local function selected()
  local mode, from, to = modes.selection_type(), vim.fn.getpos("v"), vim.fn.getpos(".")
  if mode == BLOCKWISE and vim.fn.winsaveview().curswant == vim.v.maxcol then
    local left = math.min(vim.fn.virtcol("v", true)[1], vim.fn.virtcol(".", true)[1])
    local lines = vim.fn.getbufline("%", math.min(from[2], to[2]), math.max(from[2], to[2]))
    modes.leave_visual()
    return vim.tbl_map(function(line)
      return vim.fn.matchstr(line, ([[\%%>%dv.*]]):format(left - 1))
    end, lines)
  end
  local lines = vim.fn.getregion(from, to, { type = mode })
  modes.leave_visual()
  return lines
end

--- The text that is selected, else the lines of the range, else the cursor's line.
---@param range? { [1]: integer, [2]: integer, visual: boolean? } `visual` says that it is the last selection's
---@return string[]
function M.selection(range)
  if range and range.visual then
    local view = vim.fn.winsaveview()
    require("tsfzf.editor.ex").normal("gv")
    local lines = selected()
    vim.fn.winrestview(view)
    return lines
  elseif not range and modes.is_visual() then
    return selected()
  elseif range and (type(range[1]) ~= "number" or type(range[2]) ~= "number") then
    message.fail("range must be two line numbers")
  end
  return range and vim.fn.getbufline("%", range[1], range[2]) or { api.nvim_get_current_line() }
end

---@param lines string[]
---@return string[]
function M.dedent(lines)
  local common
  for _, line in ipairs(lines) do
    local indent = line:match("^(%s*)%S")
    common = common or indent
    while indent and not vim.startswith(indent, common) do
      common = common:sub(1, -2)
    end
  end
  return vim.tbl_map(function(line)
    return line:sub(#(common or "") + 1)
  end, lines)
end

--- Neovim holds its own paste back while a TermRequest is pending, as at fish's prompt, so Enter could overtake that.
---@param terminal tsfzf.Terminal
---@param lines string[]
---@return string
local function as_paste(terminal, lines)
  -- Tabs are part of the text. An escape could end the paste early, and have the rest taken for keys.
  local text = table.concat(lines, "\n"):gsub("[\b\27\127]", "")
  return terminal.output.wants_bracketed_paste and "\27[200~" .. text .. "\27[201~" or text
end

---@param terminal tsfzf.Terminal
---@param lines string[] more than one
---@param filetype? string
---@return string[]
local function for_program(terminal, lines, filetype)
  local running = require("tsfzf.editor.process").command_line(terminal)
  local words = " " .. running:lower() .. " "
  -- The file's type speaks for a prompt that runs out of sight, as over ssh.
  if filetype == "python" or words:find("[ /]%l?%l?python[%d.]* ") or words:find("[ /]pypy[%d.]* ") then
    return require("tsfzf.term.python").for_prompt(lines)
  elseif words:gsub(" %-%S+", ""):find("[ /]nodej?s? $") then
    -- Node's prompt runs each line that is complete by itself, even if the next starts with `.` or `else`.
    local file = vim.fn.tempname() .. ".js"
    vim.fn.writefile(lines, file)
    return { ".load " .. file }
  end
  return lines
end

--- Types lines as they are, with no Enter after the last.
---@param terminal tsfzf.Terminal
---@param lines string[]
function M.keys(terminal, lines)
  terminal.output:when_ready(function()
    if not terminal.status and api.nvim_buf_is_loaded(terminal.buf) then
      api.nvim_chan_send(terminal.job, table.concat(lines, "\r"))
    end
  end)
end

--- Ends with Enter.
---@param terminal tsfzf.Terminal
---@param lines string[]
---@param filetype? string of the buffer that they come from
function M.lines(terminal, lines, filetype)
  terminal.output:when_ready(function()
    if terminal.status or not api.nvim_buf_is_loaded(terminal.buf) then
      return
    end
    lines = #lines > 1 and for_program(terminal, lines, filetype) or lines
    -- One line goes as keys, so that it can also be CTRL-C or an escape.
    local text = lines[1] or ""
    if #lines > 1 or text:find("\t") then
      text = as_paste(terminal, lines)
    end
    api.nvim_chan_send(terminal.job, text .. "\r")
    for _, win in ipairs(vim.fn.win_findbuf(terminal.buf)) do
      api.nvim_win_set_cursor(win, { api.nvim_buf_line_count(terminal.buf), 0 })
    end
  end)
end

return M
