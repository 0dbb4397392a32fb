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
---@param spec? tsfzf.OptionSpec
---@return string[]
local function values(name, lead, spec)
  if name == "cwd" then
    return vim.list_extend(from_neovim(lead, "dir"), { "<root>", "<buffer>", "<buffer-root>" })
  elseif name == "autoclose" or name == "autohide" then
    return { "0", "1", "2" }
  end
  return name == "name" and names() or name == "opener" and options.OPENERS or spec and spec.values or {}
end

---@param lead string
---@param specs table<string, tsfzf.OptionSpec>
---@return string[]
local function flags(lead, specs)
  local flag, value = lead:match("^%-%-([^=]+)=(.*)$")
  if flag then
    return vim.tbl_map(function(candidate)
      return ("--%s=%s"):format(flag, candidate)
    end, values(flag, value, specs[flag]))
  end
  local found = {}
  for name, spec in pairs(specs) do
    if not require("tsfzf.term.command").UNSPOKEN[name] then
      table.insert(found, spec.type ~= "boolean" and "--" .. name .. "=" or (spec.default and "--no-" or "--") .. name)
    end
  end
  return found
end

---@param lead string
---@param words string[]
---@return string[]
local function candidates(lead, words)
  if #words == 0 then
    return vim.tbl_keys(options.of_verb)
  end
  local verb = words[1]:gsub("!$", "")
  local specs = options.of_verb[verb] or {}
  local past_options = vim.iter(words):skip(1):any(function(word)
    return not word:match("^%-%-")
  end)
  if past_options then
    return (verb == "new" or verb == "send") and from_neovim(lead, "file") or {}
  elseif lead:match("^%-") or verb == "update" or (lead == "" and (verb == "new" or verb == "send")) then
    return flags(lead, specs)
  elseif verb == "new" or verb == "send" then
    return from_neovim(lead, "shellcmd")
  end
  return specs.name and names() or {}
end

---@param lead string the word being completed
---@param words string[] the words between `term` and it
---@return string[]
function M.complete(lead, words)
  local found = vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, lead)
  end, candidates(lead, words))
  return vim.fn.uniq(vim.fn.sort(found))
end

return M
