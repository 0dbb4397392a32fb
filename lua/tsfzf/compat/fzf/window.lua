--- The window that the layout keys of `fzf#run` ask for.
local api = vim.api

local M = {}

---@param size string|number cells, a fraction up to 1, or a text such as "40%" or "~40%"
---@param whole integer
---@return integer
local function cells(size, whole)
  local digits, percent = tostring(size):match("([%d.]+)(%%?)")
  local number = tonumber(digits) or 1
  local wanted = percent == "%" and whole * number / 100 or number <= 1 and whole * number or number
  return math.min(whole, math.max(3, math.floor(wanted)))
end

---@param spec table
---@param origin integer the window that a `relative` float lies in
---@return vim.api.keyset.win_config
local function float_config(spec, origin)
  local top, left, rows, columns = 0, 0, vim.o.lines - vim.o.cmdheight, vim.o.columns
  local box = spec.window
    or spec.up and { height = spec.up, yoffset = 0 }
    or spec.down and { height = spec.down, yoffset = 1 }
    or spec.left and { width = spec.left, xoffset = 0 }
    or spec.right and { width = spec.right, xoffset = 1 }
    or {}
  if box.relative and box.relative ~= 0 and api.nvim_win_is_valid(origin) then
    top, left = unpack(api.nvim_win_get_position(origin))
    rows, columns = api.nvim_win_get_height(origin), api.nvim_win_get_width(origin)
  end
  local height, width = cells(box.height or 1, rows), cells(box.width or 1, columns)
  return {
    relative = "editor",
    row = top + math.floor((rows - height) * (box.yoffset or 0.5)),
    col = left + math.floor((columns - width) * (box.xoffset or 0.5)),
    height = height,
    width = width,
    border = "none",
  }
end

--- The executable draws the border, so that the user's own --border replaces it.
---@param spec table
---@return string[]
function M.flags(spec)
  if type(spec.window) ~= "table" then
    return {}
  end
  local border = spec.window.border or "rounded"
  return { "--border=" .. (border == "no" and "none" or border) }
end

--- Enters a window on a new, empty buffer.
---@param spec table
---@return fun() close
function M.open(spec)
  local origin, windows, sizes = api.nvim_get_current_win(), api.nvim_list_wins(), vim.fn.winrestcmd()
  local shown, alternate = api.nvim_get_current_buf(), vim.fn.bufnr("#")
  local is_float = type(spec.window) ~= "string"
  if not is_float then
    local last = vim.fn.bufnr("$")
    vim.cmd(spec.window)
    if api.nvim_get_current_buf() > last then
      vim.bo.bufhidden = "wipe"
    end
  end
  local buf = api.nvim_create_buf(false, true)
  if is_float then
    api.nvim_open_win(buf, true, vim.tbl_extend("error", float_config(spec, origin), { style = "minimal" }))
    vim.wo[0][0].winhighlight = "NormalFloat:Normal"
  else
    vim.cmd("hide buffer " .. buf)
  end
  local win = api.nvim_get_current_win()
  vim.bo.bufhidden = "wipe"
  vim.cmd("setlocal nonumber norelativenumber nospell signcolumn=no foldcolumn=0 colorcolumn= statuscolumn=")
  local resizing = api.nvim_create_autocmd("VimResized", {
    callback = function()
      if is_float and api.nvim_win_is_valid(win) then
        api.nvim_win_set_config(win, float_config(spec, origin))
      end
    end,
  })

  return function()
    api.nvim_del_autocmd(resizing)
    if api.nvim_win_is_valid(win) and api.nvim_win_get_buf(win) == buf then
      if not vim.list_contains(windows, win) then
        require("tsfzf.editor.float").vacate(win, origin)
        pcall(api.nvim_win_close, win, true)
      elseif api.nvim_buf_is_valid(shown) then
        api.nvim_win_set_buf(win, shown)
        pcall(vim.fn.setreg, "#", alternate)
      end
    end
    pcall(api.nvim_buf_delete, buf, { force = true })
    if not is_float and api.nvim_get_current_win() == origin and vim.deep_equal(windows, api.nvim_list_wins()) then
      vim.cmd(sizes)
    end
  end
end

return M
