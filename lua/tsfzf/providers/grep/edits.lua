--- Carries out replacements in buffers, which keep each file's encoding and line ends.
local texts = require("tsfzf.editor.text")
local message = require("tsfzf.message")
local open = require("tsfzf.editor.open")
local api = vim.api

local M = {}

--- Whether saving a clean buffer would change its file, as .editorconfig or a modeline can make it do.
---@param buf integer
---@return boolean
local function would_reformat(buf)
  local file = io.open(api.nvim_buf_get_name(buf), "rb")
  local on_disk = file and file:read("*a")
  if file then
    file:close()
  end
  local rules = type(vim.b[buf].editorconfig) == "table" and vim.b[buf].editorconfig or {}
  return on_disk ~= texts.as_saved(buf)
    or (rules.trim_trailing_whitespace == "true" and texts.of(buf):find("[ \t]\n") ~= nil)
    or (rules.insert_final_newline == tostring(not vim.bo[buf].endofline))
end

--- ripgrep reads a file whose lines end in CR as one line, which Neovim may have split.
---@param buf integer
---@param place tsfzf.Place
---@return boolean
local function is_one_line_on_disk(buf, place)
  return not place.bufnr and vim.bo[buf].fileformat == "mac"
end

---@param request { place: tsfzf.Place, lines: integer[] }
---@return table see src/providers/grep/edits.ts
function M.read(request)
  local buf = open.buffer_of(request.place)
  local was_clean = api.nvim_buf_is_loaded(buf) and not vim.bo[buf].modified and vim.bo[buf].buftype == ""
  if not api.nvim_buf_is_loaded(buf) then
    require("tsfzf.providers.grep.loading").load(buf)
  elseif was_clean then
    -- The hit is from the disk, unless the buffer has changes of its own.
    vim.cmd("silent checktime " .. buf)
  end
  local options = vim.bo[buf]
  if options.readonly or not options.modifiable then
    message.fail("the file is read-only")
  end
  -- Otherwise saving would add a line end that the file never had, or drop the CTRL-Z that it ends in.
  options.fixendofline = options.fixendofline and options.endofline and not options.endoffile
  local lines = {}
  for i, line in ipairs(request.lines) do
    lines[i] = api.nvim_buf_get_lines(buf, line - 1, line, false)[1] or false
  end
  if is_one_line_on_disk(buf, request.place) then
    lines = { texts.of(buf, "\r"):sub(1, options.endofline and -1 or -2) }
  end
  return {
    bufnr = buf,
    fileencoding = options.fileencoding,
    lines = lines,
    alone = api.nvim_buf_line_count(buf) == 1 or is_one_line_on_disk(buf, request.place),
    reformats = was_clean and vim.uv.fs_stat(api.nvim_buf_get_name(buf)) ~= nil and would_reformat(buf),
  }
end

---@param text string
---@param encoding string
---@return boolean
local function fits(text, encoding)
  if encoding == "" or encoding:match("^utf") or encoding:match("^ucs") or not text:find("[\128-\255]") then
    return true
  end
  return vim.fn.iconv(vim.fn.iconv(text, "utf-8", encoding), encoding, "utf-8") == text
end

--- Takes the edits from the last line to the first.
---@param request { place: tsfzf.Place, bufnr: integer, edits: { line: integer, lines: string[] }[] }
---@return integer[] lines left alone, because the file's encoding cannot hold their new text
function M.apply(request)
  local buf, unfit = request.bufnr, {}
  texts.end_undo_step(buf)
  for _, edit in ipairs(request.edits) do
    if not fits((table.concat(edit.lines):gsub("%z", "")), vim.bo[buf].fileencoding) then
      table.insert(unfit, edit.line)
    elseif is_one_line_on_disk(buf, request.place) then
      local text = vim.bo[buf].endofline and edit.lines[1]:gsub("\r$", "") or edit.lines[1]
      api.nvim_buf_set_lines(buf, 0, -1, true, vim.split(text, "\r", { plain = true }))
    else
      api.nvim_buf_set_lines(buf, edit.line - 1, edit.line, true, edit.lines)
    end
  end
  texts.end_undo_step(buf)
  if #unfit < #request.edits then
    vim.bo[buf].buflisted = true
  end
  return unfit
end

--- Loading buffers leaves a redraw pending, which would wipe the message.
---@param text string
function M.report(text)
  vim.cmd.redraw()
  message.show(text)
end

return M
