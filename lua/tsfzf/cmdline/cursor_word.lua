--- Finds the word that completion replaces. Neovim 0.10 tells its kind, but not where it starts.
local M = {}

---@class tsfzf.Word
---@field command string the full name of the command; empty while the name itself is typed
---@field kind string as `getcmdcompltype()` names it
---@field head string the line before the word
---@field text string the word up to the cursor
---@field tail string the line after the cursor
---@field query string the end of the word that is matched fuzzily
---@field is_path boolean
---@field hooks tsfzf.CmdlineHooks

local MODIFIERS = {}
for name in
  ([[aboveleft belowright botright browse confirm hide horizontal keepalt keepjumps keepmarks keeppatterns leftabove
  lockmarks noautocmd noswapfile rightbelow sandbox silent tab topleft unsilent verbose vertical]]):gmatch("%a+")
do
  MODIFIERS[name] = true
end

local PATHS = { file = true, dir = true, file_in_path = true, dir_in_path = true }
local NAME = "[%w_\128-\255]*$"
--- For kinds whose word is only the end of an argument.
local WORD_PATTERNS = {
  command = "%a%w*$",
  lua = NAME,
  option = NAME,
  environment = NAME,
  event = NAME,
  expression = "[%w_:#]*$",
  ["function"] = "[%w_:#]*$",
  var = "[%w_:#]*$",
}

---@param line string
---@return string name in full; `!` for a shell command, and empty if there is none
function M.command(line)
  local rest = line:gsub("\\.", ""):match("[^|]*$")
  while true do
    rest = rest:gsub("'.", "", 2):gsub("^[%s:%d,;.$%%*+-]*", "")
    local name, after = rest:match("^(%a%w*)!?(.*)")
    if not name then
      return rest:match("^!") or ""
    end
    local full = vim.fn.fullcommand(name)
    if not MODIFIERS[full] then
      return full
    end
    rest = after
  end
end

---@param before string
---@return string text after the last space that has no backslash
local function last_argument(before)
  return before:sub(#before - #before:gsub("\\.", "__"):match("%S*$") + 1)
end

---@param before string
---@param kind string
---@param command string
---@return string
local function word_in(before, kind, command)
  local argument = last_argument(before)
  if command:match("^set") and command ~= "setfiletype" then
    return argument:match("^.*[=,](.*)") or argument:match("^no(.*)") or argument:match("^inv(.*)") or argument
  elseif WORD_PATTERNS[kind] then
    return argument:match(WORD_PATTERNS[kind]) or ""
  elseif kind == "shellcmd" or (command == "!" and PATHS[kind]) then
    return argument:match("^.*[^\\][!|;<>](.*)") or argument:match("^!?(.*)")
  end
  return argument:match("^%+%+.*=(.*)") or argument:match("^%+%+(.*)") or argument
end

---@param settings tsfzf.CmdlineSettings
---@return tsfzf.Word? word none if the user has switched its command off
function M.at_cursor(settings)
  local line, position = vim.fn.getcmdline(), vim.fn.getcmdpos()
  local before, kind = line:sub(1, position - 1), vim.fn.getcmdcompltype():match("^[^,]*")
  local command = kind == "command" and "" or M.command(before)
  local hooks = settings.commands[command]
  if hooks == false then
    return nil
  end
  local text = word_in(before, kind, command)
  return {
    command = command,
    kind = kind,
    head = before:sub(1, #before - #text),
    text = text,
    tail = line:sub(position),
    query = PATHS[kind] and text:match("[^/]*$") or text:match("^%-%-?[%w_-]+=(.*)") or text,
    is_path = PATHS[kind] or false,
    hooks = hooks or {},
  }
end

---@param text string
---@return string
function M.unescape(text)
  return (text:gsub("\\(.)", "%1"))
end

--- Puts text in the word's place, with the cursor after it.
---@param word tsfzf.Word
---@param text string
function M.replace(word, text)
  vim.fn.setcmdline(word.head .. text .. word.tail, #word.head + #text + 1)
end

return M
