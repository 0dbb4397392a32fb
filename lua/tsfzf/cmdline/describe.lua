--- Adds what the picker shows beside a candidate, and what it previews.
local typed_path = require("tsfzf.editor.typed_path")
local api = vim.api

local M = {}

local HELP_TAGS = { help = "%s", command = ":%s", option = "'%s'", event = "%s", highlight = "hl-%s" }

---@param word tsfzf.Word
---@return fun(text: string): string?
local function details(word)
  if word.kind == "command" then
    local commands = vim.tbl_extend("force", api.nvim_get_commands({}), api.nvim_buf_get_commands(0, {}))
    return function(text)
      local command = commands[text]
      return command and (command.desc ~= "" and command.desc or command.definition)
    end
  end
  return function(text)
    if word.kind == "option" then
      local ok, value = pcall(api.nvim_get_option_value, text, {})
      return ok and tostring(value) or nil
    end
    return word.kind == "environment" and vim.env[text] or nil
  end
end

--- In groups, unless a hook has set the order. See `Candidate` in src/providers/complete/cmdline.ts.
---@param word tsfzf.Word
---@param found tsfzf.Candidate[]
---@return table[]
function M.rows(word, found)
  local detail_of, cwd, buffers = details(word), vim.fn.getcwd(), {}
  for _, bufnr in ipairs(word.kind == "buffer" and api.nvim_list_bufs() or {}) do
    buffers[api.nvim_buf_get_name(bufnr)] = bufnr
  end
  local groups, by_name = {}, {}
  for _, candidate in ipairs(found) do
    local text, name = candidate.text, word.hooks.sort == nil and candidate.group or ""
    local path = (word.is_path or word.kind == "buffer") and typed_path.absolute(text, cwd) or nil
    local is_function = text:match("^[%w_]+%(")
    if not by_name[name] then
      by_name[name] = {}
      table.insert(groups, by_name[name])
    end
    table.insert(by_name[name], {
      text = text,
      label = candidate.label,
      group = candidate.group,
      detail = candidate.detail or detail_of(text),
      path = path,
      bufnr = buffers[path],
      help = HELP_TAGS[word.kind] and HELP_TAGS[word.kind]:format(text) or is_function and is_function .. ")",
    })
  end
  local rows = {}
  for _, group in ipairs(groups) do
    vim.list_extend(rows, group)
  end
  return rows
end

return M
