--- Carries out replacements in buffers, which keep each file's encoding and line ends.
local texts = require("tsfzf.editor.text")
local message = require("tsfzf.message")
local open = require("tsfzf.editor.open")
local api = vim.api

local M = {}

---@param buf integer
local function bring_up_to_date(buf)
  if api.nvim_buf_is_loaded(buf) then
    -- The hit is from the disk, unless the buffer has changes of its own.
    if not vim.bo[buf].modified then
      vim.cmd("silent checktime " .. buf)
    end
    return
  end
  -- bufload() prints the whole swap-file warning and asks nothing, so the clash is read off the swap file's name.
  require("tsfzf.editor.ex").with_option("shortmess", vim.o.shortmess .. "A", function()
    vim.cmd(("silent call bufload(%d)"):format(buf))
  end)
  if vim.fn.swapname(buf):match("%.sw[^p]$") then
    vim.cmd("silent! bunload " .. buf)
    message.fail("the file has a swap file")
  end
end

---@param request { place: tsfzf.Place, lines: integer[] }
---@return { bufnr: integer, fileencoding: string, lines: (string|false)[] }
function M.read(request)
  local buf = open.buffer_of(request.place)
  bring_up_to_date(buf)
  if vim.bo[buf].readonly or not vim.bo[buf].modifiable then
    message.fail("the file is read-only")
  end
  local lines = {}
  for i, line in ipairs(request.lines) do
    lines[i] = api.nvim_buf_get_lines(buf, line - 1, line, false)[1] or false
  end
  return { bufnr = buf, fileencoding = vim.bo[buf].fileencoding, lines = lines }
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

---@param request { bufnr: integer, edits: { line: integer, lines: string[] }[] } from the last line to the first
---@return integer[] lines left alone, because the file's encoding cannot hold their new text
function M.apply(request)
  local buf, unfit = request.bufnr, {}
  texts.end_undo_step(buf)
  for _, edit in ipairs(request.edits) do
    if fits((table.concat(edit.lines):gsub("%z", "")), vim.bo[buf].fileencoding) then
      api.nvim_buf_set_lines(buf, edit.line - 1, edit.line, true, edit.lines)
    else
      table.insert(unfit, edit.line)
    end
  end
  texts.end_undo_step(buf)
  if #unfit < #request.edits then
    vim.bo[buf].buflisted = true
    -- Otherwise saving would add a line end that the file never had.
    vim.bo[buf].fixendofline = vim.bo[buf].fixendofline and vim.bo[buf].endofline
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
