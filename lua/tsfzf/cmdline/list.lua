--- The live list: completions or history above the command line, ranked by the host.
local candidates = require("tsfzf.cmdline.candidates")
local neighbours = require("tsfzf.cmdline.neighbours")
local overlay = require("tsfzf.cmdline.overlay")
local cursor_word = require("tsfzf.cmdline.cursor_word")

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
  -- One row is kept for the count of those out of sight.
  local height = math.min(math.ceil(session.settings.list.height), (overlay.list_space() or { rows = 1 }).rows - 1)
  local first = math.max(1, menu.selected - height + 1)
  local last = math.min(#menu.matches, first + height - 1)
  for at = first, last do
    local match = menu.matches[at]
    local candidate = menu.candidates[match.index + 1]
    table.insert(rows, {
      label = candidate.label,
      note = candidate.group,
      positions = match.positions,
      selected = at == menu.selected,
    })
  end
  local word = menu.word
  local head = word.head .. (word.is_path and word.text:sub(1, #word.text - #word.query) or "")
  overlay.list(rows, head, menu.total - #rows)
end

---@param session tsfzf.CmdlineSession
function M.close(session)
  session.menu, asked = nil, nil
  overlay.list(nil)
end

--- The line holds a row that a key put there, so the list stays as it is.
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
  if not options or not overlay.has_room() or neighbours.completer() then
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
  local word = vim.fn.strchars(line) >= options.min_input and cursor_word.at_cursor(session.settings)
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

---@param word tsfzf.Word
---@param found tsfzf.Candidate[]
---@return tsfzf.Menu
local function new_menu(word, found)
  return { word = word, candidates = found, selected = 0, line = vim.fn.getcmdline(), position = vim.fn.getcmdpos() }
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
  asked = { number = last_number, session = session, menu = new_menu(word, found) }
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
---@return tsfzf.Menu? menu none if it has no rows
local function current_menu(session)
  local menu = session.menu
  if not (menu and is_current(menu)) then
    local word = subject(session)
    if not word then
      return nil
    end
    local found = session.searching and past_commands(session) or candidates.wide(session, word)
    menu = new_menu(word, candidates.narrow(found, word))
    menu.matches, menu.total = {}, #menu.candidates
    for at = 1, math.min(menu.total, MAX_ROWS) do
      menu.matches[at] = { index = at - 1, positions = {} }
    end
  end
  return menu.matches[1] and menu or nil
end

---@param menu tsfzf.Menu
---@param row integer 0 for the word as it was typed
---@return string
local function text_of(menu, row)
  local match = menu.matches[row]
  return match and candidates.spell(menu.word, menu.candidates[match.index + 1].text) or menu.word.text
end

--- The selected row goes on the line at once, so Enter always runs what the line shows.
---@param session tsfzf.CmdlineSession
---@param menu tsfzf.Menu
---@param by integer
local function step(session, menu, by)
  menu.selected = (menu.selected + by) % (#menu.matches + 1)
  local word, text = menu.word, text_of(menu, menu.selected)
  menu.line, menu.position = word.head .. text .. word.tail, #word.head + #text + 1
  session.menu, asked = menu, nil
  cursor_word.replace(word, text)
  -- A line that has grown too long closes the list.
  if session.menu then
    draw(session)
  end
end

--- Goes on to the next row. A lone row ends the list, so that a folder leads to what is inside it.
---@param session tsfzf.CmdlineSession
---@return boolean
function M.complete(session)
  local menu = current_menu(session)
  if menu and (session.searching or #menu.matches == 1) then
    M.close(session)
    session.searching = false
    cursor_word.replace(menu.word, text_of(menu, math.max(1, menu.selected)))
  elseif menu then
    step(session, menu, 1)
  end
  return menu ~= nil
end

--- Inserts what all the rows that start with the word have in common.
---@param session tsfzf.CmdlineSession
---@return boolean
function M.insert_common(session)
  local menu = current_menu(session)
  if not menu then
    return false
  end
  local word = menu.word
  local query, common = candidates.query(word), nil
  for _, match in ipairs(menu.matches) do
    local candidate = menu.candidates[match.index + 1]
    if vim.startswith(candidate.label, query) or vim.startswith(candidate.text, word.text) then
      common = common or candidate.text
      while not vim.startswith(candidate.text, common) do
        common = vim.fn.slice(common, 0, -1)
      end
    end
  end
  if common and #candidates.escape(word, common) > #word.text then
    cursor_word.replace(word, candidates.escape(word, common))
  end
  return true
end

--- Moves only while rows are on screen, though they may be those from before the last key.
---@param session tsfzf.CmdlineSession
---@param by integer
---@return boolean
function M.move(session, by)
  local menu = session.menu and session.menu.matches[1] and current_menu(session)
  if menu then
    step(session, menu, by)
  end
  return menu ~= nil
end

return M
