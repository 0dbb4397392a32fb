--- `:FZF`, `fzf#run` and their kin, on the executable. The functions themselves are in fzf/autoload/fzf.vim, because
--- a sink may be a script-local function or a dictionary's method, which only Vim script can call.
local M = {}

local FOLDER = require("tsfzf.install").root .. "/lua/tsfzf/compat/fzf"
local defined = false

---@param command table
local function run_command(command)
  local words = command.fargs
  local spec = { options = { "--multi", "--scheme=path" } }
  local last = #words > 0 and vim.fs.normalize(words[#words])
  if last and vim.fn.isdirectory(last) == 1 then
    spec.dir = last
    table.remove(words)
  end
  local folder = vim.fn.pathshorten(vim.fn.fnamemodify(spec.dir or ".", ":p:~"))
  vim.list_extend(vim.list_extend(spec.options, { "--prompt", folder }), words)
  vim.fn["fzf#_files"](spec, command.bang)
end

---@param on boolean
function M.setup(on)
  if on and not defined then
    -- First on the path, so that an installed fzf's functions are not loaded over these.
    vim.opt.runtimepath:prepend(FOLDER)
    vim.g.loaded_fzf = 1
    vim.cmd.source(vim.fn.fnameescape(FOLDER .. "/autoload/fzf.vim"))
    vim.api.nvim_create_user_command("FZF", run_command, { nargs = "*", bang = true, complete = "dir" })
  elseif defined and not on then
    vim.opt.runtimepath:remove(FOLDER)
    vim.api.nvim_del_user_command("FZF")
  end
  defined = on and true or false
end

--- Runs a `sink` or an entry of g:fzf_action. Of `vsplit | edit`, only the last command gets the item.
---@param commands string
---@param item tsfzf.Item
function M.run_sink(commands, item)
  local ok, parsed = pcall(vim.api.nvim_parse_cmd, commands, {})
  if not ok or parsed.nextcmd == "" then
    return require("tsfzf.editor.sink").run(commands, item)
  end
  vim.cmd((commands:sub(1, -#parsed.nextcmd - 1):gsub("|%s*$", "")))
  M.run_sink(parsed.nextcmd, item)
end

return M
