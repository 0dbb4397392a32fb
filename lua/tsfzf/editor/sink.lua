--- Runs a `sink` that is an Ex command, with an item as its one argument.
local windows = require("tsfzf.editor.windows")
local open = require("tsfzf.editor.open")

local M = {}

local TAKES_EXPRESSION = { echo = true, echon = true, echomsg = true, echoerr = true }

--- A name that would pass for `+cmd`, `>>` or `!filter` is spelled from the current folder.
---@param item tsfzf.Item
---@return string
local function file_name(item)
  local name = item.path and open.short_name(item.path) or item.text
  if not item.path and (name == "~" or name:match("^~/")) then
    return vim.uv.os_homedir() .. name:sub(2)
  end
  return name:match("^[+>!~`%s-]") and "./" .. name or name
end

---@param sink string
---@param item tsfzf.Item
---@param opener? tsfzf.Opener by default "edit"
function M.run(sink, item, opener)
  local placeholder = "tsfzf_item"
  local ok, parsed = pcall(vim.api.nvim_parse_cmd, sink .. " " .. placeholder, {})
  local args = ok and parsed.args or {}
  local fixed = table.concat(args, " ")
  if not vim.endswith(fixed, placeholder) or parsed.nextcmd ~= "" then
    error(("the sink must be one command that takes an argument, not %q"):format(sink), 0)
  end

  local argument = item.text
  if TAKES_EXPRESSION[parsed.cmd] then
    argument = vim.fn.string(item.text)
  elseif parsed.cmd == "!" or parsed.cmd == "terminal" or (parsed.magic.file and fixed:match("^!")) then
    argument = vim.fn.shellescape(item.path and file_name(item) or item.text)
  elseif parsed.magic.file then
    argument = file_name(item)
    windows.enter_ordinary()
  end
  windows.split(opener or "edit")
  args[#args] = args[#args]:sub(1, -#placeholder - 1) .. argument
  vim.api.nvim_cmd({
    cmd = parsed.cmd,
    args = args,
    bang = parsed.bang,
    range = parsed.range and #parsed.range > 0 and parsed.range or nil,
    mods = parsed.mods,
    magic = { file = false, bar = false },
  }, {})
end

return M
