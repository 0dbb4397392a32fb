--- Borrows keys for as long as one command line is open. The user's own mappings stay as they are.
local api = vim.api

local M = {}

--- Says whether it has dealt with the key, and whether the user typed it.
---@alias tsfzf.KeyHandler fun(action: string): boolean?, boolean

---@type { buf: integer, keys: table<string, string>, handle: tsfzf.KeyHandler }?
local wanted
--- While the keys are mapped: the buffer's own mappings that they replace.
---@type table[]?
local replaced

local function unmap()
  if wanted and replaced and api.nvim_buf_is_valid(wanted.buf) then
    for key in pairs(wanted.keys) do
      pcall(api.nvim_buf_del_keymap, wanted.buf, "c", key)
    end
    for _, mapping in ipairs(replaced) do
      api.nvim_buf_call(wanted.buf, function()
        vim.fn.mapset("c", false, mapping)
      end)
    end
  end
  replaced = nil
end

--- Maps the keys, if they are not mapped now.
function M.resume()
  if not wanted or replaced then
    return
  end
  local handle = wanted.handle
  replaced = {}
  for key, action in pairs(wanted.keys) do
    local own = vim.fn.maparg(key, "c", false, true)
    if own.buffer == 1 then
      table.insert(replaced, own)
    end
    api.nvim_buf_set_keymap(wanted.buf, "c", key, "", {
      desc = "tsfzf: " .. action,
      callback = function()
        local handled, typed = handle(action)
        if not handled then
          -- Sent again with no mapping of ours in the way, the key does exactly what it does without the plugin.
          unmap()
          api.nvim_feedkeys(vim.keycode(key), typed and "it" or "i", false)
        end
      end,
    })
  end
end

---@param keys table<string, string> to the names of actions
---@param handle tsfzf.KeyHandler
function M.take(keys, handle)
  wanted = { buf = api.nvim_get_current_buf(), keys = keys, handle = handle }
  M.resume()
end

function M.release()
  unmap()
  wanted = nil
end

return M
