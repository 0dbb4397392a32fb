--- Dresses a preview that the host has laid out as a patch. Only the lines near the screen get their colours, so the
--- work does not grow with the patch.
local Pane = require("tsfzf.ui.pane")
local api = vim.api

local BLOCK_LINES = 20
--- Lines before a block that its parser reads too, to learn whether a comment or a string is open.
local CONTEXT_LINES = 20
local BACKGROUND_PRIORITY, SYNTAX_PRIORITY = 1, 100
local BACKGROUNDS = { ["+"] = "TsfzfDiffAdd", ["-"] = "TsfzfDiffDelete", b = "TsfzfDiffBanner", h = "TsfzfDiffHunk" }
local GUTTERS = { ["+"] = "TsfzfDiffAddNumber", ["-"] = "TsfzfDiffDeleteNumber" }

---@class tsfzf.DiffFrame see src/views/neovim/protocol.ts
---@field kinds string
---@field gutters string
---@field gutterCells integer
---@field files { [1]: integer, [2]: string }[]

---@class tsfzf.Diff: tsfzf.DiffFrame
---@field pane tsfzf.Pane
---@field lines string[]
---@field spans table[] in the order of their rows
---@field colouring tsfzf.Colouring
---@field icon_of? tsfzf.IconOf
---@field dressed table<integer, boolean> by block
---@field coloured table<integer, boolean>
local Diff = {}
Diff.__index = Diff

--- The one that a window shows. There is one picker at a time.
---@type tsfzf.Diff?
local shown

--- The value of 'statuscolumn' for one screen line.
---@return string
function Diff.gutter()
  if not shown then
    return ""
  end
  local line, cells = vim.v.lnum, shown.gutterCells
  local kind = shown.kinds:sub(line, line)
  local text = vim.v.virtnum == 0 and shown.gutters:sub((line - 1) * cells + 1, line * cells) or ""
  return ("%%#%s# %s%s "):format(GUTTERS[kind] or BACKGROUNDS[kind] or "TsfzfDim", (" "):rep(cells - #text), text)
end

---@param pane tsfzf.Pane
---@param frame tsfzf.PreviewFrame
---@param colouring tsfzf.Colouring
---@param icon_of? tsfzf.IconOf
---@return tsfzf.Diff
function Diff.new(pane, frame, colouring, icon_of)
  local state = { pane = pane, lines = frame.lines, spans = frame.spans, colouring = colouring, icon_of = icon_of }
  shown = setmetatable(vim.tbl_extend("error", frame.diff, state, { dressed = {}, coloured = {} }), Diff)
  return shown
end

function Diff.forget()
  shown = nil
end

--- How many entries of a list that is sorted by row lie above a row.
---@param entries { [1]: integer }[]
---@param row integer
---@return integer
local function count_above(entries, row)
  local low, high = 0, #entries
  while low < high do
    local middle = math.ceil((low + high) / 2)
    low, high = unpack(entries[middle][1] < row and { middle, high } or { low, middle - 1 })
  end
  return low
end

---@param row integer from 0
---@return string
function Diff:kind(row)
  return row >= 0 and self.kinds:sub(row + 1, row + 1) or ""
end

---@param row integer
---@param col integer
---@param mark table
function Diff:mark(row, col, mark)
  mark.strict = false
  api.nvim_buf_set_extmark(self.pane.buf, Pane.namespace, row, col, mark)
end

---@param first integer row
---@param after integer row
function Diff:dress_rows(first, after)
  for row = first, after - 1 do
    local group = BACKGROUNDS[self:kind(row)]
    if group then
      self:mark(row, 0, { end_row = row + 1, hl_group = group, hl_eol = true, priority = BACKGROUND_PRIORITY })
    end
  end
  for i = count_above(self.spans, first) + 1, count_above(self.spans, after) do
    self.pane:highlight(unpack(self.spans[i]))
  end
  for i = count_above(self.files, first) + 1, self.icon_of and count_above(self.files, after) or 0 do
    local glyph, group = self.icon_of("file", vim.fs.basename(self.files[i][2]))
    local icon = { { (glyph or " ") .. " ", { "TsfzfDiffBanner", group } } }
    self:mark(self.files[i][1], 0, { virt_text = icon, virt_text_pos = "inline" })
  end
end

--- Colours the file as it was and as it is, each by itself, since the two mixed would not parse.
---@param first integer a row of code
---@param after integer the row after the last, in the same hunk
function Diff:colour_code(first, after)
  local file, start, stop = self.files[count_above(self.files, first)], first, after
  while first - start < CONTEXT_LINES and self:kind(start - 1):find("[-+ ]") do
    start = start - 1
  end
  while stop - after < CONTEXT_LINES and self:kind(stop):find("[-+ ]") do
    stop = stop + 1
  end
  if not file then
    return
  end
  for other, own in pairs({ ["-"] = "[+ ]", ["+"] = "-" }) do
    local lines, wanted = {}, {}
    for row = start, stop - 1 do
      lines[#lines + 1] = self:kind(row) ~= other and self.lines[row + 1] or nil
      wanted[#wanted + 1] = row >= first and row < after and self:kind(row):find(own) and { row, #lines } or nil
    end
    local read
    for _, place in ipairs(wanted) do
      read = read or self.colouring:reader(file[2], lines)
      for _, span in ipairs(read(place[2])) do
        self:mark(place[1], span[1], { end_col = span[2], hl_group = span[3], priority = SYNTAX_PRIORITY })
      end
    end
  end
end

--- Calls `work` for the blocks on screen that are not yet `done`, until it returns true.
---@param done table<integer, boolean>
---@param margin integer further blocks on each side
---@param work fun(first: integer, after: integer): boolean?
---@return boolean stopped
function Diff:for_blocks(done, margin, work)
  local top = vim.fn.line("w0", self.pane.win) - 1
  local last = math.floor(math.min(top + self.pane.box.height, #self.lines - 1) / BLOCK_LINES)
  for block = math.max(0, math.floor(top / BLOCK_LINES) - margin), last + margin do
    local first = block * BLOCK_LINES
    if not done[block] then
      done[block] = true
      if work(first, math.min(first + BLOCK_LINES, #self.lines)) then
        return true
      end
    end
  end
  return false
end

--- Backgrounds, marked words and icons. They are cheap, and come with the text.
function Diff:dress()
  self:for_blocks(self.dressed, 2, function(first, after)
    self:dress_rows(first, after)
  end)
end

--- Gives one more block its syntax colours.
---@return boolean more may be left
function Diff:colour()
  return self:for_blocks(self.coloured, 0, function(first, after)
    for from, to in self.kinds:sub(first + 1, after):gmatch("()[-+ ]+()") do
      self:colour_code(first + from - 1, first + to - 1)
    end
    return true
  end)
end

return Diff
