--- The terminal as the kitty graphics protocol needs it: what it can do, and a way to write to it.
local api = vim.api

local M = {}

local ANSWER_MS = 1000
--- The question for a terminal's name. Neovim 0.10 would take the answer to the protocol's own query for keys.
local XTVERSION = "\27[>q"
local USUAL_CELL = { width = 9, height = 18 }

---@class tsfzf.Graphics
---@field name string
---@field placeholders boolean the terminal draws a picture in place of special characters
---@field tmux boolean
---@field rgb boolean a 24-bit colour reaches the terminal unchanged
---@field cell { width: number, height: number } in pixels

--- The names that have come in answer, by question.
---@type table<string, string>
local answers = {}
api.nvim_create_autocmd("UIEnter", {
  group = api.nvim_create_augroup("tsfzf_graphics", {}),
  callback = function()
    answers = {}
  end,
})

---@param sequence string
---@return string
local function through_tmux(sequence)
  return "\27Ptmux;" .. sequence:gsub("\27", "\27\27") .. "\27\\"
end

---@param bytes string
local function write(bytes)
  if api.nvim_ui_send then
    return api.nvim_ui_send(bytes)
  end
  -- The UI is another process on the same terminal. One write, unlike a buffered one, is not split by its output.
  while bytes ~= "" do
    local written, _, code = vim.uv.fs_write(1, bytes)
    bytes = written and bytes:sub(written + 1) or code == "EAGAIN" and bytes or ""
  end
end

--- Sends one command, to which the terminal gives no answer.
---@param graphics tsfzf.Graphics
---@param keys string
---@param payload? string
---@param at? { row: integer, col: integer } where the cursor is meanwhile, from 1
function M.send(graphics, keys, payload, at)
  local command = ("\27_G%s,q=2;%s\27\\"):format(keys, payload or "")
  command = at and ("\0277\27[%d;%dH%s\0278"):format(at.row, at.col, command) or command
  write(graphics.tmux and through_tmux(command) or command)
end

---@param question string
---@param on_name fun(name: string) gets "" if the terminal is silent
local function ask_name(question, on_name)
  if answers[question] then
    return on_name(answers[question])
  end
  local listener
  local function finish(name)
    if listener then
      listener = api.nvim_del_autocmd(listener)
      on_name(name)
    end
  end
  listener = api.nvim_create_autocmd("TermResponse", {
    callback = function(event)
      local name = (type(event.data) == "table" and event.data.sequence or event.data):match("^\27P>|([^\27]*)")
      if name then
        answers[question] = name
        finish(name)
      end
    end,
  })
  vim.defer_fn(function()
    finish("")
  end, ANSWER_MS)
  write(question)
end

local _, ffi = pcall(require, "ffi")
-- Under a name of its own, it cannot clash with another plugin's declaration.
pcall(ffi.cdef, [[int tsfzf_ioctl(int, unsigned long, ...) asm("ioctl");]])

--- The kernel knows it, also through ssh and tmux, but only LuaJIT can ask.
---@return { width: number, height: number }
local function cell_size()
  local ok, size = pcall(function()
    local TIOCGWINSZ = ffi.os == "Linux" and 0x5413 or 0x40087468
    local size = ffi.new("unsigned short[4]")
    ffi.C.tsfzf_ioctl(1, TIOCGWINSZ, size)
    return size[0] * size[1] * size[2] * size[3] > 0 and { width = size[2] / size[1], height = size[3] / size[0] }
  end)
  return ok and size or USUAL_CELL
end

---@param name string
---@param tmux? { rgb: boolean }
---@return tsfzf.Graphics?, string? problem
local function judge(name, tmux)
  local minor = tonumber(name:match("^kitty%(0%.(%d+)")) or math.huge
  local knows_placeholders = name:find("^kitty") and minor >= 28 or name:find("^ghostty")
  if not (knows_placeholders or name:find("^kitty") or name:find("^WezTerm") or name:find("^Konsole")) then
    return nil
  end
  local placeholders = knows_placeholders and require("tsfzf.ui.preview.placeholders").fit_cells() or false
  if tmux and not placeholders then
    return nil, "In tmux, pictures need kitty 0.28 or Ghostty, and ambiwidth=single"
  end
  local rgb = not tmux or tmux.rgb
  return { name = name, placeholders = placeholders, tmux = tmux ~= nil, rgb = rgb, cell = cell_size() }
end

--- It is asked each time, because the user may attach from another terminal.
---@param on_result fun(graphics: tsfzf.Graphics?, problem: string?)
local function ask_tmux(on_result)
  local format = "#{client_termtype}|#{allow-passthrough}|#{client_termname},#{client_termfeatures}"
  local function on_exit(result)
    local name, passthrough, features = unpack(vim.split(result.stdout or "", "|"))
    -- tmux does not list what it has learnt from terminfo.
    local rgb = features and (features:find("RGB") or features:find("kitty") or features:find("ghostty"))
    local graphics, problem = judge(name, { rgb = rgb ~= nil })
    if graphics and (passthrough == "off" or passthrough == "0") then
      return on_result(nil, "For pictures, run: tmux set -g allow-passthrough on")
    end
    on_result(graphics, problem)
  end
  local command = { "tmux", "display-message", "-p", "-t", vim.env.TMUX_PANE, format }
  vim.system(command, { timeout = ANSWER_MS }, vim.schedule_wrap(on_exit))
end

--- Gives nothing if the terminal shows no pictures, and a problem if the user can change that.
---@param on_result fun(graphics: tsfzf.Graphics?, problem: string?)
function M.probe(on_result)
  local has_terminal = vim.iter(api.nvim_list_uis()):any(function(ui)
    return ui.stdout_tty
  end)
  if not has_terminal then
    return on_result()
  end
  ask_name(XTVERSION, function(name)
    if not name:find("^tmux") then
      on_result(judge(name))
    elseif vim.env.TMUX_PANE and vim.fn.executable("tmux") == 1 then
      ask_tmux(on_result)
    else
      -- tmux is at the other end of ssh.
      ask_name(through_tmux(XTVERSION), function(outer)
        on_result(judge(outer, { rgb = true }))
      end)
    end
  end)
end

return M
