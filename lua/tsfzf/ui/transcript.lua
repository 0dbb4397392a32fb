--- What a program leaves on a terminal, in a form that is safe to write to another.
local MAX_BYTES = 2 ^ 20

---@class tsfzf.Transcript
---@field buf integer
---@field chunks string[]
---@field bytes integer
local Transcript = {}
Transcript.__index = Transcript

---@param buf integer the terminal's
---@return tsfzf.Transcript
function Transcript.new(buf)
  return setmetatable({ buf = buf, chunks = {}, bytes = 0 }, Transcript)
end

---@param data string[] as `on_stdout` gets it
function Transcript:add(data)
  if self.bytes <= MAX_BYTES then
    local chunk = table.concat(data, "\n")
    table.insert(self.chunks, chunk)
    self.bytes = self.bytes + #chunk
  end
end

--- Plain output is kept as it came, with its colours and long lines. Any other may move the cursor or ask the terminal
--- a question, so the text on the screen stands for it. A full-screen program leaves none.
---@return string
function Transcript:text()
  local output = table.concat(self.chunks)
  local uncoloured, codes = output:gsub("\27%[[%d;:]*[mK]", "")
  if self.bytes <= MAX_BYTES and not uncoloured:find("[^\a\b\t\r\n -\255]") and not output:find("\194[\128-\159]") then
    return codes > 0 and output .. "\27[m" or output
  end
  local lines = vim.api.nvim_buf_is_loaded(self.buf) and vim.api.nvim_buf_get_lines(self.buf, 0, -1, true) or {}
  while #lines > 0 and (lines[#lines]:find("^%s*$") or lines[#lines]:find("^%[Process exited %d+%]$")) do
    table.remove(lines)
  end
  return #lines > 0 and table.concat(lines, "\n") .. "\n" or ""
end

return Transcript
