--- Snippets of LuaSnip and UltiSnips, through their public functions, and the editor's part in VS Code's packs.
local typeahead = require("tsfzf.editor.typeahead")
local feed = require("tsfzf.editor.feed")
local api = vim.api

local M = {}

---@param text string|string[]|nil
---@return string[]
local function as_lines(text)
  if type(text) == "table" then
    return text
  end
  return vim.split(text or "", "\n")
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
          if description == snippet.trigger then
            description = snippet.name ~= snippet.trigger and snippet.name or ""
          end
          table.insert(
            list,
            { trigger = snippet.trigger, name = snippet.name, description = description, luasnip = snippet.id }
          )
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

---@return { fromEngines: table[], roots: string[] } the current buffer's snippets, and the folders that may hold packs
function M.list()
  local has_luasnip, luasnip = pcall(require, "luasnip")
  local has_ultisnips = vim.fn.exists(":UltiSnipsEdit") == 2
  local list = vim.list_extend(has_luasnip and from_luasnip(luasnip) or {}, has_ultisnips and from_ultisnips() or {})
  local roots = vim.list_extend({ vim.fn.stdpath("config") }, api.nvim_list_runtime_paths())
  for _, plugin in ipairs(require("tsfzf.providers.editor.lazy").unloaded()) do
    table.insert(roots, plugin.folder)
  end
  return { fromEngines = list, roots = roots }
end

--- See src/providers/editor/snippet-variables.ts.
---@param request { clipboard: boolean } reading it may start a program
---@return table
function M.surroundings(request)
  local has_word, word = pcall(vim.fn.expand, "<cword>")
  return {
    line = api.nvim_get_current_line(),
    word = has_word and word or "",
    clipboard = request.clipboard and vim.fn.getreg(vim.fn.has("clipboard") == 1 and "+" or '"') or "",
    commentString = vim.bo.commentstring,
    comments = vim.bo.comments,
  }
end

--- vim.snippet selects a placeholder with keys that it puts behind those typed ahead, which are meant to replace it.
---@param body string
local function expand_before_typeahead(body)
  local feedkeys, fed = api.nvim_feedkeys, {}
  rawset(api, "nvim_feedkeys", function(keys, mode, escape)
    table.insert(fed, 1, { keys, mode .. "i", escape })
  end)
  local ok, err = pcall(vim.snippet.expand, body)
  rawset(api, "nvim_feedkeys", feedkeys)
  if not ok then
    return typeahead.abandon("that snippet cannot be expanded: " .. require("tsfzf.message").cause(err))
  end
  for _, arguments in ipairs(fed) do
    feedkeys(unpack(arguments))
  end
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

---@param request { typing: tsfzf.Typing, trigger: string, luasnip: integer?, body: string? }
function M.expand(request)
  feed.in_insert_mode(request.typing, function()
    if request.body then
      return expand_before_typeahead(request.body)
    elseif request.luasnip then
      return require("luasnip").snip_expand(find(request.luasnip))
    end
    -- UltiSnips expands only what it finds before the cursor, as a word of its own.
    local touches = api.nvim_get_current_line():sub(1, api.nvim_win_get_cursor(0)[2]):match("%S$")
    api.nvim_put({ (touches and " " or "") .. request.trigger }, "c", false, true)
    typeahead.press("<C-r>=UltiSnips#ExpandSnippet()<CR>")
  end)
end

return M
