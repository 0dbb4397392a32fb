--- Completion for :Tsfzf.
local command = require("tsfzf.command")
local registry = require("tsfzf.registry")

local M = {}

---@return string[]
local function provider_names()
  return vim.tbl_map(function(provider)
    return provider.name
  end, registry.list())
end

--- Read with no globbing, so that `[id]` is a name like any other.
---@param lead string
---@param folders_only boolean
---@return string[]
local function paths(lead, folders_only)
  local typed_folder = lead:match("^.*/") or ""
  local folder = typed_folder:gsub("\\ ", " "):gsub("^~/", (vim.uv.os_homedir():gsub("%%", "%%%%")) .. "/")
  local found = {}
  for name in vim.fs.dir(folder == "" and "." or folder) do
    local is_folder = vim.fn.isdirectory(folder .. name) == 1
    if (is_folder or not folders_only) and (name:sub(1, 1) ~= "." or lead:sub(#typed_folder + 1):match("^%.")) then
      table.insert(found, typed_folder .. name:gsub(" ", "\\ ") .. (is_folder and "/" or ""))
    end
  end
  return found
end

---@param name string
---@param typed string
---@return string[]?
local function values(name, typed)
  if name == "cwd" then
    return vim.list_extend(paths(typed, true), require("tsfzf.editor.folders").PLACEHOLDERS)
  end
  return name == "query" and { "<cword>", "<cWORD>", "<cfile>", "@visual" } or nil
end

---@param lead string
---@param words string[] the words before it
---@return string[]
local function candidates(lead, words)
  if #words == 0 and not lead:match("^[-.~]") and not lead:find("/") then
    local ok, names = pcall(provider_names)
    return vim.list_extend(ok and names or {}, vim.tbl_keys(command.verbs))
  elseif words[1] == "index" then
    return vim.list_extend(#words == 1 and { "build", "drop" } or {}, paths(lead, true))
  elseif command.verbs[words[1]] then
    return words[1] == "resume" and #words == 1 and provider_names() or {}
  end
  local specs = registry.option_specs(command.take_provider(words))
  return (lead:match("^%-") or not specs.paths) and require("tsfzf.flags").complete(lead, specs, values)
    or paths(lead, false)
end

---@param lead string the word being completed
---@param line string the command line up to the cursor
---@return string[]
function M.complete(lead, line)
  local words = require("tsfzf.words").split(line:sub(1, #line - #lead):match("Ts%a*!?%s(.*)$") or "")
  if words[1] == "term" then
    return require("tsfzf.term.completion").complete(lead, vim.list_slice(words, 2))
  end
  local ok, found = pcall(candidates, lead, words)
  return require("tsfzf.words").completing(ok and found or {}, lead)
end

return M
