--- Turns a provider's name and options into an open picker. Whatever can be refused is refused before any window opens.
local config = require("tsfzf.config")
local folders = require("tsfzf.editor.folders")
local keys = require("tsfzf.ui.keys")
local message = require("tsfzf.message")
local registry = require("tsfzf.registry")
local validate = require("tsfzf.options").validate

local M = {}

---@class tsfzf.Launch
---@field provider tsfzf.Provider
---@field options tsfzf.Options
---@field bindings tsfzf.Bindings
---@field cwd string
---@field query string kept current while the picker is open
---@field range? integer[]
---@field resume? boolean
---@field collected? any

---@type table<string, tsfzf.Launch>
local last_by_provider = {}
---@type tsfzf.Launch?
local last

---@param query string
---@return string? text from the buffer, if the query asks for some
local function text_for(query)
  if query == "<cword>" or query == "<cWORD>" or query == "<cfile>" then
    local ok, word = pcall(vim.fn.expand, query)
    return ok and word or ""
  elseif query == "@visual" then
    return require("tsfzf.ui.origin").selected_text()
  end
end

---@param launch tsfzf.Launch
local function start(launch)
  require("tsfzf.ui.picker").open(launch)
  if launch.provider.spec.transient then
    return
  end
  last_by_provider[launch.provider.name] = launch
  last = launch.provider.name ~= "providers" and launch or last
end

--- Later layers win; `keys` add up.
---@param provider tsfzf.Provider
---@param given tsfzf.Options
---@return tsfzf.Options, tsfzf.Bindings
local function merge(provider, given)
  local specs = registry.option_specs(provider)
  local options, key_layers = {}, {}
  for name, spec in pairs(specs) do
    options[name] = spec.default
  end
  local for_provider = (config.get().providers or {})[provider.name] or {}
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
  return options, keys.resolve(provider.spec, key_layers)
end

---@param name? string
---@param given? tsfzf.Options
---@param range? integer[]
function M.open(name, given, range)
  given = given or {}
  config.validate()
  local provider = registry.find(name or (type(given) == "table" and given.source ~= nil and "source" or "files"))
  local options, bindings = merge(provider, given)
  if provider.spec.name == "source" and options.source == nil then
    message.fail("the source option is missing")
  end

  local cwd = folders.resolve(options.cwd, options.root_markers)
  if options.paths then
    options.paths = vim.tbl_map(function(path)
      return folders.existing_path(path, cwd)
    end, options.paths)
    -- One folder is the place to look in, so its name need not lead every row.
    if #options.paths == 1 and not given.cwd and vim.fn.isdirectory(options.paths[1]) == 1 then
      cwd, options.paths = options.paths[1], nil
    end
  end
  local text = text_for(options.query or "")
  options.query_is_text = text ~= nil
  local query = (text or options.query or ""):gsub("[\r\n]+", " ")
  start({ provider = provider, options = options, bindings = bindings, cwd = cwd, query = query, range = range })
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
