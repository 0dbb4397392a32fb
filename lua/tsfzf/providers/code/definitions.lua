--- Tells which tree-sitter nodes define something. Neovim ships no queries for that, but grammars name their nodes
--- and fields much alike, so these rules serve a language without knowing it.
local M = {}

---@param words string
---@return table<string, true>
local function set(words)
  local members = {}
  for word in words:gmatch("%S+") do
    members[word] = true
  end
  return members
end

--- Node types, without an ending such as `_definition`, by the kind that they define.
local STEMS = {
  class = "class abstract_class record object",
  constant = "const",
  constructor = "constructor",
  enum = "enum",
  ["function"] = "function generator_function function_signature subroutine",
  impl = "impl",
  interface = "interface trait protocol",
  macro = "macro",
  method = "method abstract_method",
  module = "mod module",
  namespace = "namespace",
  field = "field public_field property",
  struct = "struct",
  type = "type type_alias alias",
  union = "union",
  variable = "static",
}
local ENDINGS = set("definition declaration item specifier spec signature")

---@type table<string, string>
local KINDS = {
  arrow_function = "function",
  class = "class",
  declaration = "variable",
  enum_variant = "enum_member",
  enumerator = "enum_member",
  function_expression = "function",
  internal_module = "namespace",
  method = "method",
  module = "module",
  preproc_def = "macro",
  preproc_function_def = "macro",
  section = "heading",
  setext_heading = "heading",
  singleton_method = "method",
  tag = "tag",
}
for kind, stems in pairs(STEMS) do
  for stem in pairs(set(stems)) do
    for ending in pairs(ENDINGS) do
      KINDS[stem .. "_" .. ending] = kind
    end
  end
end

--- Inside a function these are locals, which would drown the outline.
local DATA = set("variable constant")

--- The name inside a C declarator such as `*(*name[2])(void)`.
---@param node TSNode?
---@return TSNode? name, boolean is_function
local function declared(node)
  local is_function = false
  while node and node:type():find("declarator$") do
    is_function = node:type() == "function_declarator"
    node = node:field("declarator")[1] or node:field("name")[1] or node:named_child(0)
  end
  return node, is_function
end

--- What a function without a name is assigned to.
---@param node TSNode
---@return TSNode?
local function assignee(node)
  local parent = node:parent()
  if not parent then
    return nil
  elseif parent:type() == "expression_list" then
    local targets = parent:prev_named_sibling()
    return parent:named_child_count() == 1 and targets and targets:named_child(0) or nil
  end
  local is_value = vim.iter({ parent:field("value"), parent:field("right") }):any(function(values)
    return values[1] ~= nil and values[1]:equal(node)
  end)
  return is_value and (parent:field("name")[1] or parent:field("key")[1] or parent:field("left")[1]) or nil
end

---@param node TSNode
---@param kind string
---@return TSNode?
local function name_of(node, kind)
  if kind == "heading" then
    local heading = node:type() == "section" and node:named_child(0) or node
    local counts = heading == node or heading:type() == "atx_heading"
    return counts and heading:field("heading_content")[1] or nil
  elseif kind == "impl" then
    return node:field("type")[1]
  elseif kind == "tag" then
    return node:field("text")[1]
  end
  return node:field("name")[1] or (kind == "function" and assignee(node)) or nil
end

---@param node TSNode
---@param in_function boolean
---@return { name: TSNode, kind: string }[]? defined
function M.in_node(node, in_function)
  local kind = KINDS[node:type()]
  -- `struct point` without a body only uses the type.
  if not kind or (in_function and DATA[kind]) or (node:type():find("_specifier$") and not node:field("body")[1]) then
    return nil
  end
  local defined = {}
  for _, declarator in ipairs(node:field("declarator")) do
    local name, is_function = declared(declarator)
    table.insert(defined, name and { name = name, kind = is_function and kind ~= "type" and "function" or kind } or nil)
  end
  local name = #defined == 0 and name_of(node, kind)
  return name and { { name = name, kind = kind } } or defined
end

--- In `typedef struct point {…} point_t` the fields belong to `point`, which is no part of `point_t`.
---@param node TSNode
---@return boolean
function M.encloses(node)
  local inner = node:field("declarator")[1] and not node:field("body")[1] and node:field("type")[1]
  return not (inner and inner:field("name")[1])
end

return M
