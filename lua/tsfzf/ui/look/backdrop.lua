--- Dims the editor behind a picker.
local Pane = require("tsfzf.ui.pane")

local M = {}

local DEFAULT_SHARE = 0.4
--- Under the picker, and over terminals and other plugins' floats.
local ZINDEX = 55

--- A picker at an edge or at the cursor is there so that the user's text can be read.
---@param options tsfzf.Options
---@return number
local function share_of(options)
  local wanted = options.backdrop
  if wanted == nil then
    wanted = (options.position or "center") == "center" and options.layout ~= "bottom" and not options.on_move
  end
  if type(wanted) == "number" then
    return math.max(0, math.min(wanted, 1))
  end
  return wanted and DEFAULT_SHARE or 0
end

--- Blending needs true colour, and would turn a transparent background solid.
---@param options tsfzf.Options
---@return tsfzf.Pane?
function M.new(options)
  local share = share_of(options)
  if share > 0 and vim.o.termguicolors and vim.api.nvim_get_hl(0, { name = "Normal", link = false }).bg then
    local pane = Pane.new({ winblend = math.floor(100.5 - 100 * share) }, ZINDEX)
    pane:recolour({ TsfzfNormal = "TsfzfBackdrop" })
    return pane
  end
end

---@param pane tsfzf.Pane
function M.place(pane)
  local height = math.max(1, vim.o.lines - vim.o.cmdheight)
  pane:place({ row = 0, col = 0, width = vim.o.columns, height = height, border = "none", focusable = false })
end

return M
