--- Reads, follows and shortens a window's argument list.
local windows = require("tsfzf.editor.windows")

local api = vim.api

local M = {}

---@alias tsfzf.Argument { winid: integer, number: integer, path: string }

---@param win integer
---@return { paths: string[], current: integer }
function M.list(win)
  -- The names are relative to that window's folder.
  return windows.in_origin(win, function()
    local paths = vim.tbl_map(function(name)
      return vim.fn.fnamemodify(name:match("^~") and "./" .. name or name, ":p")
    end, vim.fn.argv() --[[@as string[] ]])
    return { paths = paths, current = vim.fn.argidx() + 1 }
  end)
end

--- Entries are named by number, which means nothing once the list has changed.
---@param arguments tsfzf.Argument[]
local function check_unchanged(arguments)
  local paths = M.list(arguments[1].winid).paths
  for _, argument in ipairs(arguments) do
    if paths[argument.number] ~= argument.path then
      error("the argument list has changed since the picker read it", 0)
    end
  end
end

--- Goes through `:argument`, so that `:next` goes on from there.
---@param request { winid: integer, number: integer, path: string, opener: tsfzf.Opener }
function M.go(request)
  check_unchanged({ request })
  windows.enter_ordinary()
  if M.list(api.nvim_get_current_win()).paths[request.number] ~= request.path then
    -- The picker was opened in a window that cannot show a file, and this one has another list.
    return require("tsfzf.editor.open").places({ places = { { path = request.path } }, opener = request.opener })
  end
  windows.split(request.opener)
  local is_changed_here = vim.bo.modified and api.nvim_buf_get_name(0) == request.path
  if is_changed_here then
    -- From the file itself, `:argument` would read it again, and so refuses. From another buffer it only switches.
    local stopover = api.nvim_create_buf(false, true)
    vim.bo[stopover].bufhidden = "wipe"
    vim.cmd("keepalt keepjumps hide buffer " .. stopover)
  end
  windows.switch((is_changed_here and "keepalt keepjumps argument " or "argument ") .. request.number, true)
end

---@param arguments tsfzf.Argument[] of one window
function M.remove(arguments)
  if #arguments == 0 then
    return
  end
  check_unchanged(arguments)
  table.sort(arguments, function(a, b)
    return a.number > b.number
  end)
  api.nvim_win_call(arguments[1].winid, function()
    for _, argument in ipairs(arguments) do
      vim.cmd(argument.number .. "argdelete")
    end
  end)
end

return M
