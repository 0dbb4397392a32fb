--- Gets changed floats onto the screen while a command line is open, where Neovim draws nothing by itself.
local api = vim.api

local M = {}

--- Time for Neovim to leave the event loop and start the preview that it was asked for.
local PREVIEW_WAIT_MS = 100

local namespace = api.nvim_create_namespace("tsfzf_repaint")
--- The panes that have changed since the screen was last drawn.
---@type table<tsfzf.Pane, true>
local stale = {}
local due, last_change = false, 0

--- Messages have scrolled the screen, and a redraw would wipe them. With 'cmdheight' 0 the line itself scrolls it.
---@return boolean
function M.is_covered()
  return vim.o.cmdheight > 0 and vim.fn.state("s") ~= ""
end

--- `:redraw` does nothing during an 'inccommand' preview, and Neovim 0.12 draws that before it reports the changed
--- line. Setting the line again makes it draw another. Where that fails, an old float could cover typed text.
local function repeat_preview()
  local change = last_change
  vim.fn.setcmdline(vim.fn.getcmdline(), vim.fn.getcmdpos())
  vim.defer_fn(function()
    for pane in pairs(change == last_change and stale or {}) do
      pane:hide()
    end
  end, PREVIEW_WAIT_MS)
end

local function repaint()
  due = false
  if vim.fn.getcmdtype() == ":" and not M.is_covered() then
    vim.cmd.redraw()
    if next(stale) then
      repeat_preview()
    end
  end
end

--- Call when a pane has been written, moved or hidden.
---@param pane tsfzf.Pane
function M.soon(pane)
  stale[pane], last_change = pane.win and true or nil, last_change + 1
  api.nvim_set_decoration_provider(namespace, {
    on_start = next(stale) and function()
      stale = {}
      return false
    end or nil,
  })
  if not due then
    due = true
    vim.schedule(repaint)
  end
end

return M
