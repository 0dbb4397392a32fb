--- Lists what the editor holds by name. A list that depends on the window is collected before the picker opens.
local api = vim.api

local M = {}

---@param kind string as for `getcompletion()`
---@return string[]
function M.names(kind)
  return vim.fn.getcompletion("", kind)
end

---@param request { prompt: ":"|"/", limit: integer? }
---@return string[] newest first
function M.history(request)
  local entries = {}
  for i = 1, request.limit or vim.o.history do
    local entry = vim.fn.histget(request.prompt, -i)
    if entry == "" then
      break
    end
    entries[i] = entry
  end
  return entries
end

---@return table[]
function M.options()
  local options = {}
  for name, info in vim.spairs(api.nvim_get_all_options_info()) do
    local ok, value = pcall(api.nvim_get_option_value, name, {})
    -- Neovim still names the options of Vim's that it has dropped, and `+` tells them apart.
    if ok and value ~= nil and vim.fn.exists("+" .. name) == 1 then
      table.insert(options, { name = name, short = info.shortname, value = value, changed = value ~= info.default })
    end
  end
  return options
end

---@return table<string, table> definitions by group
function M.highlights()
  return api.nvim_get_hl(0, {})
end

---@return { runtime: string, tagFiles: string[], languages: string[] }
function M.help()
  return {
    runtime = vim.env.VIMRUNTIME,
    tagFiles = vim.list_extend(
      api.nvim_get_runtime_file("doc/tags", true),
      api.nvim_get_runtime_file("doc/tags-??", true)
    ),
    languages = vim.split(vim.o.helplang, ",", { trimempty = true }),
  }
end

--- Where mini.sessions, vim-startify, auto-session, neovim-session-manager and persistence.nvim keep sessions.
---@return string[]
function M.session_folders()
  local data, state = vim.fn.stdpath("data"), vim.fn.stdpath("state")
  local folders = { data .. "/session", data .. "/sessions", state .. "/sessions" }
  folders[#folders + 1] = vim.g.startify_session_dir and vim.fs.normalize(vim.g.startify_session_dir)
  return folders
end

---@return table[] the windows of all tabs, except floats
function M.windows()
  local windows = {}
  for _, info in ipairs(vim.fn.getwininfo()) do
    if vim.fn.win_gettype(info.winid) ~= "popup" then
      local kind = info.loclist == 1 and "[Location List]" or info.quickfix == 1 and "[Quickfix List]" or nil
      table.insert(windows, {
        winid = info.winid,
        tab = info.tabnr,
        number = info.winnr,
        bufnr = info.bufnr,
        name = kind or api.nvim_buf_get_name(info.bufnr),
        cursorLine = api.nvim_win_get_cursor(info.winid)[1],
        modified = vim.bo[info.bufnr].modified,
      })
    end
  end
  return windows
end

---@param win integer
function M.enter_window(win)
  if not api.nvim_win_is_valid(win) then
    error("that window no longer exists", 0)
  end
  api.nvim_set_current_win(win)
end

return M
