--- Gathers Neovim's own completions for a word, and applies the user's hooks to them.
local folders = require("tsfzf.cmdline.recent_folders")
local message = require("tsfzf.message")
local cursor_word = require("tsfzf.cmdline.cursor_word")

local M = {}

---@class tsfzf.Candidate
---@field text string as it is meant, not escaped
---@field group? string
---@field detail? string
---@field label? string the part that is shown and matched

--- A command whose completion takes longer than this gets none unasked for a while.
local SLOW_MS, REST_MS = 250, 60000
---@type table<string, number>
local resting_until = {}

--- Neovim searches these by what is typed, and has no useful list for an empty word.
local SEARCHED = { help = true, tag = true, tag_listfiles = true }
local SHELL_SPECIALS = " \t\n*?[]{}`$\\%#'\"|!<>();&"

---@param word tsfzf.Word
---@param text string
---@return tsfzf.Candidate[]
local function ask_neovim(word, text)
  local ok, found = pcall(vim.fn.getcompletion, word.head .. text, "cmdline")
  return vim.tbl_map(function(name)
    local group = word.is_path and (name:sub(-1) == "/" and "folder" or "file") or word.kind:gsub("^custom.*", "")
    if word.kind == "command" and name:match("^%u") and name ~= "Next" then
      group = "user command"
    end
    return { text = name, group = group ~= "" and group or "argument" }
  end, ok and found or {})
end

---@param word tsfzf.Word
---@param found tsfzf.Candidate[]
---@return tsfzf.Candidate[]
local function finish(word, found)
  local hooks, seen, result = word.hooks, {}, {}
  local ok, changed = true, nil
  if hooks.candidates then
    ok, changed = pcall(hooks.candidates --[[@as function]], vim.deepcopy(found), word)
  end
  if not ok or (changed ~= nil and not vim.islist(changed)) then
    message.fail("the candidates hook of :%s %s", word.command, ok and "must return a list" or "failed: " .. changed)
  end
  for _, entry in ipairs(changed or found) do
    local candidate = type(entry) == "table" and entry or { text = entry }
    if type(candidate.text) ~= "string" then
      message.fail("a candidate for :%s has no text", word.command)
    elseif not seen[candidate.text] then
      seen[candidate.text] = true
      candidate.group = candidate.group or "argument"
      local in_folder = word.is_path and candidate.group ~= "recent" and word.text ~= word.query
      candidate.label = in_folder and not word.text:find("*", 1, true) and candidate.text:match("[^/]*/?$")
        or candidate.text
      table.insert(result, candidate)
    end
  end
  local sort = hooks.sort
  if type(sort) == "function" then
    table.sort(result, sort)
  end
  return result
end

--- `histget()` walks the list for each entry, so the time to read it grows with the square of this.
local MAX_HISTORY = 2000

---@param session tsfzf.CmdlineSession
---@return string[] commands newest first
function M.history(session)
  session.history = session.history
    or require("tsfzf.providers.editor.inventory").history({ prompt = ":", limit = MAX_HISTORY })
  return session.history
end

--- What Neovim's own Tab would offer.
---@param _ tsfzf.CmdlineContext
---@param word tsfzf.Word
---@return tsfzf.Candidate[]
function M.native(_, word)
  return finish(word, ask_neovim(word, word.text))
end

--- Also what Neovim offers before the query is typed, for fuzzy matching to choose from.
---@param session tsfzf.CmdlineContext
---@param word tsfzf.Word
---@return tsfzf.Candidate[]
function M.wide(session, word)
  local stem = word.text:sub(1, #word.text - #word.query) .. word.query:match("^[-.]?%-?")
  local key, found = word.head .. stem, ask_neovim(word, word.text)
  if stem ~= word.text and not SEARCHED[word.kind] then
    session.cache[key] = session.cache[key] or ask_neovim(word, stem)
    vim.list_extend(found, session.cache[key])
  end
  if word.command:match("^[lt]?ch?d") and word.is_path and word.text == word.query then
    for _, folder in ipairs(folders.list()) do
      table.insert(found, { text = folder, group = "recent" })
    end
  end
  return finish(word, found)
end

--- Gathers without a key having asked for it, so only where that is quick and has no effects.
---@param session tsfzf.CmdlineContext
---@param word tsfzf.Word
---@param gather fun(session: tsfzf.CmdlineContext, word: tsfzf.Word): tsfzf.Candidate[]
---@return tsfzf.Candidate[]
function M.unasked(session, word, gather)
  local started = vim.uv.hrtime() / 1e6
  -- Neovim runs what is between backticks, hands braces and quotes to the shell, and walks a whole tree for **.
  local has_effects = (word.head .. word.text):find("`") or (word.is_path and word.text:gsub("\\.", ""):find("[*{']"))
  if has_effects or started < (resting_until[word.command] or 0) then
    return {}
  end
  local ok, found = pcall(gather, session, word)
  if not ok or vim.uv.hrtime() / 1e6 - started > SLOW_MS then
    resting_until[word.command] = started + REST_MS
  end
  return ok and found or error(found, 0)
end

--- The candidates that hold the query's characters in order, best first, without asking the host.
---@param found tsfzf.Candidate[]
---@param word tsfzf.Word
---@return tsfzf.Candidate[]
function M.narrow(found, word)
  local query = M.query(word)
  if query == "" then
    return found
  end
  local matches = vim.fn.matchfuzzy(found, query, { key = "label", matchseq = 1 })
  if word.hooks.sort == nil then
    return matches
  end
  local matched = {}
  for _, match in ipairs(matches) do
    matched[match.text] = true
  end
  return vim.tbl_filter(function(candidate)
    return matched[candidate.text]
  end, found)
end

---@param word tsfzf.Word
---@return string
function M.query(word)
  return (word.is_path or word.kind == "buffer") and cursor_word.unescape(word.query) or word.query
end

--- Text as the command must be given it.
---@param word tsfzf.Word
---@param text string
---@return string
function M.escape(word, text)
  if not (word.is_path or word.kind == "buffer" or word.kind == "shellcmd") then
    return text
  elseif word.command == "!" or word.command == "terminal" then
    return vim.fn.escape(text, SHELL_SPECIALS)
  elseif word.command:match("^set") then
    return vim.fn.escape(text, ' \t\\|"')
  end
  return vim.fn.fnameescape(text)
end

--- What goes on the line for a chosen candidate.
---@param word tsfzf.Word
---@param text string
---@return string
function M.spell(word, text)
  local escaped = M.escape(word, text)
  return word.hooks.insert and word.hooks.insert(escaped, word) or escaped
end

return M
