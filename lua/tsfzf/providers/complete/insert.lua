--- The editor's side of completion in Insert mode: what is being completed, and its replacement.
local texts = require("tsfzf.editor.text")
local modes = require("tsfzf.editor.mode")
local message = require("tsfzf.message")
local typeahead = require("tsfzf.editor.typeahead")
local api = vim.api

local M = {}

---@class tsfzf.Insertion see `Target` in src/providers/complete/insert.ts
---@field bufnr integer
---@field row integer from 0
---@field to integer the byte after the typed text
---@field typed string
---@field inserting boolean

--- Outside Insert mode, the character under the cursor counts as typed.
---@return string
local function text_before_cursor()
  if not vim.bo.modifiable or vim.bo.buftype == "terminal" then
    message.fail("this buffer cannot be changed")
  end
  local line, column = api.nvim_get_current_line(), api.nvim_win_get_cursor(0)[2]
  local under_cursor = modes.is_typing() and "" or vim.fn.matchstr(line, ".", column)
  return line:sub(1, column) .. under_cursor
end

---@return integer[]
local function buffers()
  local current = api.nvim_get_current_buf()
  local others = vim.tbl_filter(function(bufnr)
    return bufnr ~= current and vim.bo[bufnr].buflisted and api.nvim_buf_is_loaded(bufnr)
  end, api.nvim_list_bufs())
  return { current, unpack(others) }
end

---@param before string
---@param typed string the end of `before`
---@param fields table
---@return tsfzf.Insertion
local function target(before, typed, fields)
  -- The query starts as the typed text. The picker, if it opens, puts the keys that enter its prompt in front of this.
  typeahead.after("", function()
    if vim.bo.filetype == "tsfzf_input" then
      api.nvim_feedkeys((typed:gsub("%c", " ")), "in", true)
    end
  end)
  return vim.tbl_extend("error", fields, {
    bufnr = api.nvim_get_current_buf(),
    row = vim.fn.line(".") - 1,
    to = #before,
    typed = typed,
    inserting = modes.is_typing(),
  })
end

---@return tsfzf.Insertion
function M.word()
  local before, keyword = text_before_cursor(), ""
  for code = 33, 126 do
    keyword = keyword .. vim.fn.matchstr(string.char(code), [[\k]])
  end
  return target(before, vim.fn.matchstr(before, [[\k*$]]), {
    buffers = buffers(),
    keyword = keyword,
    dictionaries = vim.tbl_map(function(path)
      return (path:gsub("\\([, ])", "%1"))
    end, vim.fn.split(vim.o.dictionary, [[\\\@<!,]])),
  })
end

---@return tsfzf.Insertion
function M.line()
  local before = text_before_cursor()
  return target(before, before:match("^%s*(.*)"), { buffers = buffers() })
end

---@param options tsfzf.OptionValues
---@return tsfzf.Insertion
function M.path(options)
  local folders = require("tsfzf.editor.folders")
  local before = text_before_cursor()
  local typed = vim.fn.matchstr(before, [[\f*$]]):match("[^=,]*$")
  local folder, rest =
    require("tsfzf.editor.typed_path").split(typed, folders.resolve(options.cwd, options.root_markers))
  return target(before, rest, { folder = folder })
end

---@param request { target: tsfzf.Insertion, text: string }
function M.replace(request)
  local at = request.target
  local from = at.to - #at.typed
  local line = api.nvim_get_current_buf() == at.bufnr and api.nvim_buf_get_lines(0, at.row, at.row + 1, false)[1]
  if not line or line:sub(from + 1, at.to) ~= at.typed then
    message.fail("the line has changed, so %s was not inserted", request.text)
  end
  local lines = vim.split(request.text, "\n", { plain = true })
  texts.end_undo_step(0)
  api.nvim_buf_set_text(0, at.row, from, at.row, at.to, lines)
  texts.end_undo_step(0)
  api.nvim_win_set_cursor(0, { at.row + #lines, math.max(0, (#lines == 1 and from or 0) + #lines[#lines] - 1) })
  if at.inserting then
    typeahead.press("a")
  end
end

return M
