--- Reads a buffer's undo tree. Its states are visited in a copy, so the buffer itself never changes.
local texts = require("tsfzf.editor.text")

local api = vim.api

local M = {}

local BUDGET_NS = 20e6
local SAMPLE_LINES, SAMPLE_BYTES = 20, 200

---@alias tsfzf.UndoStep { seq: integer, parent: integer }

---@param buf integer
---@return table
function M.tree(buf)
  local tree, states = vim.fn.undotree(buf), {}
  ---@param entries table[]
  ---@param parent integer
  local function walk(entries, parent)
    for _, entry in ipairs(entries) do
      table.insert(states, { seq = entry.seq, parent = parent, time = entry.time, saved = entry.save ~= nil })
      walk(entry.alt or {}, parent)
      parent = entry.seq
    end
  end
  walk(tree.entries, 0)
  return { current = tree.seq_cur, states = states }
end

---@param command string
local function quietly(command)
  vim.cmd("noautocmd silent " .. command)
end

--- Calls `visit` in a scratch buffer that has the text and the undo tree of `buf`.
---@generic T
---@param buf integer
---@param visit fun(): T
---@return T
local function in_copy(buf, visit)
  local file, copy = vim.fn.tempname(), api.nvim_create_buf(false, true)
  local ok, result = pcall(function()
    api.nvim_buf_call(buf, function()
      quietly("wundo! " .. vim.fn.fnameescape(file))
    end)
    api.nvim_buf_set_lines(copy, 0, -1, false, api.nvim_buf_get_lines(buf, 0, -1, false))
    return api.nvim_buf_call(copy, function()
      quietly("rundo " .. vim.fn.fnameescape(file))
      return visit()
    end)
  end)
  os.remove(file)
  quietly("bwipeout! " .. copy)
  return ok and result or error(result, 0)
end

--- The first lines that each step adds and removes, for as many steps as fit in one frame.
---@param request { bufnr: integer, steps: tsfzf.UndoStep[] }
---@return { added: string[], removed: string[] }[]
function M.samples(request)
  return in_copy(request.bufnr, function()
    local heard = {}
    api.nvim_buf_attach(0, false, {
      on_lines = function(_, copy, _, first, _, last)
        for _, line in ipairs(api.nvim_buf_get_lines(copy, first, math.min(last, first + SAMPLE_LINES), false)) do
          heard[#heard + 1] = #heard < SAMPLE_LINES and line:sub(1, SAMPLE_BYTES) or nil
        end
      end,
    })
    ---@param seq integer
    ---@return string[] the lines that come in on the way
    local function go(seq)
      heard = {}
      quietly("undo " .. seq)
      return heard
    end
    local samples, deadline = {}, vim.uv.hrtime() + BUDGET_NS
    for i, step in ipairs(request.steps) do
      go(step.parent)
      local added = go(step.seq)
      samples[i] = { added = added, removed = go(step.parent) }
      if vim.uv.hrtime() > deadline then
        break
      end
    end
    return samples
  end)
end

---@param request { bufnr: integer, seq: integer, parent: integer }
---@return string the step as a unified diff
function M.diff(request)
  return in_copy(request.bufnr, function()
    ---@param seq integer
    ---@return string
    local function text_at(seq)
      quietly("undo " .. seq)
      return texts.of(0)
    end
    return texts.diff(text_at(request.parent), text_at(request.seq))
  end)
end

---@param seq integer
function M.go(seq)
  vim.cmd("undo " .. seq)
end

return M
