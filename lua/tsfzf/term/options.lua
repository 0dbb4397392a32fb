--- The options of terminals, and which of them each verb takes.
local message = require("tsfzf.message")
local validate = require("tsfzf.options").validate

local M = {}

M.FLOAT_POSITIONS =
  { "center", "top", "bottom", "left", "right", "topleft", "topright", "bottomleft", "bottomright", "auto" }
M.SPLIT_POSITIONS = { "botright", "topleft", "leftabove", "aboveleft", "rightbelow", "belowright" }
M.OPENERS = { "edit", "split", "vsplit", "tabe", "drop" }

local POSITIONS = vim.fn.uniq(vim.fn.sort(vim.list_extend({ "random", unpack(M.FLOAT_POSITIONS) }, M.SPLIT_POSITIONS)))

--- What can change while a terminal runs.
local CHANGEABLE = {
  title = {
    type = "string",
    default = "terminal $1/$2",
    description = "On a float's border; $1 is the terminal's place in the list, and $2 the count",
  },
  titleposition = {
    type = "string",
    default = "left",
    values = { "left", "center", "right" },
    description = "The title's side",
  },
  strip = { type = "boolean", default = true, description = "Show the terminals' names after the title" },
  width = {
    type = { "number", "function" },
    default = 0.6,
    annotation = "number|fun(): number",
    description = "Columns, border included, or a share of the screen up to 1",
  },
  height = {
    type = { "number", "function" },
    default = 0.6,
    annotation = "number|fun(): number",
    description = "Rows, border included, or a share of the screen up to 1",
  },
  minwidth = { type = "number", default = 0, description = "The least columns that width comes to" },
  minheight = { type = "number", default = 0, description = "The least rows that height comes to" },
  wintype = {
    type = "string",
    default = "float",
    values = { "float", "split", "vsplit" },
    description = "The kind of window",
  },
  position = {
    type = "string",
    values = POSITIONS,
    description = "Where the window sits; by default center, or botright for a split",
  },
  borderchars = {
    type = "string",
    description = "Top, right, bottom, left, then the corners clockwise from the top left; empty for no border",
  },
  winblend = { type = "number", default = 0, description = "How transparent a float is, from 0 to 100" },
  opener = {
    type = "string",
    default = "split",
    annotation = '"edit"|"split"|"vsplit"|"tabe"|"drop"|string',
    description = "The command that opens files from a terminal",
  },
  autoclose = {
    type = "number",
    default = 1,
    annotation = "0|1|2",
    description = "When the program ends: 0 keeps the terminal, 1 closes it on status 0, 2 always closes it",
  },
  autohide = {
    type = "number",
    default = 1,
    annotation = "0|1|2",
    description = "When a terminal opens: 0 hides no other, 1 those at its position, 2 all",
  },
  autoinsert = { type = "boolean", default = true, description = "Enter Terminal mode" },
  disposable = { type = "boolean", default = false, description = "Kill the terminal once it is hidden" },
}

local AT_START = {
  cwd = { type = "string", annotation = "tsfzf.Folder", description = "Where the program starts" },
  rootmarkers = {
    type = "list",
    default = { ".project", ".git", ".jj", ".hg", ".svn", ".root" },
    description = "Names that mark a project's root",
  },
  shell = { type = { "string", "list" }, description = "A command or a list of arguments; by default 'shell'" },
  giteditor = { type = "boolean", default = true, description = "Set $GIT_EDITOR and $HGEDITOR in the terminal" },
  silent = { type = "boolean", default = false, description = "Start without a window" },
  scope = {
    type = "string",
    default = "global",
    values = { "global", "tab", "project" },
    description = "Where the verbs see the terminal",
  },
  wrappers = {
    type = "table",
    default = {},
    annotation = "table<string, tsfzf.Wrapper>",
    description = "Tools whose chosen files are opened; see |tsfzf-term-wrappers|",
  },
}

---@param ... table
---@return table
local function join(...)
  return vim.tbl_extend("force", {}, ...)
end

--- What has a default.
M.SETTINGS = join(CHANGEABLE, AT_START)
local NAME = { name = { type = "string", description = "The terminal's name" } }
local BUFNR = { bufnr = { type = "number", description = "The terminal's buffer" } }
local ALL = { all = { type = "boolean", description = "Every terminal" } }
local RANGE =
  { range = { type = "table", annotation = "[integer, integer]", description = "The first and last line to send" } }
local NEW = join(M.SETTINGS, NAME, {
  cmd = { type = { "string", "list" }, description = "A shell command, or a list of arguments" },
  in_shell = { type = "boolean", description = "Type cmd into a shell, which stays" },
})

---@type table<string, table<string, tsfzf.OptionSpec>>
M.of_verb = {
  new = join(NEW, RANGE),
  toggle = join(NEW, BUFNR, ALL),
  show = join(NAME, BUFNR, ALL),
  hide = join(NAME, BUFNR, ALL),
  kill = join(NAME, BUFNR, ALL),
  zoom = join(NAME, BUFNR),
  update = join(CHANGEABLE, NAME, BUFNR),
  send = join(NAME, BUFNR, RANGE, {
    text = {
      type = { "string", "list" },
      description = "What to send; by default the range, the selection or the cursor's line",
    },
    dedent = { type = "boolean", description = "Remove the common indent" },
  }),
  next = {},
  prev = {},
  first = {},
  last = {},
  rerun = {},
}

--- How terminals stand in for another plugin's.
---@class tsfzf.TermGuise
---@field defaults fun(): tsfzf.OptionValues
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

---@param options tsfzf.OptionValues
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
---@param given? tsfzf.OptionValues
---@return tsfzf.OptionValues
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
