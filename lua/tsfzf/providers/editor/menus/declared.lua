--- Flattens the `menus` setting, which is in quickui.nvim's format.
local message = require("tsfzf.message")

local M = {}

local MAX_DEPTH = 20
local PRIORITY, LAST_PRIORITY = 100, 10000

---@param value any
---@param context tsfzf.MenuContext
---@return any
local function resolve(value, context)
  if vim.is_callable(value) then
    return value(context)
  end
  return value
end

--- An `&` inside `%{}` names an option, and one in its result is text, so only the parts around lose theirs.
---@param name string
---@return string
local function display(name)
  local before, expression, after = name:match("^(.-)%%(%b{})(.*)$")
  local plain = (before or name):gsub("&(%S)", "%1")
  return expression and plain .. tostring(vim.fn.eval(expression:sub(2, -2))) .. display(after) or plain
end

--- As in quickui, only `false` hides: a condition that returns nothing does not.
---@param node table
---@param context tsfzf.MenuContext
---@return boolean
local function applies(node, context)
  local filetypes = node.ft and vim.tbl_map(vim.trim, vim.split(node.ft, ","))
  return (not filetypes or vim.list_contains(filetypes, context.filetype))
    and resolve(node.conditions, context) ~= false
end

---@param menus any[]
---@return any[] by priority, then as written
local function in_order(menus)
  local ranked = {}
  for i, menu in ipairs(menus) do
    local fields = type(menu) == "table" and menu or {}
    local usual = tostring(fields.name):match("^&?@") and LAST_PRIORITY or PRIORITY
    ranked[i] = { menu = menu, index = i, priority = tonumber(fields.priority) or usual }
  end
  table.sort(ranked, function(a, b)
    return a.priority < b.priority or (a.priority == b.priority and a.index < b.index)
  end)
  return vim.tbl_map(function(entry)
    return entry.menu
  end, ranked)
end

--- A broken menu or item is left out and reported, and the others stay.
---@param setting any
---@param context tsfzf.MenuContext
---@return tsfzf.MenuEntry[], string[] problems
function M.flatten(setting, context)
  local entries, problems = {}, {}
  local add_all

  ---@param node any
  ---@param above string[]
  local function add(node, above)
    local name = tostring(type(node) == "table" and node.name or node)
    if name == "separator" or name:match("^%-+$") then
      return
    elseif type(node) ~= "table" or type(node.name) ~= "string" then
      message.fail("needs a name")
    elseif not applies(node, context) then
      return
    end
    local path = { unpack(above) }
    table.insert(path, #above == 0 and display(node.name):gsub("^@", "") .. "" or display(node.name))
    if node.items then
      add_all(resolve(node.items, context) or {}, path)
    elseif type(node.cmd) == "string" or vim.is_callable(node.cmd) then
      local hint = node.rtxt or node.key
      table.insert(
        entries,
        { type = path[1], label = { unpack(path, 2) }, rtxt = hint and tostring(hint), cmd = node.cmd }
      )
    else
      message.fail("needs items, or a cmd that is a string or a function")
    end
  end

  ---@param nodes any
  ---@param above string[]
  function add_all(nodes, above)
    if not vim.islist(nodes) then
      message.fail("%s must be a list", #above == 0 and "the setting" or "items")
    elseif #above > MAX_DEPTH then
      message.fail("nested more than %d deep", MAX_DEPTH)
    end
    for i, node in ipairs(#above == 0 and in_order(nodes) or nodes) do
      local ok, err = pcall(add, node, above)
      if not ok then
        local name = type(node) == "table" and type(node.name) == "string" and node.name or "entry " .. i
        table.insert(
          problems,
          ("%s: %s"):format(table.concat(vim.list_extend({ unpack(above) }, { name }), " > "), message.cause(err))
        )
      end
    end
  end

  local ok, err = pcall(function()
    add_all(resolve(setting, context) or {}, {})
  end)
  if not ok then
    table.insert(problems, "menus: " .. message.cause(err))
  end
  return entries, problems
end

return M
