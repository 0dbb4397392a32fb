--- Which mode the editor is in.
local M = {}

--- Visual or Select mode.
---@param mode? string by default the current one
---@return boolean
function M.is_visual(mode)
  return (mode or vim.fn.mode()):match("^[vV\22sS\19]") ~= nil
end

--- The shape of the selection being made, as `getregion()` takes it.
---@return string
function M.selection_type()
  local mode = vim.fn.mode()
  return ({ s = "v", S = "V", ["\19"] = "\22" })[mode] or mode
end

--- Insert or Replace mode, or a command given from there with CTRL-O.
---@param mode? string by default the current one, without regard to CTRL-O
---@return boolean
function M.is_typing(mode)
  mode = mode or vim.fn.mode()
  return mode:match("^[iR]") ~= nil or mode:match("^ni") ~= nil
end

--- A selection must not follow the cursor into another buffer.
function M.leave_visual()
  if M.is_visual() then
    require("tsfzf.editor.ex").normal("\27")
  end
end

--- No other window can open or close from there.
function M.refuse_command_line_window()
  if vim.fn.getcmdwintype() ~= "" then
    require("tsfzf.message").fail("close the command-line window first")
  end
end

return M
