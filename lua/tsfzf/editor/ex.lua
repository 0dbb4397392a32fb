--- Runs Ex commands whose arguments stay text.
local M = {}

---@param request { cmd: string, args: string[], opener: tsfzf.Opener? } an opener steers a command that splits
function M.run(request)
  local mods = { vertical = request.opener == "vsplit", tab = request.opener == "tab" and vim.fn.tabpagenr() or nil }
  vim.api.nvim_cmd({ cmd = request.cmd, args = request.args, mods = mods, magic = { file = false, bar = false } }, {})
end

--- `:help` reads its argument as a pattern, which misses a few tags such as `[..]`. In a help window `:tag` is exact.
---@param request { tag: string, opener: tsfzf.Opener }
function M.help(request)
  if not pcall(M.run, { cmd = "help", args = { request.tag }, opener = request.opener }) then
    M.run({ cmd = "help", args = {}, opener = request.opener })
  end
  if not vim.api.nvim_get_current_line():find("*" .. request.tag .. "*", 1, true) then
    M.run({ cmd = "tag", args = { request.tag } })
  end
end

--- Runs `action` with a global option set for that long.
---@param name string
---@param value any
---@param action fun()
function M.with_option(name, value, action)
  local before = vim.o[name]
  local ok, err = pcall(function()
    vim.o[name] = value
    action()
  end)
  vim.o[name] = before
  if not ok then
    error(err, 0)
  end
end

--- Whether 'langmap' would change the keys that this plugin presses, as it does those typed.
---@return boolean
function M.langmap_applies()
  return vim.o.langremap and vim.o.langmap ~= ""
end

--- `:normal!`, with each key meaning itself.
---@param keys string
---@param mods? table
function M.normal(keys, mods)
  local function run()
    vim.cmd.normal({ keys, bang = true, mods = mods })
  end
  if M.langmap_applies() then
    return M.with_option("langremap", false, run)
  end
  run()
end

--- The result goes in a list, so that a function among it is not taken for a late answer.
---@param request { code: string, args: any[] }
---@return any[]
function M.lua(request)
  return { (assert(loadstring(request.code, "=editor.lua"))(unpack(request.args))) }
end

return M
