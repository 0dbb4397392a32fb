--- Completion for `:Tsfzf term`.
local list = require("tsfzf.term.list")
local options = require("tsfzf.term.options")

local M = {}

---@param words string[]
---@return string[]
local function escaped(words)
  return vim.tbl_map(function(word)
    return vim.fn.escape(word, " \\")
  end, words)
end

---@return string[]
local function names()
  local found = {}
  for _, terminal in ipairs(list.in_reach()) do
    found[#found + 1] = terminal.options.name
  end
  return escaped(found)
end

---@param lead string
---@param kind string
---@return string[]
local function from_neovim(lead, kind)
  -- Neovim would run what is between backticks.
  return lead:find("`") and {} or escaped(vim.fn.getcompletion(lead, kind))
end

---@param name string
---@param lead string
---@return string[]?
local function values(name, lead)
  if name == "cwd" then
    return vim.list_extend(from_neovim(lead, "dir"), require("tsfzf.editor.folders").PLACEHOLDERS)
  elseif name == "autoclose" or name == "autohide" then
    return { "0", "1", "2" }
  end
  return name == "name" and names() or name == "opener" and options.OPENERS or nil
end

---@param lead string
---@param words string[]
---@return string[]
local function candidates(lead, words)
  if #words == 0 then
    return vim.tbl_keys(options.of_verb)
  end
  local verb = words[1]:gsub("!$", "")
  local specs = require("tsfzf.term.command").flags_of(verb)
  local past_options = vim.iter(words):skip(1):any(function(word)
    return not word:match("^%-%-")
  end)
  if past_options then
    return (verb == "new" or verb == "send") and from_neovim(lead, "file") or {}
  elseif lead:match("^%-") or verb == "update" or (lead == "" and (verb == "new" or verb == "send")) then
    return require("tsfzf.flags").complete(lead, specs, values)
  elseif verb == "new" or verb == "send" then
    return from_neovim(lead, "shellcmd")
  end
  return specs.name and names() or {}
end

---@param lead string the word being completed
---@param words string[] the words between `term` and it
---@return string[]
function M.complete(lead, words)
  return require("tsfzf.words").completing(candidates(lead, words), lead)
end

return M
