--- Goes on from where the user was typing when a picker opened.
local typeahead = require("tsfzf.editor.typeahead")

local M = {}

---@class tsfzf.Typing see src/contract/editor.ts
---@field mode "n"|"x"|"i"|"t"
---@field after boolean

--- Goes back to that mode, before the keys pressed so far.
---@param typing tsfzf.Typing
function M.resume_mode(typing)
  typeahead.press(({ n = "", x = "gv", i = typing.after and "a" or "i", t = "i" })[typing.mode])
end

--- Runs `action` in Insert mode, where the user was typing or else after the cursor.
---@param typing tsfzf.Typing
---@param action function
function M.in_insert_mode(typing, action)
  if not vim.bo.modifiable then
    error("this buffer cannot be changed", 0)
  end
  typeahead.after(typing.after and "a" or "i", action)
end

--- Types a command or a search. No character of the text acts as a key.
---@param request { prompt: ":"|"/", text: string, run: boolean }
function M.command_line(request)
  local keys = request.text:gsub("%c", "\22%0") .. (request.run and "\r" or "")
  -- Only typed keys reach the history and open folds, but a macro being recorded would hold them twice.
  vim.api.nvim_feedkeys(keys, vim.fn.reg_recording() == "" and "int" or "in", true)
  -- Typed, this one would go through 'langmap'.
  typeahead.press(request.prompt)
end

return M
