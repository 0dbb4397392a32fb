--- What the `floaterm#` functions in autoload/ do. They call `M.call`.
local commands = require("tsfzf.compat.floaterm.commands")
local list = require("tsfzf.term.list")
local options = require("tsfzf.term.options")
local variables = require("tsfzf.compat.floaterm.variables")
local verbs = require("tsfzf.compat.floaterm.verbs")
local window = require("tsfzf.term.window")

local M = {}

local functions = { start = verbs.start, update = verbs.update, complete = commands.complete, arrange = window.arrange }

---@param verb string
---@param bang? boolean|integer
---@param buf? integer
---@param name? string
function functions.verb(verb, bang, buf, name)
  verbs[verb]({
    all = bang == true or bang == 1 or nil,
    bufnr = buf ~= 0 and buf or nil,
    name = name ~= "" and name or nil,
  })
end

---@return integer[]
function functions.buffers()
  return vim.tbl_map(function(terminal)
    return terminal.buf
  end, list.in_reach())
end

---@param name? string by default the current terminal
---@return integer?
function functions.find(name)
  return (list.find({ name = name }) or {}).buf
end

---@param buf integer
---@param lines string[]|string
---@param enter boolean
function functions.send(buf, lines, enter)
  local terminal = list.of_buffer(buf)
  if terminal and #lines > 0 then
    local send = require("tsfzf.term.send")
    send[enter and "lines" or "keys"](terminal, type(lines) == "string" and vim.split(lines, "\n") or lines)
  end
end

---@param locations { filename: string, lnum: integer|string?, text: string? }[]
---@param opener string
function functions.open(locations, opener)
  local places = vim.tbl_map(function(location)
    local path, line = vim.fn.fnamemodify(variables.unescaped(location.filename), ":p"), tonumber(location.lnum)
    return { path = path, line = line and math.max(1, line) }
  end, locations)
  if #places == 0 then
    return
  end
  require("tsfzf.term.files").open(places, opener ~= "" and opener or options.resolve().opener)
  for i, location in ipairs(locations) do
    if location.text and not location.lnum and places[i].path == vim.api.nvim_buf_get_name(0) then
      vim.fn.search(location.text, "cw")
    end
  end
end

function functions.settle_mode()
  if list.of_buffer(vim.api.nvim_get_current_buf()) then
    window.settle_mode()
  end
end

---@param folder string
---@return string
function functions.root(folder)
  return require("tsfzf.editor.folders").root(folder, options.resolve().rootmarkers)
end

---@param text string
---@return [string, tsfzf.OptionValues]
function functions.parse(text)
  local given = commands.parse("new", { args = text, range = 0 })
  local cmd = given.cmd or ""
  given.cmd = nil
  return { cmd, next(given) and given or vim.empty_dict() }
end

---@param name string
---@param arguments any[]
---@return any result -1 if there is none, or after a failure, which is shown
function M.call(name, arguments)
  local result
  require("tsfzf.editor.typeahead").guard(function()
    variables.exchange_all()
    result = functions[name](unpack(arguments))
  end)
  return result or -1
end

return M
