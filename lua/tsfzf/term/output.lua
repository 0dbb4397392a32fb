--- The latest raw output of a terminal. Its buffer has the text, but Neovim gives no way to read colours or modes.

local KEPT_BYTES = 64 * 1024
--- A program that prints no prompt gets its input this long after its start.
local PATIENCE_MS = 1500
--- Python starts slowly, and from 3.13 on indents each line once more unless it comes as a bracketed paste.
local PYTHON_PATIENCE_MS = 5000
--- A prompt may arrive a character at a time.
local PROMPT_CHUNKS = 16
--- The end of a chunk may hold the start of a sequence that sets modes.
local CARRIED_BYTES = 64

---@class tsfzf.TermOutput
---@field chunks string[]
---@field bytes integer
---@field due integer
---@field carried string
---@field wants_bracketed_paste boolean?
---@field waiting? function[] until the program has printed a prompt
local Output = {}
Output.__index = Output

---@param command string
---@return tsfzf.TermOutput
function Output.new(command)
  local patience = command:find("python[%d.]*%s*$") and PYTHON_PATIENCE_MS or PATIENCE_MS
  return setmetatable({ chunks = {}, bytes = 0, carried = "", waiting = {}, due = vim.uv.now() + patience }, Output)
end

function Output:release()
  local waiting = self.waiting or {}
  self.waiting = nil
  for _, action in ipairs(waiting) do
    require("tsfzf.message").guard(action)
  end
end

--- A prompt ends in a space, where a banner ends in a newline.
---@param text string
---@return boolean
local function ends_in_prompt(text)
  local ending = text:sub(-256):gsub("\27%[[^@-~]*.", "")
  return ending:find("%S $") ~= nil
end

---@param chunk string
function Output:follow_paste_mode(chunk)
  local text = self.carried .. chunk
  self.carried = text:sub(-CARRIED_BYTES)
  if not text:find("2004", 1, true) then
    return
  end
  for modes, change in text:gmatch("\27%[%?([%d;]+)([hl])") do
    if vim.list_contains(vim.split(modes, ";"), "2004") then
      self.wants_bracketed_paste = change == "h"
    end
  end
end

---@param lines string[] as a job reports them
function Output:add(lines)
  local chunk = table.concat(lines, "\n")
  table.insert(self.chunks, chunk)
  self.bytes = self.bytes + #chunk
  if self.bytes > 2 * KEPT_BYTES then
    self.chunks, self.bytes = { self:tail() }, KEPT_BYTES
  end
  self:follow_paste_mode(chunk)
  local first = math.max(1, #self.chunks - PROMPT_CHUNKS)
  if self.waiting and (self.wants_bracketed_paste or ends_in_prompt(table.concat(self.chunks, "", first))) then
    self:release()
  end
end

---@return string
function Output:tail()
  return table.concat(self.chunks):sub(-KEPT_BYTES)
end

--- Input that comes before a program has set up its line editor is echoed twice, or lost.
---@param action function
function Output:when_ready(action)
  if not self.waiting then
    return action()
  end
  table.insert(self.waiting, action)
  vim.defer_fn(function()
    self:release()
  end, math.max(0, self.due - vim.uv.now()))
end

return Output
