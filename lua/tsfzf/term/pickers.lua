--- What the terminals' pickers ask of the editor. The calls are typed in src/providers/term/calls.ts.
local list = require("tsfzf.term.list")
local message = require("tsfzf.message")
local window = require("tsfzf.term.window")
local api = vim.api

local M = {}

local WINTYPES = { split = "split", vsplit = "vsplit" }

--- Every terminal, in any scope, the last used first.
---@return table[]
function M.list()
  local terminals = list.all()
  table.sort(terminals, function(a, b)
    return a.used > b.used
  end)
  return vim.tbl_map(function(terminal)
    local folder = require("tsfzf.editor.process").folder(terminal)
    return vim.tbl_extend("error", list.describe(terminal), { label = list.label(terminal), folder = folder })
  end, terminals)
end

--- The rows down to the last that has text.
---@param buf integer
---@param limit? integer
---@return string[]
local function rows_of(buf, limit)
  local last = api.nvim_buf_call(buf, function()
    return vim.fn.prevnonblank(vim.fn.line("$"))
  end)
  local first = limit and math.max(0, last - limit) or 0
  return api.nvim_buf_get_lines(buf, first, last, false)
end

--- The output as it was printed: rows that the terminal has wrapped are joined again.
---@param buf integer
---@return { row: integer, rows: string[] }[]
function M.lines(buf)
  local terminal, lines, wrapped = list.of_buffer(buf), {}, false
  if not terminal then
    return lines
  end
  for number, row in ipairs(rows_of(buf)) do
    if wrapped then
      table.insert(lines[#lines].rows, row)
    elseif row ~= "" then
      table.insert(lines, { row = number, rows = { row } })
    end
    wrapped = terminal.widths[api.nvim_strwidth(row)]
  end
  return lines
end

---@param request { bufnr: integer, rows: integer }
---@return { rows: string[], raw: string }?
function M.screen(request)
  local terminal = list.of_buffer(request.bufnr)
  return terminal and { rows = rows_of(terminal.buf, request.rows), raw = terminal.output:tail() }
end

---@param since integer the version of the last answer
---@return tsfzf.Later
function M.changes(since)
  return function(resolve)
    return list.after_change(since, function(version)
      local printed, roster = {}, {}
      for i, terminal in ipairs(list.all()) do
        printed[#printed + 1] = terminal.changed > since and terminal.buf or nil
        roster[i] = ("%d:%s"):format(terminal.buf, terminal.status)
      end
      resolve({ version = version, printed = printed, roster = table.concat(roster, " ") })
    end)
  end
end

--- Rows move as old output scrolls away, so the nearest one with that text is taken.
---@param row integer
---@param text string
---@return integer
local function find_row(row, text)
  local rows = api.nvim_buf_get_lines(0, 0, -1, false)
  for distance = 0, math.max(row, #rows) do
    for _, number in ipairs({ row - distance, row + distance }) do
      if rows[number] == text then
        return number
      end
    end
  end
  return math.min(row, #rows)
end

---@param request { bufnr: integer, opener: tsfzf.Opener, row: integer?, text: string? }
function M.show(request)
  local terminal = list.of_buffer(request.bufnr) or message.fail("that terminal has closed")
  if request.opener == "tab" then
    window.hide(terminal)
    vim.cmd("tab sbuffer " .. terminal.buf)
  elseif WINTYPES[request.opener] then
    terminal.options.wintype, terminal.zoomed = WINTYPES[request.opener], false
    window.hide(terminal)
  end
  if not request.row then
    return window.show(terminal)
  end
  window.show(terminal, { insert = false })
  api.nvim_win_set_cursor(0, { find_row(request.row, request.text), 0 })
  require("tsfzf.editor.ex").normal("zz")
end

---@param bufnrs integer[]
function M.kill(bufnrs)
  for _, buf in ipairs(bufnrs) do
    local terminal = list.of_buffer(buf)
    if terminal then
      window.destroy(terminal)
    end
  end
end

---@param request { bufnr: integer, name: string }
function M.rename(request)
  list.get({ bufnr = request.bufnr }).options.name = request.name ~= "" and request.name or nil
  window.arrange()
end

---@param request { places: tsfzf.Place[], opener: tsfzf.Opener }
function M.open(request)
  require("tsfzf.term.files").open(request.places, request.opener)
end

---@param request { task: tsfzf.Task, opener: tsfzf.Opener }
function M.run_task(request)
  require("tsfzf.term.tasks").run(request.task, WINTYPES[request.opener])
end

return M
