--- Changes mode in step with the keys that are already waiting.
---
--- `:startinsert` and `:stopinsert` take effect only once a macro or mapping has run out, which would send its keys
--- to the wrong buffer. Keys put at the front of the typeahead take effect exactly here.
local M = {}

---@type function[]
local waiting = {}

--- Keys pressed later come earlier.
---@param keys string in `<>` notation
---@param remap? boolean
function M.press(keys, remap)
  if require("tsfzf.editor.ex").langmap_applies() then
    keys = "<Cmd>set nolangremap<CR>" .. keys .. "<Cmd>set langremap<CR>"
  end
  vim.api.nvim_feedkeys(vim.keycode(keys), remap and "im" or "in", false)
end

--- Shows why something did not open, and drops the keys that were typed ahead for it: they would edit the buffer.
--- What comes by `<Cmd>` stays, since only a plugin or a mapping can have queued it.
---@param cause string
function M.abandon(cause)
  require("tsfzf.message").error(cause)
  local commands, in_command = {}, false
  while true do
    local ok, key = pcall(vim.fn.getcharstr, 0)
    if not ok or key == "" then
      break
    end
    in_command = in_command or key == vim.keycode("<Cmd>")
    commands[#commands + 1] = in_command and key or nil
    in_command = in_command and key ~= "\r"
  end
  vim.api.nvim_feedkeys(table.concat(commands), "n", true)
end

--- Like `message.guard`, for something that opens a window and takes the keys.
---@param action function
---@param ... any
function M.guard(action, ...)
  local ok, err = pcall(action, ...)
  if not ok then
    M.abandon(require("tsfzf.message").cause(err))
  end
end

---@type table<integer, function>
local calls = {}
local last_call = 0

---@param number integer
function M.call(number)
  local action = calls[number]
  calls[number] = nil
  require("tsfzf.message").guard(action)
end

--- Presses keys, and runs `action` in whichever mode they lead to. If they are thrown away, so is the action.
---@param keys string in `<>` notation
---@param action function
function M.after(keys, action)
  last_call = last_call + 1
  calls[last_call] = action
  M.press(keys .. ('<Cmd>lua require("tsfzf.editor.typeahead").call(%d)<CR>'):format(last_call))
end

function M.continue()
  local action = table.remove(waiting)
  if action then
    require("tsfzf.message").guard(action)
  end
end

local CONTINUE = [[<C-\><C-n><Cmd>lua require("tsfzf.editor.typeahead").continue()<CR>]]
local watching = false

--- An error or CTRL-C empties the typeahead, and a picker whose keys went with it could never close.
---@return boolean done
local function press_again()
  for _ = 1, #waiting do
    M.press(CONTINUE)
  end
  watching = #waiting > 0
  return not watching
end

--- Runs `action` in Normal mode, before any key that is waiting.
---@param action function
function M.in_normal_mode(action)
  table.insert(waiting, action)
  M.press(CONTINUE)
  if not watching then
    watching = true
    vim.api.nvim_create_autocmd("SafeState", { callback = press_again })
  end
end

return M
