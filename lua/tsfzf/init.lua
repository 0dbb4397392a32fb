--- The public interface. See `:help tsfzf-lua`.
local M = {}

---@class tsfzf.Item
---@field text string
---@field path? string absolute
---@field bufnr? integer
---@field line? integer
---@field col? integer in characters, from 1

---@alias tsfzf.Options table<string, any> see `:help tsfzf-options`

---@param open function
---@param ... any
local function launch(open, ...)
  require("tsfzf.editor.typeahead").guard(require("tsfzf.ui.building").with_build, open, ...)
end

---@param options? tsfzf.Options
function M.setup(options)
  require("tsfzf.message").guard(function()
    require("tsfzf.config").set(options)
    require("tsfzf.features").apply()
  end)
end

---@param provider? string|tsfzf.Options a provider's name (by default files), or the options alone
---@param options? tsfzf.Options
function M.open(provider, options)
  if type(provider) == "table" then
    provider, options = nil, provider
  end
  launch(require("tsfzf.launch").open, provider, options)
end

---@param name string
---@param definition tsfzf.Options with a `source`
function M.register(name, definition)
  require("tsfzf.message").guard(require("tsfzf.registry").register, name, definition)
end

---@param provider? string by default the last one used
function M.resume(provider)
  launch(require("tsfzf.launch").resume, provider)
end

function M.close()
  require("tsfzf.ui.picker").close_current()
end

return M
