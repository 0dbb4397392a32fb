--- Answers `LazyVim.pick`, which LazyVim's keys, its dashboards and users' own mappings call.
local launch = require("tsfzf.launch")
local registry = require("tsfzf.registry")
local typeahead = require("tsfzf.editor.typeahead")

local M = {}

--- The providers in which the folder decides what is listed.
local BY_FOLDER = { files = true, smart = true, dirs = true, grep = true, git_files = true }

---@param provider string
---@return fun(): string, tsfzf.OptionValues
local function of_wanted_kinds(provider)
  return function()
    return provider, { kinds = _G.LazyVim.config.get_kind_filter() }
  end
end

---@return string, tsfzf.OptionValues
local function grep_word()
  return "grep",
    require("tsfzf.editor.mode").is_visual() and { query = "@visual" } or { query = "<cword>", word = true }
end

--- The commands that are not a provider's name. Each gives a provider, or one and its options.
---@type table<string, string|fun(): string, tsfzf.OptionValues>
local COMMANDS = {
  live_grep = "grep",
  oldfiles = "recent",
  find_files = "files",
  colorschemes = "colors",
  grep_word = grep_word,
  grep_cword = grep_word,
  grep_visual = grep_word,
  grep_string = grep_word,
  lsp_symbols = of_wanted_kinds("symbols"),
  lsp_workspace_symbols = of_wanted_kinds("workspace_symbols"),
}

---@param provider string
---@param options tsfzf.OptionValues
---@param root string
---@param text? string a query that is no pattern
local function open_with_toggle(provider, options, root, text)
  local function toggle(_, details)
    local is_text = assert(require("tsfzf.ui.picker").current()).launch.text == details.query
    local other = vim.fs.normalize(options.cwd or vim.fn.getcwd()) == root and vim.fn.getcwd() or root
    local moved = vim.tbl_extend("force", options, { cwd = other, query = details.query })
    open_with_toggle(provider, moved, root, is_text and details.query or nil)
  end
  local own = { actions = { ["toggle-root"] = toggle }, keys = { ["<M-c>"] = "toggle-root" } }
  launch.open(provider, vim.tbl_deep_extend("keep", options, own), { text = text })
end

---@param command string
---@param given tsfzf.OptionValues LazyVim has turned `root` and `buf` into `cwd`
local function open(command, given)
  if command == "resume" then
    return launch.resume()
  end
  local provider, options = COMMANDS[command] or command, {}
  if type(provider) == "function" then
    provider, options = provider()
  end
  options =
    vim.tbl_extend("force", options, { untracked = provider == "git_files" and given.show_untracked or nil }, given)
  options.root, options.buf, options.show_untracked = nil, nil, nil
  if BY_FOLDER[provider] and not options.scope then
    open_with_toggle(provider, options, _G.LazyVim.root({ buf = given.buf, normalize = true }))
  else
    launch.open(provider, options)
  end
end

---@param command string
---@return boolean
local function is_foreign(command)
  -- Before the build nothing is known of the providers.
  local built, provider = pcall(registry.lookup, command)
  return built and not provider and not COMMANDS[command] and command ~= "resume"
end

--- Takes the place of the picker that LazyVim always registers, and leaves it the commands that only it knows.
function M.register()
  local former = _G.LazyVim.pick.picker
  _G.LazyVim.pick.picker = {
    name = "tsfzf",
    commands = {},
    open = function(command, options)
      if former and is_foreign(command) then
        return former.open(former.commands[command] or command, options)
      end
      typeahead.guard(require("tsfzf.ui.building").with_build, open, command, options or {})
    end,
  }
end

return M
