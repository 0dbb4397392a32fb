--- The options of terminals, and which of them each verb takes.
local message = require("tsfzf.message")
local validate = require("tsfzf.options").validate

local M = {}

M.FLOAT_POSITIONS =
  { "center", "top", "bottom", "left", "right", "topleft", "topright", "bottomleft", "bottomright", "auto" }
M.SPLIT_POSITIONS = { "botright", "topleft", "leftabove", "aboveleft", "rightbelow", "belowright" }
M.OPENERS = { "edit", "split", "vsplit", "tabe", "drop" }

local POSITIONS = vim.list_extend({ "random", unpack(M.FLOAT_POSITIONS) }, M.SPLIT_POSITIONS)
POSITIONS = vim.fn.uniq(vim.fn.sort(POSITIONS))

--- What can change while a terminal runs.
local CHANGEABLE = {
  title = { type = "string", default = "terminal $1/$2" },
  titleposition = { type = "string", default = "left", values = { "left", "center", "right" } },
  strip = { type = "boolean", default = true },
  width = { type = { "number", "function" }, default = 0.6 },
  height = { type = { "number", "function" }, default = 0.6 },
  minwidth = { type = "number", default = 0 },
  minheight = { type = "number", default = 0 },
  wintype = { type = "string", default = "float", values = { "float", "split", "vsplit" } },
  position = { type = "string", values = POSITIONS },
  borderchars = { type = "string" },
  winblend = { type = "number", default = 0 },
  opener = { type = "string", default = "split" },
  autoclose = { type = "number", default = 1 },
  autohide = { type = "number", default = 1 },
  autoinsert = { type = "boolean", default = true },
  disposable = { type = "boolean", default = false },
}

local AT_START = {
  cwd = { type = "string" },
  rootmarkers = { type = "list", default = { ".project", ".git", ".jj", ".hg", ".svn", ".root" } },
  shell = { type = { "string", "list" } },
  giteditor = { type = "boolean", default = true },
  silent = { type = "boolean", default = false },
  scope = { type = "string", default = "global", values = { "global", "tab", "project" } },
  wrappers = { type = "table", default = {} },
}

---@param ... table
---@return table
local function join(...)
  return vim.tbl_extend("force", {}, ...)
end

--- What has a default.
M.SETTINGS = join(CHANGEABLE, AT_START)
local NAME, BUFNR, ALL = { name = { type = "string" } }, { bufnr = { type = "number" } }, { all = { type = "boolean" } }
local RANGE = { range = { type = "table" } }
local NEW = join(M.SETTINGS, NAME, { cmd = { type = { "string", "list" } }, in_shell = { type = "boolean" } })

---@type table<string, table<string, tsfzf.OptionSpec>>
M.of_verb = {
  new = join(NEW, RANGE),
  toggle = join(NEW, BUFNR, ALL),
  show = join(NAME, BUFNR, ALL),
  hide = join(NAME, BUFNR, ALL),
  kill = join(NAME, BUFNR, ALL),
  zoom = join(NAME, BUFNR),
  update = join(CHANGEABLE, NAME, BUFNR),
  send = join(NAME, BUFNR, RANGE, { text = { type = { "string", "list" } }, dedent = { type = "boolean" } }),
  next = {},
  prev = {},
  first = {},
  last = {},
  rerun = {},
}

--- How terminals stand in for another plugin's.
---@class tsfzf.TermGuise
---@field defaults fun(): tsfzf.Options
---@field publish fun(terminal: tsfzf.Terminal) called when its options, window or status may have changed
---@field rows fun(): integer what a height is a share of
---@field filetype string
---@field program string a further name for `tsfzf edit`
---@field variable string holds the command that edits a file and waits
---@field beside_file string[] the wrapped tools that start in the current file's folder
---@field groups table<string, string>

---@type tsfzf.TermGuise?
M.guise = nil

---@param terminal tsfzf.Terminal
function M.publish(terminal)
  if M.guise and vim.api.nvim_buf_is_loaded(terminal.buf) then
    M.guise.publish(terminal)
  end
end

---@param options tsfzf.Options
local function check_values(options)
  for _, name in ipairs({ "autoclose", "autohide" }) do
    if options[name] and not vim.list_contains({ 0, 1, 2 }, options[name]) then
      message.fail("%s must be 0, 1 or 2, not %s", name, options[name])
    end
  end
  for _, name in ipairs({ "width", "height" }) do
    local size = options[name]
    if type(size) == "number" and (size ~= size or size <= 0) then
      message.fail("%s must be greater than 0", name)
    end
  end
  if options.winblend and not vim.list_contains(vim.fn.range(0, 100), options.winblend) then
    message.fail("winblend must be a whole number from 0 to 100, not %s", options.winblend)
  end
  local border = options.borderchars or ""
  if border ~= "" and vim.fn.strchars(border, true) ~= 8 then
    message.fail("borderchars must be 8 characters, or none, not %s", border)
  end
  if options.opener and options.opener ~= "tab" and not pcall(vim.api.nvim_parse_cmd, options.opener .. " x", {}) then
    message.fail("opener must be a command that takes a file, not %s", options.opener)
  end
end

--- Fails on the first bad option.
---@param verb string
---@param options any
function M.check(verb, options)
  validate(options, M.of_verb[verb])
  check_values(options)
end

--- The defaults as they are now, with `given` over them.
---@param given? tsfzf.Options
---@return tsfzf.Options
function M.resolve(given)
  local configured = require("tsfzf.config").get().term or {}
  if type(configured) ~= "table" then
    message.fail("term must be a table")
  end
  local settings = join(M.guise and M.guise.defaults() or {}, configured)
  validate(settings, M.SETTINGS)
  check_values(settings)
  local defaults = vim.tbl_map(function(spec)
    return spec.default
  end, M.SETTINGS)
  return join(defaults, settings, given or {})
end

return M
