--- Reads how tree-sitter or the syntax rules colour single lines of a buffer.
local api = vim.api

local M = {}

local BUDGET_NS = 10e6
local MAX_BYTES = 400
--- Some syntax rules parse from the top of the file, and nothing can interrupt them. In a longer buffer a line is
--- coloured in a copy, after a few lines of context.
local MAX_SYNTAX_LINES, CONTEXT_LINES = 2000, 20
local UNCOLOURED = { spell = true, nospell = true, conceal = true, none = true }

---@alias tsfzf.ByteSpan { [1]: integer, [2]: integer, [3]: string }

--- Uses the trees as they are, because parsing a large buffer would stall.
---@param buf integer
---@param line integer
---@return tsfzf.ByteSpan[]
local function from_trees(buf, line)
  local spans, row = {}, line - 1
  vim.treesitter.highlighter.active[buf].tree:for_each_tree(function(tree, parser)
    local top, _, bottom = tree:root():range()
    local query = top <= row and row <= bottom and vim.treesitter.query.get(parser:lang(), "highlights")
    if not query then
      return
    end
    for id, node in query:iter_captures(tree:root(), buf, row, row + 1) do
      local name, first_row, from, last_row, to = query.captures[id], node:range()
      if first_row == row and from > MAX_BYTES then
        break
      elseif first_row <= row and row <= last_row and not UNCOLOURED[name] and not name:match("^_") then
        local group = ("@%s.%s"):format(name, parser:lang())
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

--- Colours as many of the lines as fit in one frame, and at least one.
---@param request { bufnr: integer, lines: integer[] }
---@return tsfzf.ByteSpan[][]
function M.read(request)
  local buf, copy = request.bufnr, nil
  ---@param line integer
  ---@return tsfzf.ByteSpan[]
  local function colour(line)
    if not api.nvim_buf_is_loaded(buf) then
      return {}
    elseif vim.treesitter.highlighter.active[buf] then
      return from_trees(buf, line)
    elseif api.nvim_buf_line_count(buf) <= MAX_SYNTAX_LINES then
      return from_syntax(buf, line)
    elseif vim.bo[buf].syntax == "" then
      return {}
    elseif not copy then
      copy = api.nvim_create_buf(false, true)
      vim.bo[copy].syntax = vim.bo[buf].syntax
    end
    local context = api.nvim_buf_get_lines(buf, math.max(0, line - 1 - CONTEXT_LINES), line, false)
    api.nvim_buf_set_lines(copy, 0, -1, false, context)
    return from_syntax(copy, #context)
  end

  local coloured, deadline = {}, nil
  for i, line in ipairs(request.lines) do
    local ok, spans = pcall(colour, line)
    coloured[i] = ok and spans or {}
    deadline = deadline or vim.uv.hrtime() + BUDGET_NS
    if vim.uv.hrtime() > deadline then
      break
    end
  end
  if copy then
    vim.cmd("noautocmd bwipeout! " .. copy)
  end
  return coloured
end

return M
