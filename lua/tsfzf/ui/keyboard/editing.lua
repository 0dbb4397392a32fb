--- The Emacs editing actions of the prompt. They keep their own cut text, and leave the registers alone.
local api = vim.api

local last_cut = ""

---@alias tsfzf.Motion fun(before: string, after: string, look?: tsfzf.Look): integer the byte to go to

---@param pattern string a Vim pattern for the text to pass over
---@return tsfzf.Motion
local function back(pattern)
  return function(before)
    return #before - #vim.fn.matchstr(before, pattern .. "$")
  end
end

---@param pattern string
---@return tsfzf.Motion
local function forward(pattern)
  return function(before, after)
    return #before + #vim.fn.matchstr(after, "^" .. pattern)
  end
end

local WORD, NOT_WORD = "[[:lower:][:upper:][:digit:]]*", "[^[:lower:][:upper:][:digit:]]*"
local char_back, char_forward = back("."), forward(".")

---@param usual tsfzf.Motion
---@param in_paths tsfzf.Motion under --filepath-word
---@return tsfzf.Motion
local function by_word(usual, in_paths)
  return function(before, after, look)
    return (look.pathWords and in_paths or usual)(before, after)
  end
end

local word_back = by_word(back(WORD .. NOT_WORD), back("[^/]*/*"))
local word_forward = by_word(forward(NOT_WORD .. WORD), forward("/*[^/]*"))
local SUBWORD = "[[:upper:]]*[[:lower:][:digit:]]*"
local subword_back, subword_forward = back("\\C" .. SUBWORD .. NOT_WORD), forward("\\C" .. NOT_WORD .. SUBWORD)
local to_start, to_end = back(".*"), forward(".*")

---@param edit fun(before: string, after: string, look: tsfzf.Look, argument?: string): string, string
---@return fun(picker: tsfzf.Picker, argument?: string)
local function editing(edit)
  return function(picker, argument)
    if picker.view.look.noInput then
      return
    end
    local pane = picker.view.input
    require("tsfzf.ui.keyboard.prompt").join(pane)
    local text, column = api.nvim_buf_get_lines(pane.buf, 0, 1, false)[1], api.nvim_win_get_cursor(pane.win)[2]
    local before, after = edit(text:sub(1, column), text:sub(column + 1), picker.view.look, argument)
    if before .. after ~= text then
      require("tsfzf.ui.keyboard.redo").unnoticed(api.nvim_buf_set_text, pane.buf, 0, 0, 0, #text, { before .. after })
    end
    api.nvim_win_set_cursor(pane.win, { 1, #before })
  end
end

---@param motion tsfzf.Motion
local function moving(motion)
  return editing(function(before, after, look)
    local text, column = before .. after, motion(before, after, look)
    return text:sub(1, column), text:sub(column + 1)
  end)
end

---@param motion tsfzf.Motion
---@param keep boolean whether `yank` can bring it back
local function deleting(motion, keep)
  return editing(function(before, after, look)
    local text, column = before .. after, motion(before, after, look)
    local from, to = math.min(column, #before), math.max(column, #before)
    if keep and to > from then
      last_cut = text:sub(from + 1, to)
    end
    return text:sub(1, from), text:sub(to + 1)
  end)
end

---@type table<string, fun(picker: tsfzf.Picker, argument?: string)>
return {
  ["beginning-of-line"] = moving(to_start),
  ["end-of-line"] = moving(to_end),
  ["backward-char"] = moving(char_back),
  ["forward-char"] = moving(char_forward),
  ["backward-word"] = moving(word_back),
  ["forward-word"] = moving(word_forward),
  ["backward-subword"] = moving(subword_back),
  ["forward-subword"] = moving(subword_forward),
  ["kill-subword"] = deleting(subword_forward, true),
  ["backward-kill-subword"] = deleting(subword_back, true),
  ["cut-query"] = editing(function(before, after)
    last_cut = before .. after
    return "", ""
  end),
  ["delete-char"] = deleting(char_forward, false),
  ["backward-delete-char"] = deleting(char_back, false),
  ["kill-word"] = deleting(word_forward, true),
  ["backward-kill-word"] = deleting(word_back, true),
  ["unix-word-rubout"] = deleting(back([[\S*\s*]]), true),
  ["unix-line-discard"] = deleting(to_start, true),
  ["kill-line"] = deleting(to_end, true),
  ["clear-query"] = editing(function()
    return "", ""
  end),
  put = editing(function(before, after, _, text)
    return before .. text:gsub("[\r\n]", " "), after
  end),
  yank = editing(function(before, after)
    return before .. last_cut, after
  end),
}
