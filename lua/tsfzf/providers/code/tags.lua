--- Neovim's tag files and tag stack.
local M = {}

---@param win integer whose 'tags' option counts
---@return { path: string, base: string }[] files each with the folder that its file names start from
function M.files(win)
  return require("tsfzf.editor.windows").in_origin(win, function()
    return vim.tbl_map(function(name)
      local path = vim.fn.fnamemodify(name, ":p")
      return { path = path, base = vim.o.tagrelative and vim.fs.dirname(path) or vim.fn.getcwd() }
    end, vim.fn.tagfiles())
  end)
end

--- Notes the cursor on the tag stack, so that CTRL-T comes back here.
function M.push()
  local from = { vim.api.nvim_get_current_buf(), vim.fn.line("."), vim.fn.col("."), 0 }
  local name = require("tsfzf.providers.code.sources").word()
  vim.fn.settagstack(0, { items = { { tagname = name ~= "" and name or "tsfzf", from = from } } }, "t")
end

--- Where each jump on a window's tag stack was made from, oldest first.
---@param win integer
---@return { entries: { tag: string, bufnr: integer, name: string, line: integer, byte: integer }[], next: integer }
function M.stack(win)
  local stack, entries = vim.fn.gettagstack(win), {}
  for i, item in ipairs(stack.items or {}) do
    local buf, line, col = unpack(item.from)
    local name = buf > 0 and vim.api.nvim_buf_is_valid(buf) and vim.api.nvim_buf_get_name(buf) or ""
    entries[i] = { tag = item.tagname, bufnr = buf, name = name, line = line, byte = math.max(0, col - 1) }
  end
  return { entries = entries, next = stack.curidx or 1 }
end

return M
