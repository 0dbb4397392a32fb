--- A wait of seconds before a picker opens. What is typed meanwhile is for that picker, and must not run as commands.
local M = {}

local TICK_MS, PAUSE_MS = 50, 700
local ESC = 27

--- Takes the text from the front of the typeahead. Any other key stays unread, and so does all that follows it.
---@param typed string[]
---@return boolean escaped
local function read_text(typed)
  while true do
    local key = vim.fn.getchar(1)
    if key == ESC then
      vim.fn.getchar(0)
      return true
    elseif type(key) ~= "number" or key < 32 or key == 127 or key == 128 then
      return false
    end
    table.insert(typed, vim.fn.getcharstr(0))
  end
end

---@param done fun(): boolean
---@param on_tick fun(text: string)
---@param typed string[]
---@return boolean done
local function poll(done, on_tick, typed)
  while not read_text(typed) do
    if done() then
      return true
    end
    on_tick(table.concat(typed))
    vim.cmd.redraw()
    if select(2, vim.wait(TICK_MS, done, 10)) == -2 then
      error("Keyboard interrupt", 0)
    end
  end
  return false
end

--- Waits, and leaves what was typed in the typeahead. Esc drops the text before it, as closing the picker would.
---@param done fun(): boolean
---@param on_tick fun(text: string) gets the text typed so far
---@return boolean done false after Esc; CTRL-C raises an error
function M.wait(done, on_tick)
  local typed, paste = {}, vim.paste
  -- A paste is no key, and would go into the user's buffer.
  ---@diagnostic disable-next-line: duplicate-set-field
  vim.paste = function(lines)
    table.insert(typed, (table.concat(lines, " "):gsub("%c", " "):gsub("\128", "\128\254X")))
    return true
  end
  local ok, result = pcall(poll, done, on_tick, typed)
  vim.paste = paste
  if not ok then
    error(result, 0)
  elseif result then
    vim.api.nvim_feedkeys(table.concat(typed), "im", false)
  end
  return result
end

--- Drops keys until the user pauses, who may be in the middle of a word for a picker that will not open.
function M.let_typing_end()
  while vim.fn.getchar(1) ~= 0 do
    repeat
    until vim.fn.getchar(0) == 0
    vim.wait(PAUSE_MS)
  end
end

return M
