--- `:FZF`, `fzf#run` and their kin, on tsfzf's picker. The functions themselves are in fzf/autoload/fzf.vim, because
--- a sink may be a script-local function or a dictionary's method, which only Vim script can call.
local message = require("tsfzf.message")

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

---@param size string|number such as 20, "40%" or "~40%"
---@return number
local function size_of(size)
  local number, percent = tostring(size):match("([%d.]+)(%%?)")
  return percent == "%" and math.min(tonumber(number) / 100, 1) or math.max(2, tonumber(number) or 2)
end

---@param window table|string a float's size and place, or the command that would open a split
---@return tsfzf.Options
local function window_options(window)
  if type(window) == "string" then
    local size = window:match("%d+")
    if window:find("enew") or window:find("tab") then
      return { layout = "full" }
    elseif window:find("vert") or window:find("vnew") or window:find("vs") then
      return { layout = "stacked", position = "left", height = 1, width = size and size_of(size) or 0.5 }
    end
    return { layout = "bottom", height = size and size_of(size) or 0.5 }
  end
  local function side(offset, before, after)
    return offset and (offset < 0.25 and before or offset > 0.75 and after) or ""
  end
  local position = side(window.yoffset, "top", "bottom") .. side(window.xoffset, "left", "right")
  local border = ({ sharp = "single", none = "none", no = "none" })[window.border]
  position = position ~= "" and position or "center"
  return { width = window.width, height = window.height, position = position, border = border }
end

---@param spec table
---@return tsfzf.Options
local function layout_options(spec)
  if spec.window then
    return window_options(spec.window)
  end
  for key, position in pairs({ up = "top", down = "bottom", left = "left", right = "right" }) do
    if spec[key] then
      local across = key == "left" or key == "right"
      local size = size_of(spec[key])
      return { layout = "auto", position = position, width = across and size or 1, height = across and 1 or size }
    end
  end
  return { layout = "full" }
end

---@param number integer by which fzf.vim knows the run
---@param spec table the dictionary of `fzf#run`, without its functions
function M.run(number, spec)
  local ok, err = pcall(function()
    local outcome = { lines = {}, status = 130 }
    local options = vim.tbl_extend("force", layout_options(spec), {
      source = spec.source,
      options = spec.options,
      cwd = spec.dir,
      title = spec.name or "",
      on_exit = function()
        vim.fn["fzf#_finish"](number, outcome.lines, outcome.status)
      end,
    })
    require("tsfzf.launch").open_as_fzf(options).outcome = outcome
  end)
  if not ok then
    require("tsfzf.editor.typeahead").abandon(message.cause(err))
    vim.fn["fzf#_finish"](number, {}, 2)
  end
end

return M
