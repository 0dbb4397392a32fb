--- Runs tools that choose files so that their choice can be opened.
local message = require("tsfzf.message")
local shell = require("tsfzf.term.shell")

local M = {}

--- A shell command, in which `{args}` is what the user typed after the tool's name, and `{chosen}` is a file that
--- receives the choices, one a line. A function gets the arguments and returns such a command.
---@alias tsfzf.Wrapper string|false|fun(args: string): string

local RG = "rg --column --line-number --with-filename --no-heading --color=always --smart-case"

--- tsfzf's own executable is on every terminal's PATH.
---@return string
local function finder()
  return vim.fn.executable("fzf") == 1 and "fzf" or "tsfzf"
end

---@return string
local function fzf()
  return finder() .. " {args} > {chosen}"
end

---@return string flags for a list of `path:line:column:text`
local function hit_flags()
  local bat = vim.iter({ "bat", "batcat" }):find(function(program)
    return vim.fn.executable(program) == 1
  end)
  local preview = bat and bat .. " --color=always --style=numbers --highlight-line={2}" or "cat -n"
  return ("--ansi --multi --delimiter=: --preview='%s -- {1}' --preview-window='+{2}/2'"):format(preview)
    .. " --bind=ctrl-/:toggle-preview,alt-a:select-all,alt-d:deselect-all"
end

---@param args string
---@return string
local function rg(args)
  if args ~= "" then
    return ("%s {args} | %s %s > {chosen}"):format(RG, finder(), hit_flags())
  end
  local search = shell.quote("change:reload:" .. RG .. " -- {q} . || true")
  return ("true | %s %s --disabled --bind %s > {chosen}"):format(finder(), hit_flags(), search)
end

--- broot has no flag for choosing, so Enter is bound in a file that is read before the user's own.
---@return string
local function broot()
  local verbs = shell.quote('{"verbs":[{"key":"enter","internal":":print_path","apply_to":"file"}]}')
  local folder = vim.env.BROOT_CONFIG_DIR or (vim.env.XDG_CONFIG_HOME or vim.uv.os_homedir() .. "/.config") .. "/broot"
  local own = vim.fs.find({ "conf.hjson", "conf.toml" }, { path = folder })[1]
  local files = "{chosen}.hjson" .. (own and shell.quote(";" .. own) or "")
  return ("echo %s > {chosen}.hjson && broot --conf %s {args} > {chosen}"):format(verbs, files)
end

---@type table<string, tsfzf.Wrapper>
local BUILT_IN = {
  fzf = fzf,
  rg = rg,
  ranger = "ranger --choosefiles={chosen} {args}",
  lf = "lf -selection-path={chosen} {args}",
  nnn = "nnn -p {chosen} {args}",
  vifm = "vifm --choose-files {chosen} {args}",
  yazi = "yazi --chooser-file={chosen} {args}",
  broot = broot,
  xplr = "xplr {args} > {chosen}",
  joshuto = "joshuto --file-chooser --output-file {chosen} {args}",
  -- fff always writes to the same place in its cache folder, so it gets a folder of its own.
  fff = "mkdir -p {chosen}.d/fff && ln -s {chosen} {chosen}.d/fff/opened_file"
    .. " && env XDG_CACHE_HOME={chosen}.d fff -p {args}",
}

--- What goes before a file's name to have the tool start on it.
local STARTS_ON_FILE = { lf = "", ranger = "--selectfile=" }

---@param tool string
---@param options tsfzf.OptionValues
---@return string args for a built-in tool that was given none
local function starting_place(tool, options)
  local file = vim.api.nvim_buf_get_name(0)
  if options.cwd or not vim.uv.fs_stat(file) then
    return ""
  elseif STARTS_ON_FILE[tool] then
    return STARTS_ON_FILE[tool] .. shell.quote(file)
  end
  local guise = require("tsfzf.term.options").guise
  return guise and vim.list_contains(guise.beside_file, tool) and shell.quote(vim.fs.dirname(file)) or ""
end

--- A pipeline or a redirection has its own use for the tool's output.
---@param args string
---@return boolean
local function is_simple(args)
  return not args:gsub("\\.", ""):gsub("(['\"]).-%1", ""):find("[|;&>]")
end

---@param command string
---@param own table<string, tsfzf.Wrapper> the user's
---@return tsfzf.Wrapper?, string tool, string args
function M.find(command, own)
  local tool, args = command:match("^%s*(%S*)%s*(.*)$")
  return is_simple(args) and vim.tbl_extend("force", BUILT_IN, own)[tool] or nil, tool, args
end

---@param command string
---@param options tsfzf.OptionValues the terminal's
---@return string command, string? chosen the file to read afterwards, if the command is a tool's
function M.wrap(command, options)
  local wrapper, tool, args = M.find(command, options.wrappers)
  if not wrapper then
    return command
  elseif args == "" and wrapper == BUILT_IN[tool] then
    args = starting_place(tool, options)
  end
  wrapper = vim.is_callable(wrapper) and wrapper(args) or wrapper
  if type(wrapper) ~= "string" or not wrapper:find("{chosen}", 1, true) then
    message.fail("the wrapper for %s must be a command with {chosen} in it", tool)
  end
  local chosen = vim.fn.tempname()
  return wrapper:gsub("{(%l+)}", { args = args, chosen = shell.quote(chosen) }), chosen
end

--- The program that must exist for a command to be worth starting. A user's wrapper may have any name.
---@param command string
---@param wrapped string
---@return string command to check
function M.checked(command, wrapped)
  local tool = command:match("%S+")
  return BUILT_IN[tool] and tool ~= "fzf" and command or wrapped
end

--- Reads `path`, `path:line` or `path:line:column:text`. A name may have colons, so the file must exist.
---@param choice string
---@param cwd string
---@return tsfzf.Place
local function place_of(choice, cwd)
  local whole = choice:sub(1, 1) == "/" and choice or cwd .. "/" .. choice:gsub("^%./", "")
  for at, line, after in (vim.uv.fs_stat(whole) and "" or whole):gmatch("():(%d+)()") do
    if vim.uv.fs_stat(whole:sub(1, at - 1)) then
      local byte, text = whole:match("^:(%d+):(.*)$", after)
      local col = byte and vim.fn.strchars(text:sub(1, tonumber(byte) - 1)) + 1
      return { path = whole:sub(1, at - 1), line = math.max(1, tonumber(line)), col = col }
    end
  end
  return { path = whole }
end

--- Also removes the file.
---@param chosen string
---@param cwd string
---@return tsfzf.Place[]
function M.take_choices(chosen, cwd)
  local file = io.open(chosen, "rb")
  if not file then
    return {}
  end
  local text = file:read("*a")
  file:close()
  os.remove(chosen)
  local places = {}
  for choice in text:gmatch(text:find("%z") and "%Z+" or "[^\n]+") do
    table.insert(places, place_of(choice, cwd))
  end
  return places
end

return M
