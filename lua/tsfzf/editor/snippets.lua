--- Snippets of LuaSnip and UltiSnips, through their public functions.
local typeahead = require("tsfzf.editor.typeahead")
local feed = require("tsfzf.editor.feed")
local api = vim.api

local M = {}

---@param text string|string[]|nil
---@return string[]
local function as_lines(text)
  return type(text) == "table" and text or vim.split(text or "", "\n")
end

---@param luasnip table
---@return table[]
local function from_luasnip(luasnip)
  local list = {}
  for _, filetype in ipairs(luasnip.get_snippet_filetypes()) do
    for _, kind in ipairs({ "snippets", "autosnippets" }) do
      for _, snippet in ipairs(luasnip.get_snippets(filetype, { type = kind })) do
        if not snippet.hidden and not snippet.invalidated then
          -- Without a description of its own, a snippet repeats its trigger there.
          local description = table.concat(as_lines(snippet.description or snippet.dscr), " ")
          description = description ~= snippet.trigger and description
            or snippet.name ~= snippet.trigger and snippet.name
          table.insert(list, { trigger = snippet.trigger, description = description or "", luasnip = snippet.id })
        end
      end
    end
  end
  return list
end

---@return table[]
local function from_ultisnips()
  local list = {}
  vim.fn["UltiSnips#SnippetsInCurrentScope"](1)
  for trigger, info in vim.spairs(vim.g.current_ulti_dict_info or {}) do
    local path, line = info.location:match("^(.*):(%d+)$")
    local source = path and { path = vim.fn.fnamemodify(path, ":p"), line = tonumber(line) }
    table.insert(list, { trigger = trigger, description = info.description, source = source })
  end
  return list
end

---@return table[] the snippets for the current buffer
function M.list()
  local has_luasnip, luasnip = pcall(require, "luasnip")
  local has_ultisnips = vim.fn.exists(":UltiSnipsEdit") == 2
  if not has_luasnip and not has_ultisnips then
    error("snippets needs LuaSnip or UltiSnips", 0)
  end
  return vim.list_extend(has_luasnip and from_luasnip(luasnip) or {}, has_ultisnips and from_ultisnips() or {})
end

---@param id integer LuaSnip's
---@return table
local function find(id)
  return require("luasnip").get_id_snippet(id) or error("that snippet no longer exists", 0)
end

---@param id integer LuaSnip's
---@return string[]
function M.body(id)
  return as_lines(find(id):get_docstring())
end

---@param request { typing: tsfzf.Typing, trigger: string, luasnip: integer? }
function M.expand(request)
  feed.in_insert_mode(request.typing, function()
    if request.luasnip then
      return require("luasnip").snip_expand(find(request.luasnip))
    end
    -- UltiSnips expands only what it finds before the cursor, as a word of its own.
    local touches = api.nvim_get_current_line():sub(1, api.nvim_win_get_cursor(0)[2]):match("%S$")
    api.nvim_put({ (touches and " " or "") .. request.trigger }, "c", false, true)
    typeahead.press("<C-r>=UltiSnips#ExpandSnippet()<CR>")
  end)
end

return M
