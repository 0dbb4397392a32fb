--- Types keys on the user's behalf, ahead of any that are waiting.
local api = vim.api

local M = {}

---@type function?
local pending

---@param keys string in `<>` notation
---@param remap? boolean
function M.keys(keys, remap)
  api.nvim_feedkeys(vim.keycode(keys), remap and "im" or "in", false)
end

--- Where the user was when a picker opened.
---@param id integer the picker
---@return "n"|"x"|"i"|"t" mode
---@return boolean after whether new text belongs after the character under the cursor
function M.origin_mode(id)
  local origin = require("tsfzf.ui.picker").by_id[id].origin
  local selected = vim.deep_equal(origin.facts.range, { vim.fn.line("'<"), vim.fn.line("'>") })
  if origin.mode:match("^[iR]") or origin.mode:match("^ni") then
    return "i", origin.view.col >= #api.nvim_get_current_line()
  end
  return selected and "x" or origin.mode == "t" and "t" or "n", true
end

--- Goes back to the mode that a picker opened in, before the keys fed so far.
---@param id integer the picker
function M.resume_mode(id)
  local mode, after = M.origin_mode(id)
  M.keys(({ n = "", x = "gv", i = after and "a" or "i", t = "i" })[mode])
end

function M.continue()
  local action = pending
  pending = nil
  if action then
    require("tsfzf.message").guard(action)
  end
end

--- Runs `action` in Insert mode, where the user was typing or else after the cursor.
---@param id integer the picker
---@param action function
function M.in_insert_mode(id, action)
  if not vim.bo.modifiable then
    error("this buffer cannot be changed", 0)
  end
  pending = action
  local _, after = M.origin_mode(id)
  M.keys((after and "a" or "i") .. [[<Cmd>lua require("tsfzf.editor.feed").continue()<CR>]])
end

--- Types a command or a search. No character of the text acts as a key.
---@param request { prompt: ":"|"/", text: string, run: boolean }
function M.command_line(request)
  local keys = request.prompt .. request.text:gsub("%c", "\22%0") .. (request.run and "\r" or "")
  -- Only typed keys reach the history and open folds, but a macro being recorded would hold them twice.
  api.nvim_feedkeys(keys, vim.fn.reg_recording() == "" and "int" or "in", true)
end

return M
