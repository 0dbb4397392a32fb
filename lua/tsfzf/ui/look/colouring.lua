--- Reads how tree-sitter or the syntax rules colour code: lines of a buffer, or text that is in none.
local api = vim.api

local BUDGET_NS = 10e6
local MAX_BYTES = 400
--- Some syntax rules parse from the top of the file, and nothing can interrupt them. In a longer buffer a line is
--- coloured in a copy, after a few lines of context.
local MAX_SYNTAX_LINES, CONTEXT_LINES = 2000, 20
local UNCOLOURED = { spell = true, nospell = true, conceal = true, none = true }

---@alias tsfzf.ByteSpan { [1]: integer, [2]: integer, [3]: string }

---@class tsfzf.Colouring
---@field copies table<string, integer> a scratch buffer for each syntax, because loading one takes milliseconds
---@field filetypes table<string, string> by file name
local Colouring = {}
Colouring.__index = Colouring

---@return tsfzf.Colouring
function Colouring.new()
  return setmetatable({ copies = {}, filetypes = {} }, Colouring)
end

---@param filetype string
---@return string? language if tree-sitter can colour the file type
function Colouring.language_of(filetype)
  local language = vim.treesitter.language.get_lang(filetype) or filetype
  return language:match("^[%w_]+$")
    and api.nvim_get_runtime_file("queries/" .. language .. "/highlights.scm", false)[1]
    and language
end

--- Uses the trees as they are, because parsing a large buffer would stall.
---@param parser vim.treesitter.LanguageTree
---@param line integer
---@return tsfzf.ByteSpan[]
local function from_trees(parser, line)
  local spans, row = {}, line - 1
  parser:for_each_tree(function(tree, owner)
    local top, _, bottom = tree:root():range()
    local query = top <= row and row <= bottom and vim.treesitter.query.get(owner:lang(), "highlights")
    if not query then
      return
    end
    for id, node in query:iter_captures(tree:root(), parser:source(), row, row + 1) do
      local name, first_row, from, last_row, to = query.captures[id], node:range()
      if first_row == row and from > MAX_BYTES then
        break
      elseif first_row <= row and row <= last_row and not UNCOLOURED[name] and not name:match("^_") then
        local group = ("@%s.%s"):format(name, owner:lang())
        table.insert(spans, { first_row == row and from or 0, last_row == row and to or MAX_BYTES, group })
      end
    end
  end)
  return spans
end

---@param buf integer
---@param line integer
---@return tsfzf.ByteSpan[]
local function from_syntax(buf, line)
  return api.nvim_buf_call(buf, function()
    local spans, previous = {}, 0
    for col = 1, math.min(vim.fn.col({ line, "$" }) - 1, MAX_BYTES) do
      local id = vim.fn.synID(line, col, 1)
      if id ~= 0 and id == previous then
        spans[#spans][2] = col
      elseif id ~= 0 then
        table.insert(spans, { col - 1, col, vim.fn.synIDattr(id, "name") })
      end
      previous = id
    end
    return spans
  end)
end

---@param syntax string
---@param lines string[]
---@return integer buf
function Colouring:copy(syntax, lines)
  local buf = self.copies[syntax]
  if not (buf and api.nvim_buf_is_loaded(buf)) then
    buf = api.nvim_create_buf(false, true)
    self.copies[syntax], vim.bo[buf].undolevels = buf, -1
    vim.bo[buf].syntax = syntax
  end
  api.nvim_buf_set_lines(buf, 0, -1, false, lines)
  return buf
end

---@param name string a file's
---@param lines string[] some of its text
---@return fun(line: integer): tsfzf.ByteSpan[]
function Colouring:reader(name, lines)
  lines = vim.tbl_map(function(line)
    return (line:sub(1, 4 * MAX_BYTES):gsub("\n", "\0"))
  end, lines)
  if not self.filetypes[name] then
    local ok, filetype = pcall(vim.filetype.match, { filename = name, buf = self:copy("", lines) })
    self.filetypes[name] = ok and filetype or ""
  end
  local filetype = self.filetypes[name]
  local language = Colouring.language_of(filetype)
  local parsed, parser = pcall(function()
    local made = vim.treesitter.get_string_parser(table.concat(lines, "\n") .. "\n", assert(language))
    made:parse(true)
    return made
  end)
  local buf = not parsed and filetype ~= "" and select(2, pcall(self.copy, self, filetype, lines))
  return function(line)
    local ok, spans = pcall(parsed and from_trees or from_syntax, parsed and parser or buf, line)
    return ok and spans or {}
  end
end

---@param buf integer
---@param line integer
---@return tsfzf.ByteSpan[]
function Colouring:of_buffer(buf, line)
  if vim.treesitter.highlighter.active[buf] then
    return from_trees(vim.treesitter.highlighter.active[buf].tree, line)
  elseif not api.nvim_buf_is_loaded(buf) then
    return {}
  elseif api.nvim_buf_line_count(buf) <= MAX_SYNTAX_LINES then
    return from_syntax(buf, line)
  end
  local context = api.nvim_buf_get_lines(buf, math.max(0, line - 1 - CONTEXT_LINES), line, false)
  return from_syntax(self:copy(vim.bo[buf].syntax, context), #context)
end

--- Colours as many of the lines as fit in one frame, and at least one.
---@param lines { bufnr: integer?, line: integer?, name: string?, text: string? }[]
---@return tsfzf.ByteSpan[][]
function Colouring:of_lines(lines)
  local coloured, deadline = {}, vim.uv.hrtime() + BUDGET_NS
  for i, code in ipairs(lines) do
    local ok, spans = pcall(function()
      return code.bufnr and self:of_buffer(code.bufnr, code.line) or self:reader(code.name, { code.text })(1)
    end)
    coloured[i] = ok and spans or {}
    if vim.uv.hrtime() > deadline then
      break
    end
  end
  return coloured
end

function Colouring:destroy()
  for _, buf in pairs(self.copies) do
    vim.cmd("silent! noautocmd bwipeout! " .. buf)
  end
  self.copies = {}
end

return Colouring
