--- The ghost text of a command line that another plugin shows in a window. That plugin rewrites and moves the window
--- at its own pace, so the text is added each time that the line is drawn.
local neighbours = require("tsfzf.cmdline.neighbours")
local api = vim.api

local M = {}

local namespace = api.nvim_create_namespace("tsfzf_inline_ghost")
---@type string?
local shown

local PROVIDER = {
  on_win = function(_, win)
    return win == neighbours.window()
  end,
  on_line = function(_, _, buf, row)
    local _, cursor = neighbours.window()
    if cursor and row == api.nvim_buf_line_count(buf) - 1 then
      api.nvim_buf_set_extmark(buf, namespace, row, cursor, {
        strict = false,
        virt_text = { { shown, "TsfzfSuggestion" } },
        virt_text_pos = "overlay",
        hl_mode = "combine",
        ephemeral = true,
      })
    end
  end,
}

---@param text? string none to remove it
function M.show(text)
  if text == shown then
    return
  elseif not shown then
    require("tsfzf.ui.look.highlights").define()
  end
  shown = text
  api.nvim_set_decoration_provider(namespace, text and PROVIDER or {})
  vim.schedule(function()
    local win = neighbours.window()
    if win then
      api.nvim__redraw({ win = win, valid = false, cursor = true, flush = true })
    end
  end)
end

return M
