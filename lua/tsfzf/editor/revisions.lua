--- What the git providers need from buffers.
local texts = require("tsfzf.editor.text")
local open = require("tsfzf.editor.open")
local sessions = require("tsfzf.editor.sessions")
local api = vim.api

local M = {}

--- Nothing could fill such a buffer again when the session is loaded.
---@param lines string[]
---@return string[]
local function without_revisions(lines)
  return vim.tbl_filter(function(line)
    return not vim.startswith(select(2, sessions.buffer_in(line)) or "", "tsfzf://")
  end, lines)
end

--- Also closes the window, if that was opened for the buffer.
---@param buf integer
local function close(buf)
  if vim.w.tsfzf_opened_for == buf then
    pcall(api.nvim_win_close, 0, false)
  end
  require("tsfzf.editor.buffers").delete({ buf })
end

---@param request { name: string, lines: string[], filetype: string?, opener: tsfzf.Opener }
function M.show(request)
  local name = "tsfzf://git/" .. request.name
  local shown = vim.iter(vim.fn.getbufinfo()):find(function(info)
    return info.name == name
  end)
  local buf = shown and shown.bufnr or api.nvim_create_buf(true, true)
  if not shown then
    api.nvim_buf_set_name(buf, name)
  end
  vim.fn.bufload(buf)
  local options = vim.bo[buf]
  options.buftype, options.swapfile, options.modeline, options.modifiable = "nofile", false, false, true
  api.nvim_buf_set_lines(buf, 0, -1, false, request.lines)
  options.buflisted, options.modifiable = true, false
  open.places({ places = { { bufnr = buf } }, opener = request.opener })
  vim.w.tsfzf_opened_for = request.opener ~= "edit" and buf or nil
  vim.keymap.set("n", "q", function()
    close(buf)
  end, { buffer = buf, nowait = true, desc = "Close" })
  sessions.on_write("revisions", without_revisions)
  options.filetype = request.filetype or vim.filetype.match({ buf = buf, filename = request.name }) or ""
end

--- Sets the registers that a plain yank would.
---@param text string
function M.yank(text)
  vim.fn.setreg('"', text, "v")
  local clipboard = vim.opt.clipboard:get()
  for flag, register in pairs({ unnamed = "*", unnamedplus = "+" }) do
    if vim.list_contains(clipboard, flag) then
      vim.fn.setreg(register, text, "v")
    end
  end
  require("tsfzf.message").show("yanked " .. text)
end

---@param buf integer
---@return string? bytes what writing the buffer would store, if it has unsaved changes
function M.unsaved(buf)
  return api.nvim_buf_is_loaded(buf) and vim.bo[buf].modified and texts.as_saved(buf) or nil
end

---@param request { bufnr: integer, lines: string[] }
---@return table[] changes that turn the buffer into the lines; see `Change` in src/providers/git/patch.ts
function M.changes(request)
  return vim.tbl_map(function(hunk)
    local old, old_count, new, new_count = unpack(hunk)
    return {
      old = old_count == 0 and old + 1 or old,
      oldCount = old_count,
      new = new_count == 0 and new + 1 or new,
      newCount = new_count,
    }
  end, texts.diff(texts.of(request.bufnr), table.concat(request.lines, "\n") .. "\n", { result_type = "indices" }))
end

return M
