--- Lists, puts and copies registers and yanks. The host gets only their beginnings, and names the one it wants.
local feed = require("tsfzf.editor.feed")
local yanks = require("tsfzf.providers.editor.yanks")
local api = vim.api

local M = {}

local REGISTERS = '"0123456789abcdefghijklmnopqrstuvwxyz-.:/%#'
local EXCERPT_BYTES = 16 * 1024

---@param name string|integer a register, or a yank's number
---@return tsfzf.Yank
local function find(name)
  if type(name) == "string" then
    local info = vim.fn.getreginfo(name)
    return { lines = info.regcontents or {}, regtype = info.regtype }
  end
  return vim.iter(yanks.history):find(function(yank)
    return yank.number == name
  end) or error("that yank is no longer remembered", 0)
end

---@param name string|integer
---@param yank tsfzf.Yank
---@return table
local function excerpt(name, yank)
  local lines, room = {}, EXCERPT_BYTES
  for i, line in ipairs(yank.lines) do
    lines[i], room = line:sub(1, room), room - #line - 1
    if room <= 0 then
      break
    end
  end
  return { name = name, regtype = yank.regtype, lines = lines, count = #yank.lines }
end

---@return table[]
function M.registers()
  local list = {}
  for name in (REGISTERS .. (vim.fn.has("clipboard") == 1 and "+*" or "")):gmatch(".") do
    local ok, yank = pcall(find, name)
    if ok and (#yank.lines > 1 or (yank.lines[1] or "") ~= "" or yank.regtype == "V") then
      table.insert(list, excerpt(name, yank))
    end
  end
  return list
end

---@return table[]
function M.yanks()
  return vim.tbl_map(function(yank)
    return excerpt(yank.number --[[@as integer]], yank)
  end, yanks.history)
end

--- Only a register can replace a selection of any shape, so one is borrowed.
---@param yank tsfzf.Yank
local function replace_selection(yank)
  local borrowed = vim.fn.getreginfo("z")
  vim.fn.setreg("z", yank.lines, yank.regtype)
  local ok, err = pcall(vim.cmd.normal, { 'gv"zP', bang = true })
  vim.fn.setreg("z", next(borrowed) and borrowed or {})
  if not ok then
    error(err, 0)
  end
end

---@param request { typing: tsfzf.Typing, name: string|integer }
function M.put(request)
  local yank, mode = find(request.name), request.typing.mode
  if mode == "x" then
    replace_selection(yank)
  elseif mode == "i" then
    feed.in_insert_mode(request.typing, function()
      api.nvim_put(yank.lines, yank.regtype, false, true)
    end)
  else
    api.nvim_put(yank.lines, yank.regtype, true, false)
    feed.resume_mode(request.typing)
  end
end

---@param name string|integer
function M.copy(name)
  if vim.fn.has("clipboard") == 0 then
    error("there is no clipboard tool; see :help clipboard", 0)
  end
  local yank = find(name)
  vim.fn.setreg("+", yank.lines, yank.regtype)
end

return M
