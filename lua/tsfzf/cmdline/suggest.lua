--- Ghost suggestions: the rest of a line that the user may mean.
local candidates = require("tsfzf.cmdline.candidates")
local overlay = require("tsfzf.cmdline.overlay")
local cursor_word = require("tsfzf.cmdline.cursor_word")

local M = { enabled = true }

local FOLLOWERS_KEPT = 20

--- What was run after each command, newest first. Neovim's history drops repeats, and with them this order.
---@type table<string, string[]>
local followers = {}
local previous = ""

---@param line string
function M.ran(line)
  if line ~= "" then
    followers[previous] = { line, unpack(vim.list_slice(followers[previous] or {}, 1, FOLLOWERS_KEPT)) }
    previous = line
  end
end

---@param text string
---@return string
function M.first_word(text)
  return text:match("^[^%w_\128-\255]*[%w_\128-\255]*")
end

--- The first of the lines that goes on from what is typed.
---@param lines string[]
---@param typed string
---@param options { ignore: string?, max_length: integer }
---@return string?
function M.continuation(lines, typed, options)
  if not M.enabled or typed == "" or vim.fn.strchars(typed) > options.max_length then
    return nil
  end
  local ignore = options.ignore and vim.regex(options.ignore)
  for _, line in ipairs(lines) do
    if #line > #typed and vim.startswith(line, typed) and not (ignore and ignore:match_str(line)) then
      return line
    end
  end
end

--- Each gives whole lines, best first.
---@type table<string, fun(session: tsfzf.CmdlineSession, idle: boolean): string[]>
local STRATEGIES = {
  history = candidates.history,
  match_prev_cmd = function(session)
    -- An entry that was deleted from the history is not brought back.
    local entries = candidates.history(session)
    local kept = vim.tbl_filter(function(line)
      return vim.list_contains(entries, line)
    end, followers[previous] or {})
    return vim.list_extend(kept, entries)
  end,
  completion = function(session, idle)
    local word = idle and cursor_word.at_cursor(session.settings)
    if not word then
      -- Until the next pause, a suggestion holds for as long as the typing follows it.
      return { session.suggestion }
    end
    return vim.tbl_map(function(candidate)
      return word.head .. candidates.spell(word, candidate.text)
    end, candidates.unasked(session, word, candidates.native))
  end,
}

---@param session tsfzf.CmdlineSession
---@param idle boolean the typing has paused, so slow strategies may run
function M.update(session, idle)
  local options, line, found = session.settings.suggest, vim.fn.getcmdline(), nil
  local wanted = M.enabled and line ~= "" and vim.fn.getcmdpos() > #line and not session.searching
  if options and wanted and overlay.has_room() and session.settings.commands[cursor_word.command(line)] ~= false then
    for _, name in ipairs(options.strategies) do
      found = found or M.continuation(STRATEGIES[name](session, idle), line, options)
    end
  end
  session.suggestion = found
  overlay.ghost(found and found:sub(#line + 1))
end

return M
