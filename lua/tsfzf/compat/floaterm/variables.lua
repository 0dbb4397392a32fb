--- vim-floaterm's `g:floaterm_` and `b:floaterm_` variables, and its spellings of values.
local message = require("tsfzf.message")
local options = require("tsfzf.term.options")

local M = {}

local LEVELS = { never = 0, smart = 1, always = 2, [false] = 0, [true] = 1 }
local WINTYPES = { normal = "split", floating = "float", popup = "float", [""] = "float" }
--- A border, and one cell inside it.
local SMALLEST = 3

local OWN_DEFAULTS = { title = "floaterm: $1/$2", strip = false, borderchars = "─│─│┌┐┘└" }
--- The options that vim-floaterm has a variable for.
local KNOWN = vim.split(
  "autoclose autohide autoinsert borderchars giteditor height opener position rootmarkers shell title titleposition "
    .. "width wintype",
  " "
)

--- The global variables that were defined here, with their values.
---@type table<string, any>
local defined = {}

--- Some callers write a name as for an Ex command, and others as it is.
---@param name string
---@return string
function M.unescaped(name)
  local plain = name:gsub("\\([%p ])", "%1")
  return not vim.uv.fs_stat(name) and vim.uv.fs_stat(vim.fs.normalize(plain)) and plain or name
end

---@param name string an option of terminals
---@param value any as vim-floaterm takes it
---@return any value as terminals take it; nil for the default
function M.respell(name, value)
  if name:match("^auto") then
    value = LEVELS[value] or value
  end
  if type(value) == "number" and (options.SETTINGS[name] or {}).type == "boolean" then
    return value ~= 0
  elseif type(value) == "number" and (name == "width" or name == "height") then
    return (value <= 0 or value > 1) and math.max(value, SMALLEST) or value
  elseif type(value) == "number" and (name == "name" or name == "title") then
    return tostring(value)
  elseif type(value) == "table" and name == "borderchars" then
    return table.concat(value)
  elseif value == "" and (name == "opener" or name == "position" or name == "cwd") then
    return nil
  elseif type(value) == "string" and name == "cwd" then
    return M.unescaped(value)
  end
  return name == "wintype" and WINTYPES[value] or value
end

--- Whether the variable only shows a default, which must not outlive a change of 'shell' or of the settings.
---@param name string
---@return boolean
local function is_untouched(name)
  return defined[name] ~= nil and vim.deep_equal(vim.g["floaterm_" .. name], defined[name])
end

--- Read for each new terminal, so a variable can be set at any time.
---@return tsfzf.OptionValues
function M.defaults()
  local found = vim.deepcopy(OWN_DEFAULTS)
  for name in pairs(options.SETTINGS) do
    local value = vim.g["floaterm_" .. name]
    if value ~= nil and not is_untouched(name) then
      found[name] = M.respell(name, value)
    end
  end
  return found
end

--- Other plugins read these without asking whether they exist.
---@param on boolean
---@param verbs string[] those that can have a key
function M.define(on, verbs)
  for name in pairs(defined) do
    if is_untouched(name) then
      vim.g["floaterm_" .. name] = nil
    end
  end
  defined = {}
  local configured = require("tsfzf.config").get().term
  local values = { position = "center", shell = vim.o.shell, title = OWN_DEFAULTS.title }
  for _, name in ipairs(KNOWN) do
    local value = vim.tbl_get({ configured }, 1, name)
    if value == nil or vim.is_callable(value) then
      value = values[name] or options.SETTINGS[name].default
    end
    values[name] = value
  end
  for _, verb in ipairs(verbs) do
    values["keymap_" .. verb] = ""
  end
  for name, value in pairs(on and values or {}) do
    if vim.g["floaterm_" .. name] == nil then
      vim.g["floaterm_" .. name], defined[name] = value, value
    end
  end
end

local OF_BUFFER = { "cmd", "cwd", "disposable", "jobexists", "name", "silent", "winid", unpack(KNOWN) }

--- What each terminal's buffer variables were last set to here.
---@type table<tsfzf.Terminal, table<string, any>>
local published = setmetatable({}, { __mode = "k" })

---@param terminal tsfzf.Terminal
---@param name string
---@param value any
local function adopt(terminal, name, value)
  value = M.respell(name, value)
  options.check("update", { [name] = value })
  if value == nil or (name == "name" and value == "") then
    value = options.resolve()[name]
  end
  terminal.options[name] = value
end

--- Takes over the buffer variables that someone else has set, and brings the others up to date.
---@param terminal tsfzf.Terminal
function M.exchange(terminal)
  local buffer, before = vim.b[terminal.buf], published[terminal] or {}
  for _, name in ipairs(OF_BUFFER) do
    local value = buffer["floaterm_" .. name]
    if value ~= nil and options.of_verb.update[name] and not vim.deep_equal(value, before[name]) then
      message.guard(adopt, terminal, name, value)
    end
  end
  local values = vim.tbl_extend("force", terminal.options, {
    cmd = terminal.cmd,
    cwd = terminal.cwd,
    jobexists = terminal.status == nil,
    position = terminal.options.position or (terminal.spot or {}).position,
    winid = vim.fn.win_findbuf(terminal.buf)[1] or -1,
  })
  for _, name in ipairs(OF_BUFFER) do
    if vim.is_callable(values[name]) then
      values[name] = nil
    end
    buffer["floaterm_" .. name] = values[name]
  end
  published[terminal] = values
end

function M.exchange_all()
  vim.tbl_map(M.exchange, require("tsfzf.term.list").all())
end

return M
