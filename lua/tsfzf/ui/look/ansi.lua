--- Defines the highlight groups that stand for terminal styles. Their names are made in src/system/ansi.ts.
local M = {}

--- Neovim has room for 20,000 groups in all, and a picture drawn in true colour would take them.
local MAX_GROUPS = 4000
local ATTRIBUTES = { b = "bold", i = "italic", u = "underline", r = "reverse", s = "strikethrough" }
local CUBE = { 0, 95, 135, 175, 215, 255 }
--- For a colour scheme that names no terminal colours: Neovim's own, in the shade that reads on the background.
local HUES = { "Grey4", "Red", "Green", "Yellow", "Blue", "Magenta", "Cyan", "Grey3" }

---@type table<string, boolean>
local defined, count = {}, 0

---@param index integer
---@return string
local function from_palette(index)
  if index < 16 then
    local shade = vim.o.background == "dark" and "NvimLight" or "NvimDark"
    return vim.g["terminal_color_" .. index] or shade .. HUES[index % 8 + 1]
  elseif index >= 232 then
    return "#" .. ("%02x"):format(8 + 10 * (index - 232)):rep(3)
  end
  index = index - 16
  return ("#%02x%02x%02x"):format(
    CUBE[math.floor(index / 36) + 1],
    CUBE[math.floor(index / 6) % 6 + 1],
    CUBE[index % 6 + 1]
  )
end

---@param hex string
---@return integer the nearest colour of the palette's cube or greys
local function to_palette(hex)
  local levels = { tonumber(hex:sub(1, 2), 16), tonumber(hex:sub(3, 4), 16), tonumber(hex:sub(5, 6), 16) }
  if math.max(unpack(levels)) - math.min(unpack(levels)) < 24 then
    return 232 + math.min(23, math.floor(levels[2] / 10))
  end
  local index = 0
  for _, level in ipairs(levels) do
    index = index * 6 + (level < 48 and 0 or level < 115 and 1 or math.floor((level - 35) / 40))
  end
  return 16 + index
end

---@param colour string
---@return string? gui, integer? cterm
local function colour_of(colour)
  if colour:sub(1, 1) == "x" then
    return "#" .. colour:sub(2), to_palette(colour:sub(2))
  end
  local index = tonumber(colour)
  return index and from_palette(index), index
end

---@param group string
---@return table? highlight for `nvim_set_hl`, if the name spells a style
function M.style_of(group)
  local foreground, background, attributes = group:match("^TsfzfAnsi%.(%w*)%.(%w*)%.(%a*)$")
  if not foreground then
    return nil
  end
  local style = {}
  style.fg, style.ctermfg = colour_of(foreground == "" and attributes:find("d") and "244" or foreground)
  style.bg, style.ctermbg = colour_of(background)
  for letter, name in pairs(ATTRIBUTES) do
    style[name] = attributes:find(letter) and true or nil
  end
  return style
end

---@param group string
---@return string group usable in an extmark
function M.ensure(group)
  if defined[group] or group:sub(1, 10) ~= "TsfzfAnsi." then
    return group
  elseif defined[group] == nil and count >= MAX_GROUPS then
    return "None"
  end
  count = count + (defined[group] == nil and 1 or 0)
  defined[group] = true
  vim.api.nvim_set_hl(0, group, M.style_of(group) or {})
  return group
end

--- A colour scheme clears the groups and may bring other colours.
function M.forget()
  for group in pairs(defined) do
    defined[group] = false
  end
end

return M
