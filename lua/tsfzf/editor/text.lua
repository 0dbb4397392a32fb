--- A buffer's text as a whole.
local api = vim.api

local M = {}

---@param buf integer
---@param ending? string of each line; by default a newline
---@return string
function M.of(buf, ending)
  ending = ending or "\n"
  return table.concat(api.nvim_buf_get_lines(buf, 0, -1, false), ending) .. ending
end

local LINE_ENDS = { unix = "\n", dos = "\r\n", mac = "\r" }
--- iconv's names for what Neovim takes as big-endian.
local ICONV = { ["utf-16"] = "utf-16be", ["ucs-2"] = "ucs-2be" }

---@param buf integer
---@return string bytes what writing the buffer would store
function M.as_saved(buf)
  local options = vim.bo[buf]
  local ending, encoding = LINE_ENDS[options.fileformat], options.fileencoding
  local text = (options.bomb and "\239\187\191" or "") .. M.of(buf, ending)
  text = (options.endofline or options.fixendofline) and text or text:sub(1, -#ending - 1)
  text = options.endoffile and not options.fixendofline and text .. "\26" or text
  return encoding ~= "" and encoding ~= "utf-8" and vim.iconv(text, "utf-8", ICONV[encoding] or encoding) or text
end

--- Neovim 0.12 has renamed it.
---@diagnostic disable-next-line: deprecated
local diff = vim.text and vim.text.diff or vim.diff

---@param before string
---@param after string
---@return string unified with three lines of context
function M.diff(before, after)
  return diff(before, after, { ctxlen = 3 }) --[[@as string]]
end

---@param before string
---@param after string
---@return integer[][] hunks each the start and count of its old lines, then of its new ones
function M.hunks(before, after)
  return diff(before, after, { result_type = "indices" }) --[[@as integer[][] ]]
end

--- Setting 'undolevels' does that.
---@param buf integer
function M.end_undo_step(buf)
  api.nvim_buf_call(buf, function()
    vim.cmd("let &l:undolevels = &l:undolevels")
  end)
end

return M
