--- Turns a provider's name and options into an open picker. Whatever can be refused is refused before any window opens.
local config = require("tsfzf.config")
local folders = require("tsfzf.editor.folders")
local keys = require("tsfzf.ui.keyboard.keys")
local message = require("tsfzf.message")
local registry = require("tsfzf.registry")
local validate = require("tsfzf.options").validate

local M = {}

---@class tsfzf.Launch
---@field provider tsfzf.Provider
---@field options tsfzf.OptionValues
---@field bindings tsfzf.Bindings
---@field cwd string
---@field query string kept current while the picker is open
---@field text? string the first query, if it was taken from a buffer and so is no pattern
---@field range? integer[]
---@field resume? boolean
---@field collected? any
---@field look tsfzf.Look
---@field can_preview boolean
---@field parts? { provider: tsfzf.Provider, options: tsfzf.OptionValues, bindings: tsfzf.Bindings, collected: any }[]
---@field host? tsfzf.Host the executable, in place of the editor's own host; the picker then behaves as fzf does
---@field switch_provider fun() takes the query to the list of providers

---@class tsfzf.Configuration what fzf's flags mean here; see src/views/neovim/protocol.ts
---@field options tsfzf.OptionValues
---@field look tsfzf.Look
---@field keys table<string, tsfzf.Step[]>
---@field replacesKeys boolean
---@field canPreview boolean

--- The options of every picker that decide what a provider lists.
local SHARED_WITH_PARTS = { "cwd", "root_markers", "frecency", "index" }

---@type table<string, tsfzf.Launch>
local last_by_provider = {}
---@type tsfzf.Launch?
local last

---@param query string
---@return string? text from the buffer, if the query asks for some
local function text_for(query)
  if query == "<cword>" or query == "<cWORD>" or query == "<cfile>" then
    local ok, word = pcall(vim.fn.expand, query)
    return ok and word --[[@as string]] or ""
  elseif query == "@visual" then
    return require("tsfzf.ui.origin").selected_text()
  end
end

---@param launch tsfzf.Launch
local function start(launch)
  require("tsfzf.ui.picker").open(launch)
  if launch.provider.spec.transient or launch.host then
    return
  end
  last_by_provider[launch.provider.name] = launch
  last = launch.provider.name ~= "providers" and launch or last
end

---@param provider tsfzf.Provider
---@return tsfzf.OptionValues
local function settings_for(provider)
  return (config.get().providers or {})[provider.name] or {}
end

--- Later layers win; `keys` add up.
---@param provider tsfzf.Provider
---@param given tsfzf.OptionValues
---@param parts? tsfzf.Provider[] those of the picker, if it is combined
---@return tsfzf.OptionValues, tsfzf.Bindings
local function merge(provider, given, parts)
  local specs = registry.option_specs(provider)
  local options, key_layers = {}, {}
  for name, spec in pairs(specs) do
    options[name] = spec.default
  end
  local for_provider = settings_for(provider)
  for i, layer in ipairs({ config.picker_defaults(), provider.spec.defaults, provider.options, for_provider, given }) do
    validate(layer, specs)
    options = vim.tbl_extend("force", options, layer)
    key_layers[i] = layer.keys or {}
  end
  local asked_for_preview = given.preview or for_provider.preview or provider.options.preview
  -- Plain lines have nothing to preview.
  local first = type(options.source) == "table" and options.source[1]
  if options.source and not asked_for_preview and not (type(first) == "table" and (first.path or first.bufnr)) then
    options.preview = false
  end
  local others = vim.tbl_map(function(part)
    return part.spec
  end, parts or {})
  return options, keys.resolve(provider.spec, key_layers, options.actions, others)
end

--- Gives each part the picker's options that concern it, and the picker each part's keys.
---@param launch tsfzf.Launch
---@param given tsfzf.OptionValues
local function add_parts(launch, given)
  local provider = launch.provider
  local wanted = vim.tbl_extend("force", settings_for(provider), given)
  launch.parts = vim.tbl_map(function(part)
    local own = {
      keys = vim.tbl_extend("force", settings_for(provider).keys or {}, given.keys or {}),
      actions = vim.tbl_extend(
        "force",
        settings_for(part).actions or part.options.actions or {},
        launch.options.actions or {}
      ),
    }
    for _, name in ipairs(vim.list_extend(vim.tbl_keys(part.spec.options), SHARED_WITH_PARTS)) do
      own[name] = wanted[name]
    end
    local options, bindings = merge(part, own, provider.parts)
    return { provider = part, options = options, bindings = bindings }
  end, provider.parts)
  require("tsfzf.ui.keyboard.parts").add_keys(launch.bindings, launch.parts)
end

---@param launch tsfzf.Launch
---@param configuration? tsfzf.Configuration by default the host is asked, if there are flags
local function apply_flags(launch, configuration)
  local options = launch.options
  if not configuration and options.options then
    local question = { provider = launch.provider.spec.name, flags = options.options }
    question.env = folders.environment()
    configuration = require("tsfzf.host").get():ask("configure", question)
  end
  if configuration then
    launch.options, launch.look = vim.tbl_extend("force", options, configuration.options), configuration.look
    launch.can_preview = configuration.canPreview or (launch.can_preview and not launch.host)
    keys.add_flags(launch.bindings, configuration)
  end
end

---@param provider tsfzf.Provider
---@param given tsfzf.OptionValues
---@param launch table the fields that the caller decides
---@param configuration? tsfzf.Configuration
---@return tsfzf.Launch
local function open(provider, given, launch, configuration)
  launch.provider, launch.look = provider, { highlights = {}, events = {} }
  function launch.switch_provider()
    M.open("providers", { cwd = launch.cwd }, { collected = launch.query })
  end
  launch.options, launch.bindings = merge(provider, given, provider.parts)
  launch.can_preview = provider.spec.preview or vim.is_callable(launch.options.preview)
  if provider.parts then
    add_parts(launch, given)
  end
  apply_flags(launch, configuration)
  local options = launch.options
  if provider.spec.name == "source" and options.source == nil then
    message.fail("the source option is missing")
  end

  local cwd, problem = folders.resolve(options.cwd, options.root_markers)
  options.lost_folder = not options.paths and problem or nil
  if options.paths then
    options.paths = vim.tbl_map(function(path)
      return folders.existing_path(path, cwd)
    end, options.paths)
    -- One folder is the place to look in, so its name need not lead every row.
    if #options.paths == 1 and not given.cwd and vim.fn.isdirectory(options.paths[1]) == 1 then
      cwd, options.paths = options.paths[1], nil
    end
  end
  local text = launch.text or not launch.host and text_for(options.query or "") or nil
  launch.text, options.query_is_text = text, text ~= nil
  for _, part in ipairs(launch.parts or {}) do
    for _, name in ipairs({ "paths", "lost_folder", "query_is_text" }) do
      part.options[name] = options[name]
    end
  end
  launch.cwd, launch.query = cwd, (text or options.query or ""):gsub("[\r\n]+", " ")
  start(launch)
  return launch
end

---@param name? string
---@param given? tsfzf.OptionValues
---@param fields? { range: integer[]?, collected: any, text: string? }
function M.open(name, given, fields)
  given = given or {}
  registry.validate_settings()
  local has_source = not name and type(given) == "table" and given.source ~= nil
  open(has_source and registry.internal("source") or registry.find(name or "files"), given, fields or {})
end

--- Opens a picker that serves another part of the plugin.
---@param name string
---@param given tsfzf.OptionValues
function M.open_internal(name, given)
  registry.validate_settings()
  open(registry.internal(name), given, {})
end

--- The host's way to lead from one picker to the next.
---@param request { provider: string, options: tsfzf.OptionValues, internal: boolean? }
function M.follow_on(request)
  (request.internal and M.open_internal or M.open)(request.provider, request.options)
end

--- Opens the picker of the executable, which brings its own provider.
---@param given tsfzf.OptionValues
---@param host tsfzf.Host
---@param configuration tsfzf.Configuration
function M.open_as_fzf(given, host, configuration)
  local spec = vim.tbl_extend("force", registry.internal("source").spec, { name = "fzf" })
  open({ name = "fzf", spec = spec, options = {} }, given, { host = host }, configuration)
end

---@param name? string
function M.resume(name)
  local launch = last
  if name then
    launch = last_by_provider[registry.find(name).name]
  end
  if not launch then
    message.fail("no %spicker to resume", name and name .. " " or "")
  end
  ---@cast launch -nil
  folders.resolve(launch.cwd)
  launch.resume = true
  start(launch)
end

return M
