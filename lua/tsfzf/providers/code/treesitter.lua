--- A buffer's outline from its syntax tree, in the shape of the protocol's document symbols, with columns in bytes.
local definitions = require("tsfzf.providers.code.definitions")

local M = {}

--- Typing goes on between slices.
local NODES_PER_SLICE = 4000
local FUNCTIONS = { ["function"] = true, method = true, constructor = true }

---@param node TSNode
---@return lsp.Range
local function range_of(node)
  local line, character, end_line, end_character = node:range()
  return { start = { line = line, character = character }, ["end"] = { line = end_line, character = end_character } }
end

---@class tsfzf.PendingNode
---@field node TSNode
---@field parent? integer the position in the outline of the symbol around it
---@field in_function boolean

--- Adds what one node defines to the outline, and its children to the stack.
---@param stack tsfzf.PendingNode[]
---@param outline table[]
---@param bufnr integer
local function visit(stack, outline, bufnr)
  local pending = table.remove(stack)
  local node, parent, in_function = pending.node, pending.parent, pending.in_function
  for _, defined in ipairs(definitions.in_node(node, in_function) or {}) do
    local name = vim.trim(vim.treesitter.get_node_text(defined.name, bufnr))
    if name ~= "" then
      table.insert(outline, {
        name = name,
        kind = defined.kind,
        parent = pending.parent,
        range = range_of(node),
        selectionRange = range_of(defined.name),
      })
      parent = definitions.encloses(node) and #outline or pending.parent
      in_function = in_function or FUNCTIONS[defined.kind] or false
    end
  end
  local children = node:named_children()
  for i = #children, 1, -1 do
    table.insert(stack, { node = children[i], parent = parent, in_function = in_function })
  end
end

---@param bufnr integer
---@return tsfzf.Later? outline none without a parser
function M.outline(bufnr)
  local ok, parser = pcall(vim.treesitter.get_parser, bufnr)
  if not (ok and parser) then
    return nil
  end
  return function(resolve, reject)
    local stack, outline = { { node = parser:parse()[1]:root(), in_function = false } }, {}
    local function slice()
      for _ = 1, NODES_PER_SLICE do
        if #stack == 0 then
          return resolve(outline)
        end
        local visited, err = pcall(visit, stack, outline, bufnr)
        if not visited then
          return reject(err)
        end
      end
      vim.defer_fn(slice, 1)
    end
    slice()
    return function()
      stack = {}
    end
  end
end

return M
