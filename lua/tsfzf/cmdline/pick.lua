--- Tab through the picker. A picker needs Insert mode, so the command line is left, and opened again afterwards.
local candidates = require("tsfzf.cmdline.candidates")
local message = require("tsfzf.message")
local typeahead = require("tsfzf.editor.typeahead")
local cursor_word = require("tsfzf.cmdline.cursor_word")

local M = {}

--- Opens the command line again, unless another picker has taken this one's place.
---@param line { word: tsfzf.Word, text: string, descend: boolean? }
---@param settings tsfzf.CmdlineSettings
local function reopen(line, settings)
  if vim.fn.mode() ~= "n" then
    return
  end
  typeahead.after(":", function()
    cursor_word.replace(line.word, line.text)
    if line.descend then
      M.completions({ settings = settings, can_leave = true, cache = {} })
    end
  end)
end

---@param settings tsfzf.CmdlineSettings
---@param word tsfzf.Word
---@param provider string
---@param options tsfzf.OptionValues
---@param text_of fun(item: table): string
local function open(settings, word, provider, options, text_of)
  local back = { word = word, text = word.text }
  local function come_back()
    typeahead.after("", function()
      reopen(back, settings)
    end)
  end
  local title = ":" .. vim.fn.strtrans(word.head .. word.text)
  options = vim.tbl_deep_extend("force", { title = title }, settings.tab.picker or {}, word.hooks.picker or {}, options)
  options.on_exit = come_back
  function options.sinklist(items)
    back.descend = items[1].descend
    back.text = table.concat(
      vim.tbl_map(function(item)
        return (back.descend and candidates.escape or candidates.spell)(word, text_of(item))
      end, items),
      word.kind == "event" and "," or " "
    )
  end
  -- An empty line leaves nothing in the history.
  vim.fn.setcmdline("")
  typeahead.in_normal_mode(function()
    local ok, err = pcall(require("tsfzf.launch").open_internal, provider, options)
    if not ok then
      message.error(message.cause(err))
      come_back()
    end
  end)
end

---@param session tsfzf.CmdlineContext
---@return tsfzf.Word?
local function subject(session)
  return session.settings.tab
      and session.can_leave
      and not session.searching
      and cursor_word.at_cursor(session.settings)
    or nil
end

--- Searches at any depth, if the word ends in the trigger.
---@param session tsfzf.CmdlineContext
---@return boolean
function M.paths(session)
  local word = subject(session)
  local trigger = word and session.settings.tab.trigger or ""
  if
    not word
    or trigger == ""
    or not vim.endswith(word.text, trigger)
    or not (word.is_path or word.head:match("%s$"))
  then
    return false
  end
  local typed = cursor_word.unescape(word.text:sub(1, -#trigger - 1))
  local folder, query = require("tsfzf.editor.typed_path").split(typed, vim.fn.getcwd())
  local lead = typed:sub(1, #typed - #query)
  -- Escaped, a variable would no longer be expanded.
  lead = lead:find("$", 1, true) and folder .. "/" or lead
  word.is_path = true
  local options = { cwd = folder, query = query, folders_only = word.kind:match("^dir") ~= nil }
  open(session.settings, word, "cmdline_paths", options, function(item)
    return lead .. item.text
  end)
  return true
end

--- Offers Neovim's own completions; if it has none, those that match fuzzily.
---@param session tsfzf.CmdlineContext
---@return boolean
function M.completions(session)
  local word = subject(session)
  if not word then
    return false
  end
  local found = candidates.native(session, word)
  if #found == 0 then
    found = candidates.narrow(candidates.wide(session, word), word)
  end
  if #found == 1 then
    cursor_word.replace(word, candidates.spell(word, found[1].text))
  elseif #found > 1 then
    local rows = require("tsfzf.cmdline.describe").rows(word, found)
    local options = { candidates = rows, tag_files = vim.api.nvim_get_runtime_file("doc/tags", true) }
    open(session.settings, word, "cmdline", options, function(item)
      return rows[item.number].text
    end)
  end
  return #found > 0
end

return M
