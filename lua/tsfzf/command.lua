--- The :Tsfzf command.
local message = require("tsfzf.message")
local registry = require("tsfzf.registry")

local M = {}

--- Verbs that are no providers. Each gets the remaining words and the command as Neovim describes it.
---@type table<string, fun(words: string[], command: table)>
M.verbs = {
  resume = function(words)
    require("tsfzf.ui.building").with_build(require("tsfzf.launch").resume, words[1])
  end,
  term = function(_, command)
    require("tsfzf.term.command").run(command)
  end,
  build = function()
    require("tsfzf.ui.building").start()
  end,
  restart = function()
    require("tsfzf.ui.picker").close_current()
    require("tsfzf.host").stop()
    require("tsfzf.host").get()
  end,
  index = function(words)
    local verb = (words[1] == "build" or words[1] == "drop") and table.remove(words, 1) or "build"
    local folder = vim.fn.fnamemodify(words[1] or ".", ":p")
    if #words > 1 or vim.fn.isdirectory(folder) == 0 then
      message.fail("%s is no folder; write :Tsfzf index [build|drop] [folder]", table.concat(words, " "))
    elseif verb == "build" and require("tsfzf.config").get().index == false then
      message.fail("the index option is off")
    end
    require("tsfzf.host").get():send("index", {
      verb = verb,
      folder = folder,
      cache = require("tsfzf.install").cache(),
      env = require("tsfzf.editor.folders").environment(),
    })
  end,
  log = function()
    require("tsfzf.host.log").show()
  end,
}

--- Takes the provider from the front of the words. Without one it is files.
---@param words string[]
---@return tsfzf.Provider
function M.take_provider(words)
  local first = words[1]
  local named = first and (registry.lookup(first) or not (first:match("^[-.~%%]") or first:find("/")))
  return registry.find(named and table.remove(words, 1) or "files")
end

---@param words string[]
---@param provider tsfzf.Provider
---@return tsfzf.OptionValues
local function read_options(words, provider)
  local specs = registry.option_specs(provider)
  local options, only_paths = {}, false
  for _, word in ipairs(words) do
    if word == "--" and not only_paths then
      only_paths = true
    elseif word:match("^%-%-[^=]") and not only_paths then
      local name, value = require("tsfzf.flags").read(word, specs, provider.name)
      options[name] = value
    elseif specs.paths then
      options.paths = vim.list_extend(options.paths or {}, { word })
    else
      message.fail("%s takes no path; to search for %s, write --query=%s", provider.name, word, word)
    end
  end
  return options
end

---@param command table
local function open_picker(command)
  local words = require("tsfzf.words").split(command.args)
  local provider = M.take_provider(words)
  local options = read_options(words, provider)
  if command.bang then
    options.layout = "full"
  end
  local range = command.range > 0 and { command.line1, command.line2 } or nil
  require("tsfzf.launch").open(provider.name, options, { range = range })
end

---@param command table as given to the callback of `nvim_create_user_command`
function M.run(command)
  require("tsfzf.editor.typeahead").guard(function()
    local words = require("tsfzf.words").split(command.args)
    if M.verbs[words[1]] then
      return M.verbs[table.remove(words, 1)](words, command)
    end
    require("tsfzf.ui.building").with_build(open_picker, command)
  end)
end

return M
