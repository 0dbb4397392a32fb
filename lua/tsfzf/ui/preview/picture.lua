--- A picture under the first line of a preview. Its bytes go through the terminal's own stream, which crosses ssh.
local graphics = require("tsfzf.ui.preview.graphics")
local placeholders = require("tsfzf.ui.preview.placeholders")
local api = vim.api

--- The image's description, and a gap.
local ROWS_ABOVE = 2
local CHUNK_BYTES = 4096
--- Keys are read between slices.
local CHUNKS_PER_SLICE = 8
--- After a resize Neovim clears the screen, which takes pictures with it.
local REDRAW_MS = 80

local namespace = api.nvim_create_namespace("tsfzf_picture")

---@class tsfzf.Image
---@field png string in base64
---@field width number the most pixels to draw it with
---@field height number

---@class tsfzf.Picture
---@field pane tsfzf.Pane
---@field terminal tsfzf.Graphics
---@field image tsfzf.Image
---@field timer uv.uv_timer_t
---@field group integer its autocommands
---@field id? integer while the terminal has any of it
---@field sent integer bytes of `image.png`
---@field spot? string where the terminal has put it, if there are no placeholders
local Picture = {}
Picture.__index = Picture

---@param box tsfzf.Box
---@param terminal tsfzf.Graphics
---@return { width: integer, height: integer } pixels
function Picture.room(box, terminal)
  local function pixels(cells, size)
    return math.floor(math.max(1, math.min(cells, placeholders.MAX_CELLS)) * size)
  end
  local cell = terminal.cell
  return { width = pixels(box.width - 2, cell.width), height = pixels(box.height - ROWS_ABOVE, cell.height) }
end

---@param pane tsfzf.Pane
---@param terminal tsfzf.Graphics
---@param image tsfzf.Image
---@return tsfzf.Picture
function Picture.show(pane, terminal, image)
  local self = { pane = pane, terminal = terminal, image = image, timer = vim.uv.new_timer(), sent = 0 }
  setmetatable(self, Picture)
  self.group = api.nvim_create_augroup("tsfzf_picture", {})
  api.nvim_create_autocmd({ "VimLeavePre", "VimSuspend", "VimResume", "ColorScheme" }, {
    group = self.group,
    callback = function(event)
      local goes = event.event == "VimLeavePre" or event.event == "VimSuspend"
      self[goes and "erase" or "redraw"](self)
    end,
  })
  self:after(0, self.send_slice)
  return self
end

--- Runs a step, unless another has been planned or the picture erased by then.
---@param delay integer
---@param step fun(self: tsfzf.Picture)
function Picture:after(delay, step)
  local function run()
    if self.planned == run and self.pane.win and api.nvim_win_is_valid(self.pane.win) then
      step(self)
    end
  end
  self.planned = run
  self.timer:start(delay, 0, vim.schedule_wrap(run))
end

function Picture:send_slice()
  local png = self.image.png
  self.id = self.id or placeholders.image_id(self.terminal)
  for _ = 1, CHUNKS_PER_SLICE do
    local from, keys = self.sent + 1, self.sent == 0 and ("a=t,f=100,i=%d,"):format(self.id) or ""
    self.sent = math.min(#png, self.sent + CHUNK_BYTES)
    graphics.send(self.terminal, keys .. (self.sent < #png and "m=1" or "m=0"), png:sub(from, self.sent))
    if self.sent == #png then
      return self:place()
    end
  end
  self:after(1, self.send_slice)
end

---@return integer columns, integer rows
function Picture:cells()
  local image, cell, room = self.image, self.terminal.cell, Picture.room(self.pane.box, self.terminal)
  local scale = math.min(1, room.width / image.width, room.height / image.height)
  local function rounded(cells)
    return math.max(1, math.floor(cells + 0.5))
  end
  return rounded(image.width * scale / cell.width), rounded(image.height * scale / cell.height)
end

---@param lines string[] all but the first
function Picture:write(lines)
  local buf = self.pane.buf
  if api.nvim_buf_is_loaded(buf) then
    api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
    vim.bo[buf].modifiable = true
    api.nvim_buf_set_lines(buf, 1, -1, false, lines)
    vim.bo[buf].modifiable = false
  end
end

function Picture:place()
  local columns, rows = self:cells()
  if not self.terminal.placeholders then
    self:follow_window()
    local on_end = vim.schedule_wrap(function()
      self:follow_window()
    end)
    return api.nvim_set_decoration_provider(namespace, { on_end = on_end })
  end
  graphics.send(self.terminal, ("a=p,U=1,i=%d,c=%d,r=%d"):format(self.id, columns, rows))
  local lines = placeholders.lines(columns, rows)
  self:write(vim.list_extend({ "" }, lines))
  local mark = { end_row = ROWS_ABOVE + rows - 1, end_col = #lines[rows], hl_group = placeholders.highlight() }
  api.nvim_buf_set_extmark(self.pane.buf, namespace, ROWS_ABOVE, 0, mark)
end

---@param win integer
---@return boolean
local function is_covered(win)
  local function edges(float)
    local top, left = unpack(api.nvim_win_get_position(float))
    return top, left, top + api.nvim_win_get_height(float), left + api.nvim_win_get_width(float)
  end
  local zindex, top, left, bottom, right = api.nvim_win_get_config(win).zindex, edges(win)
  return vim.iter(api.nvim_tabpage_list_wins(0)):any(function(other)
    local config, other_top, other_left, other_bottom, other_right = api.nvim_win_get_config(other), edges(other)
    local overlaps = other_top < bottom and other_bottom > top and other_left < right and other_right > left
    return overlaps and not config.hide and (config.zindex or 0) > zindex
  end)
end

--- Without placeholders a picture lies over all text, so it gives way to a window above its own.
function Picture:follow_window()
  local win = self.pane.win
  if self.sent < #self.image.png or not (win and api.nvim_win_is_valid(win)) then
    return
  end
  local first = vim.fn.screenpos(win, 1, 1)
  local has_room = first.row > 0 and self.pane.box.height > ROWS_ABOVE and not is_covered(win)
  local spot = has_room and first.row .. " " .. first.col or nil
  if spot and spot ~= self.spot then
    local keys = ("a=p,i=%d,p=1,C=1,c=%d,r=%d"):format(self.id, self:cells())
    graphics.send(self.terminal, keys, nil, { row = first.row + ROWS_ABOVE, col = first.col })
  elseif self.spot and not spot then
    graphics.send(self.terminal, ("a=d,d=i,i=%d"):format(self.id))
  end
  self.spot = spot
end

function Picture:erase()
  self.planned = nil
  if self.id then
    if self.sent < #self.image.png then
      -- The terminal takes no other command before a last chunk.
      graphics.send(self.terminal, "m=0")
    end
    graphics.send(self.terminal, ("a=d,d=I,i=%d"):format(self.id))
    api.nvim_set_decoration_provider(namespace, {})
    self:write({})
  end
  self.id, self.sent, self.spot = nil, 0, nil
end

--- For a window that has changed its size, or has been hidden or shown.
function Picture:redraw()
  self:erase()
  self:after(REDRAW_MS, self.send_slice)
end

function Picture:destroy()
  self:erase()
  self.timer:close()
  api.nvim_del_augroup_by_id(self.group)
end

return Picture
