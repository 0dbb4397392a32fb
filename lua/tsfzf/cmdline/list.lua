--- The live list: completions or history above the command line, ranked by the host.
local candidates = require("tsfzf.cmdline.candidates")

local overlay = require("tsfzf.cmdline.overlay")
local words = require("tsfzf.cmdline.word")

local M = {}

local MAX_ROWS = 500

---@class tsfzf.Menu
---@field word tsfzf.Word
---@field candidates tsfzf.Candidate[]
---@field matches? { index: integer, positions: integer[] }[] once the host has answered
---@field total? integer
---@field selected integer 0 for none
---@field line string what the command line holds while this menu is true
---@field position integer

--- The latest question to the host. An answer to any other is dropped.
---@type { number: integer, session: tsfzf.CmdlineSession, menu: tsfzf.Menu }?
local asked
local last_number = 0

---@param menu? tsfzf.Menu
---@return boolean
local function is_current(menu)
  return menu ~= nil and menu.line == vim.fn.getcmdline() and menu.position == vim.fn.getcmdpos()
end

---@param session tsfzf.CmdlineSession
local function draw(session)
  local menu, rows = assert(session.menu), {}
  local height = math.min(math.ceil(session.settings.list.height), math.max(1, vim.o.lines - vim.o.cmdheight - 2))
  local first = math.max(1, menu.selected - height + 1)
  local last = math.min(#menu.matches, first + height - 1)
  for at = first, last do
    local match = menu.matches[at]
    local candidate = menu.candidates[match.index + 1]
    local more = at == last and menu.total > last and ("+%d  "):format(menu.total - last) or ""
    table.insert(rows, {
      label = candidate.label,
      note = more .. candidate.group,
      positions = match.positions,
      selected = at == menu.selected,
    })
  end
  local word = menu.word
  overlay.list(rows, word.head .. (word.is_path and word.text:sub(1, #word.text - #word.query) or ""))
end

---@param session tsfzf.CmdlineSession
function M.close(session)
  session.menu, asked = nil, nil
  overlay.list(nil)
end

--- The line holds a row that the arrows put there, so the list stays as it is.
---@param session tsfzf.CmdlineSession
---@return boolean
function M.holds_selection(session)
  return is_current(session.menu) and session.menu.selected > 0
end

--- What the list is about, if there is to be one.
---@param session tsfzf.CmdlineSession
---@return tsfzf.Word?
local function subject(session)
  local options, line = session.settings.list, vim.fn.getcmdline()
  if not options or not overlay.has_room() then
    return nil
  elseif session.searching then
    return {
      command = "",
      kind = "history",
      head = "",
      text = line,
      tail = "",
      query = line,
      is_path = false,
      hooks = {},
    }
  end
  local word = vim.fn.strchars(line) >= options.min_input and words.at_cursor(session.settings)
  -- A range alone, such as a line number, is a whole command.
  if word and word.kind == "command" and word.text == "" and line ~= "" then
    return nil
  end
  return word and not (options.ignore and vim.regex(options.ignore):match_str(word.text)) and word or nil
end

---@param session tsfzf.CmdlineSession
---@return tsfzf.Candidate[]
local function past_commands(session)
  return vim.tbl_map(function(entry)
    return { text = entry, label = entry, group = "history" }
  end, candidates.history(session))
end

--- Asks the host for a ranking. The rows on screen stay until it comes.
---@param session tsfzf.CmdlineSession
function M.request(session)
  if M.holds_selection(session) then
    return
  end
  local word = subject(session)
  local found = word
    and (session.searching and past_commands(session) or candidates.unasked(session, word, candidates.wide))
  if not (word and found and found[1]) then
    return M.close(session)
  end
  -- A host that cannot start is reported by the first picker, not in the middle of a command.
  local ok, host = pcall(require("tsfzf.host").get)
  if not ok then
    return M.close(session)
  end
  last_number = last_number + 1
  local menu =
    { word = word, candidates = found, selected = 0, line = vim.fn.getcmdline(), position = vim.fn.getcmdpos() }
  asked = { number = last_number, session = session, menu = menu }
  host:send("cmdline", {
    kind = "rank",
    number = last_number,
    texts = vim.tbl_map(function(candidate)
      return candidate.label
    end, found),
    query = candidates.query(word),
    limit = MAX_ROWS,
    scheme = session.searching and "history" or word.is_path and "path" or "default",
    sort = word.hooks.sort == nil or word.hooks.sort == true,
  })
end

---@param ranking { number: integer, total: integer, matches: table[] }
function M.ranked(ranking)
  if asked and asked.number == ranking.number and is_current(asked.menu) then
    asked.menu.matches, asked.menu.total = ranking.matches, ranking.total
    asked.session.menu = asked.menu
    draw(asked.session)
  end
end

--- The list for the line as it stands. A key that comes before the host's answer gets Neovim's own fuzzy order.
---@param session tsfzf.CmdlineSession
---@return tsfzf.Word?, tsfzf.Candidate[]
local function listed(session)
  local menu = session.menu
  if menu and is_current(menu) then
    return menu.word, vim.tbl_map(function(match)
      return menu.candidates[match.index + 1]
    end, menu.matches)
  end
  local word = subject(session)
  if not word then
    return nil, {}
  end
  return word, candidates.narrow(session.searching and past_commands(session) or candidates.wide(session, word), word)
end

---@param session tsfzf.CmdlineSession
---@return boolean
function M.insert_top(session)
  local word, found = listed(session)
  local top = found[M.holds_selection(session) and session.menu.selected or 1]
  if not (word and top) then
    return false
  end
  M.close(session)
  session.searching = false
  words.replace(word, candidates.spell(word, top.text))
  return true
end

--- Inserts what all the rows that start with the word have in common.
---@param session tsfzf.CmdlineSession
---@return boolean
function M.insert_common(session)
  local word, found = listed(session)
  if not word or #found == 0 then
    return false
  end
  local query, common = candidates.query(word), nil
  for _, candidate in ipairs(found) do
    if vim.startswith(candidate.label, query) or vim.startswith(candidate.text, word.text) then
      common = common or candidate.text
      while not vim.startswith(candidate.text, common) do
        common = vim.fn.slice(common, 0, -1)
      end
    end
  end
  if common and #candidates.escape(word, common) > #word.text then
    words.replace(word, candidates.escape(word, common))
  end
  return true
end

--- The selected row goes on the line at once, so Enter always runs what the line shows.
---@param session tsfzf.CmdlineSession
---@param by integer
---@return boolean
function M.move(session, by)
  local menu = session.menu
  if not (menu and is_current(menu)) or #menu.matches == 0 or (menu.selected + by < 0 and not session.searching) then
    return false
  end
  menu.selected = (menu.selected + by) % (#menu.matches + 1)
  local word, match = menu.word, menu.matches[menu.selected]
  local text = match and candidates.spell(word, menu.candidates[match.index + 1].text) or word.text
  menu.line, menu.position = word.head .. text .. word.tail, #word.head + #text + 1
  words.replace(word, text)
  draw(session)
  return true
end

return M
