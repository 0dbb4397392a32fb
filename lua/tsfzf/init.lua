--- The public interface. See `:help tsfzf-lua`.
---@class tsfzf
local M = {}

---@param open function
---@param ... any
local function launch(open, ...)
  require("tsfzf.editor.typeahead").guard(require("tsfzf.ui.building").with_build, open, ...)
end

--- Sets the settings, and defaults for every picker.
---@param options? tsfzf.Config
function M.setup(options)
  require("tsfzf.message").guard(function()
    require("tsfzf.config").set(options)
    require("tsfzf.features").apply()
  end)
end

-- Its signatures, one for each provider, are in tsfzf/types/options.lua.
function M.open(provider, options)
  if type(provider) == "table" then
    provider, options = nil, provider
  end
  launch(require("tsfzf.launch").open, provider, options)
end

--- Names a source of your own, for `open()` and `:Tsfzf`.
---@param name string
---@param definition tsfzf.Definition
function M.register(name, definition)
  require("tsfzf.message").guard(require("tsfzf.registry").register, name, definition)
end

--- Opens a picker again as it was left.
---@param provider? tsfzf.ProviderName|string by default the last one used
function M.resume(provider)
  launch(require("tsfzf.launch").resume, provider)
end

--- Closes the open picker, as Esc does.
function M.close()
  require("tsfzf.ui.picker").close_current()
end

return M
