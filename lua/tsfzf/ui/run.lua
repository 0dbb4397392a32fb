--- Runs the command of an `execute` or `become` action in a terminal.
local Pane = require("tsfzf.ui.pane")
local typeahead = require("tsfzf.editor.typeahead")

local M = {}

---@class tsfzf.Program
---@field argv string[]
---@field cwd string
---@field env table<string, string>

--- Starts it in the current, empty buffer, in Terminal mode.
---@param program tsfzf.Program
---@param on_exit? function
local function start(program, on_exit)
  local options = { cwd = program.cwd, env = program.env, on_exit = on_exit }
  -- They describe another terminal.
  options.env.TERM, options.env.LINES, options.env.COLUMNS = nil, nil, nil
  require("tsfzf.editor.jobs").start_terminal(program.argv, options)
  typeahead.press("i")
end

---@param program tsfzf.Program|{ id: integer }
---@return tsfzf.Later?
function M.over_picker(program)
  local picker = require("tsfzf.ui.picker").if_open(program.id)
  if not picker then
    return nil
  end
  return function(resolve, reject)
    -- The program needs the keyboard, so Neovim cannot go on waiting for the action.
    picker.ticket = nil
    local function finish()
      if picker.state == "open" then
        picker:focus_prompt("gi")
      end
      resolve()
    end
    typeahead.in_normal_mode(function()
      if picker.state ~= "open" then
        return resolve()
      end
      local pane = Pane.new({}, 70)
      picker.view:close_overlay()
      picker.view.overlay = pane
      pane:place(picker.view.boxes.whole)
      vim.api.nvim_set_current_win(pane.win)
      local ok, err = pcall(start, program, finish)
      if not ok then
        reject(err)
        finish()
      end
    end)
  end
end

---@param program tsfzf.Program
function M.in_split(program)
  vim.cmd("botright new")
  start(program)
end

return M
