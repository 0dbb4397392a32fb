--- Spelling suggestions for the word at the cursor.
local typeahead = require("tsfzf.editor.typeahead")

local api = vim.api

local M = {}

local MAX_SUGGESTIONS = 50
local LETTERS = [=[\%([[:punct:][:digit:]]\@!\k\)\+]=]
local WORD = LETTERS .. [[\%('\%(]] .. LETTERS .. [[\)\)*]]

---@return { word: string, line: integer, byte: integer, suggestions: string[] }
function M.suggest()
  local line, cursor = unpack(api.nvim_win_get_cursor(0))
  local text = api.nvim_get_current_line():gsub("%z", " ")
  -- In Insert mode the cursor is behind the word just typed.
  cursor = vim.fn.mode() == "i" and math.max(0, cursor - 1) or cursor
  local word, from, to = "", 0, 0
  while from >= 0 and to <= cursor do
    word, from, to = unpack(vim.fn.matchstrpos(text, WORD, to))
  end
  if from < 0 then
    error("there is no word at the cursor", 0)
  end
  return { word = word, line = line, byte = from, suggestions = vim.fn.spellsuggest(word, MAX_SUGGESTIONS) }
end

---@param request { typing: tsfzf.Typing, word: string, line: integer, byte: integer, replacement: string }
function M.replace(request)
  local row, from, to = request.line - 1, request.byte, request.byte + #request.word
  if (api.nvim_buf_get_lines(0, row, row + 1, false)[1] or ""):sub(from + 1, to) ~= request.word then
    error(("%s is no longer there"):format(request.word), 0)
  end
  api.nvim_buf_set_text(0, row, from, row, to, { request.replacement })

  local typing = request.typing.mode == "i"
  api.nvim_win_set_cursor(0, { request.line, typing and from + #request.replacement - 1 or from })
  typeahead.press(typing and "a" or "")
end

return M
