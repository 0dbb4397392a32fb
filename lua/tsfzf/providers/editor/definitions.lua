--- Commands, mappings and autocommands, and the scripts that define them.
local typeahead = require("tsfzf.editor.typeahead")
local feed = require("tsfzf.editor.feed")
local api = vim.api

local M = {}

---@param callback any
---@return tsfzf.Place?
local function source_of_function(callback)
  local info = type(callback) == "function" and debug.getinfo(callback, "S")
  local name = info and info.source:match("^@(.*)")
  if not info or not name then
    return nil
  end
  -- The modules compiled into Neovim are named from the runtime's lua folder.
  local built_in = ("%s/lua/%s.lua"):format(vim.env.VIMRUNTIME, (name:gsub("%.lua$", "")))
  local path = name:match("^vim/") and built_in or vim.fn.fnamemodify(name, ":p")
  return vim.uv.fs_stat(path) and { path = path, line = math.max(1, info.linedefined) } or nil
end

--- Asks `:verbose` where something was set, which the API does not tell for Vimscript.
---@param request { listing: string[], entry: string } a command that lists it, and text on its line there
---@return tsfzf.Place?
function M.last_set(request)
  local command = { cmd = request.listing[1], args = vim.list_slice(request.listing, 2), mods = { verbose = 1 } }
  local ok, listing = pcall(api.nvim_cmd, command, { output = true })
  local _, found = (ok and listing or ""):find(request.entry, 1, true)
  local path, line = (found and listing:sub(found) or ""):match("^[^\n]*\n\t[^\n~/]*([~/][^\n]*) %S+ (%d+)")
  return path and { path = vim.fs.normalize(path, { expand_env = false }), line = tonumber(line) } or nil
end

---@return { user: table[], all: string[] }
function M.commands()
  local user = {}
  local defined = vim.tbl_extend("force", api.nvim_get_commands({}), api.nvim_buf_get_commands(0, {}))
  -- Neovim 0.10 marks an empty dictionary with this key.
  defined[vim.type_idx] = nil
  for name, command in vim.spairs(defined) do
    table.insert(user, {
      name = name,
      nargs = command.nargs,
      definition = command.desc ~= "" and command.desc or command.definition or "",
      source = source_of_function(command.callback),
    })
  end
  return { user = user, all = vim.fn.getcompletion("", "command") }
end

---@return { mappings: table[], leaders: string[] } mappings the buffer's own first, once for each of their modes
function M.keymaps()
  local scripts, mappings = {}, {}
  for _, script in ipairs(vim.fn.getscriptinfo()) do
    scripts[script.sid] = script.name
  end
  for _, in_buffer in ipairs({ true, false }) do
    for mode in ("nxsoict"):gmatch(".") do
      for _, map in ipairs(in_buffer and api.nvim_buf_get_keymap(0, mode) or api.nvim_get_keymap(mode)) do
        local in_script = scripts[map.sid] and map.lnum > 0 and { path = scripts[map.sid], line = map.lnum } or nil
        table.insert(mappings, {
          modes = mode,
          defined = map.mode,
          lhs = map.lhs,
          rhs = map.rhs,
          description = map.desc,
          inBuffer = in_buffer,
          source = source_of_function(map.callback) or in_script,
        })
      end
    end
  end
  return {
    mappings = mappings,
    leaders = vim.tbl_map(vim.fn.keytrans, { vim.keycode("<leader>"), vim.keycode("<localleader>") }),
  }
end

---@param request { typing: tsfzf.Typing, modes: string, lhs: string }
function M.press(request)
  local in_origin_mode = request.modes:find(request.typing.mode)
  if not in_origin_mode and not request.modes:find("n") then
    error(("%s is mapped only in mode %s; open the picker from there"):format(request.lhs, request.modes), 0)
  end
  typeahead.press(request.lhs, true)
  if in_origin_mode then
    feed.resume_mode(request.typing)
  end
end

---@return table[]
function M.autocmds()
  return vim.tbl_map(function(autocmd)
    return {
      event = autocmd.event,
      group = autocmd.group_name,
      pattern = autocmd.pattern,
      command = not autocmd.callback and autocmd.command
        or type(autocmd.callback) == "string" and autocmd.callback
        or nil,
      description = autocmd.desc,
      source = source_of_function(autocmd.callback),
    }
  end, api.nvim_get_autocmds({}))
end

return M
