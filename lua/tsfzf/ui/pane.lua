--- A scratch buffer and the float that shows it.
local ansi = require("tsfzf.ui.look.ansi")
local float = require("tsfzf.editor.float")
local api = vim.api

---@class tsfzf.Pane
---@field buf integer
---@field win? integer
---@field box? tsfzf.Box
---@field labels { title: string, footer: string|string[][] } a footer may be chunks that fit
---@field label_looks table<string, { align: string?, group: string? }>
---@field window_options table<string, any>
---@field colours integer a highlight namespace
---@field zindex integer
local Pane = {}
Pane.__index = Pane

Pane.namespace = api.nvim_create_namespace("tsfzf")

--- A new float copies these from the user's window, and the minimal style leaves them alone.
local NEUTRAL = {
  wrap = false,
  foldenable = false,
  foldmethod = "manual",
  winbar = "",
  scrolloff = 0,
  sidescrolloff = 0,
  conceallevel = 0,
  rightleft = false,
}
local HIGHLIGHTS = {
  Normal = "TsfzfNormal",
  NormalFloat = "TsfzfNormal",
  SignColumn = "TsfzfNormal",
  FloatBorder = "TsfzfBorder",
  FloatTitle = "TsfzfTitle",
  FloatFooter = "TsfzfStatus",
  CursorLine = "TsfzfCursorLine",
  Search = "None",
  CurSearch = "None",
  -- Its default link would end at this window's blank Search.
  TsfzfPreviewMatch = "TsfzfPreviewMatch",
}

local LABEL_GROUPS = { title = "FloatTitle", footer = "FloatFooter" }

--- Unlike a plain link, it does not lead back into the window's own groups.
local GLOBAL_LINK = pcall(api.nvim_set_hl, api.nvim_create_namespace(""), "Normal", { link_global = "Normal" })
    and "link_global"
  or "global_link"

---@type table<string, integer>
local namespaces = {}

--- Windows with the same colours share a namespace. 'winhighlight' would make one each, which Neovim never frees.
---@param styles table<string, string> terminal styles that take the place of groups
---@return integer
local function colours(styles)
  local links, name = {}, "tsfzf"
  for from, to in pairs(HIGHLIGHTS) do
    links[from] = ansi.ensure(from == "SignColumn" and styles.gutter or styles[to] or to)
  end
  for group, style in vim.spairs(styles) do
    name = ("%s %s:%s"):format(name, group, style)
    links[group] = vim.startswith(group, "Tsfzf") and ansi.ensure(style) or nil
  end
  local known = namespaces[name]
  namespaces[name] = known or api.nvim_create_namespace("")
  for from, to in pairs(known and {} or links) do
    api.nvim_set_hl(namespaces[name], from, { [GLOBAL_LINK] = to })
  end
  return namespaces[name]
end

---@param window_options? table<string, any>
---@param zindex? integer
---@return tsfzf.Pane
function Pane.new(window_options, zindex)
  local buf = api.nvim_create_buf(false, true)
  vim.bo[buf].undolevels = -1
  vim.bo[buf].modeline = false
  return setmetatable({
    buf = buf,
    labels = { title = "", footer = "" },
    label_looks = {},
    window_options = vim.tbl_extend("force", NEUTRAL, window_options or {}),
    colours = colours({}),
    zindex = zindex or 60,
  }, Pane)
end

--- Keeps the end of a label, which for a path is the name.
---@param text string
---@param width integer
---@param keep_end? boolean
---@return string
function Pane.fit(text, width, keep_end)
  if api.nvim_strwidth(text) <= width then
    return text
  end
  local characters = vim.fn.split(text, [[\zs]])
  local first, last, used = 1, #characters, api.nvim_strwidth(text) + 1
  while used > width and first <= last do
    used = used - api.nvim_strwidth(characters[keep_end and first or last])
    first, last = keep_end and first + 1 or first, keep_end and last or last - 1
  end
  local kept = table.concat(characters, "", first, last)
  return keep_end and "…" .. kept or kept .. "…"
end

---@return table
function Pane:config()
  local config = vim.tbl_extend("force", assert(self.box), { relative = "editor", zindex = self.zindex })
  for label, text in pairs(config.border ~= "none" and self.labels or {}) do
    local look = self.label_looks[label] or {}
    -- A label's own group rarely has a background, and would show that of the window behind.
    local groups = { "FloatBorder", look.group or LABEL_GROUPS[label] }
    if type(text) == "string" and text ~= "" then
      config[label] = { { " " .. Pane.fit(text, config.width - 2, label == "title") .. " ", groups } }
    else
      config[label] = text
    end
    config[label .. "_pos"] = look.align or "center"
  end
  return config
end

--- Opens or moves the window; with no box, closes it and keeps the buffer.
---@param box? tsfzf.Box
function Pane:place(box)
  self.box = box
  if not box then
    return self:hide()
  elseif self.win and api.nvim_win_is_valid(self.win) then
    return api.nvim_win_set_config(self.win, self:config())
  end
  local config = vim.tbl_extend("force", self:config(), { style = "minimal", noautocmd = true })
  self.win = api.nvim_open_win(self.buf, false, config)
  self:dress(self.win)
end

--- Gives a window the pane's options and colours.
---@param win integer
function Pane:dress(win)
  for name, value in pairs(self.window_options) do
    api.nvim_set_option_value(name, value, { win = win, scope = "local" })
  end
  api.nvim_win_set_hl_ns(win, self.colours)
end

---@param name string
---@param value any
function Pane:set(name, value)
  self.window_options[name] = value
  if self.win then
    api.nvim_set_option_value(name, value, { win = self.win, scope = "local" })
  end
end

---@param styles table<string, string>
function Pane:recolour(styles)
  self.colours = colours(styles)
  if self.win then
    api.nvim_win_set_hl_ns(self.win, self.colours)
  end
end

---@param label "title"|"footer"
---@param text string|string[][]
---@param align? "left"|"center"|"right"
---@param group? string
function Pane:label(label, text, align, group)
  if self.labels[label] ~= text then
    self.labels[label], self.label_looks[label] = text, { align = align, group = group }
    if self.win then
      api.nvim_win_set_config(self.win, self:config())
    end
  end
end

---@param lines string[]
function Pane:write(lines)
  api.nvim_buf_clear_namespace(self.buf, Pane.namespace, 0, -1)
  vim.bo[self.buf].modifiable = true
  api.nvim_buf_set_lines(self.buf, 0, -1, false, lines)
  vim.bo[self.buf].modifiable = false
end

---@param row integer from 0
---@param from integer byte
---@param to integer byte
---@param group string
function Pane:highlight(row, from, to, group)
  local mark = { end_col = to, hl_group = ansi.ensure(group), strict = false }
  api.nvim_buf_set_extmark(self.buf, Pane.namespace, row, from, mark)
end

function Pane:hide()
  local win = self.win
  self.win = nil
  if win and api.nvim_win_is_valid(win) then
    float.vacate(win)
    pcall(api.nvim_win_close, win, true)
  end
end

function Pane:destroy()
  self:hide()
  if api.nvim_buf_is_valid(self.buf) and vim.bo[self.buf].buftype ~= "" then
    pcall(api.nvim_buf_delete, self.buf, { force = true })
  end
end

return Pane
