--- Keeps what `.` repeats, and the `".` register, as they were before the user typed into a prompt.
local with_option = require("tsfzf.editor.ex").with_option

local api = vim.api

local M = {}

--- How many changes prompts have made since the user's own last one. Neovim remembers one change before the last.
local changes = 0
local last_insert = ""

--- The text is being changed in a way that `.` does not repeat.
local is_unnoticed = false

---@param edit function changes a prompt through the API
---@param ... any
function M.unnoticed(edit, ...)
  is_unnoticed = true
  local ok, err = pcall(edit, ...)
  is_unnoticed = false
  if not ok then
    error(err, 0)
  end
end

--- Entering Insert mode starts a change. So does an edit in Normal mode, or typing on after `<C-g>u`. Each is taken
--- back as soon as the prompt is in Normal mode, so that the next one does not push the user's own out of memory.
---@param buf integer a prompt
function M.watch(buf)
  local noted
  local function count()
    last_insert = changes == 0 and vim.fn.getreg(".") or last_insert
    changes, noted = changes + 1, vim.fn.getreg(".")
  end
  -- One command is one change, although `cw` waits for a motion, edits, and then enters Insert mode.
  local in_command = false
  local function count_command()
    if not in_command then
      count()
    end
    in_command = true
  end
  local function restore_after_command()
    require("tsfzf.editor.typeahead").after("", function()
      in_command = false
      if vim.fn.mode(true) == "n" then
        M.restore()
      end
    end)
  end
  api.nvim_create_autocmd("InsertEnter", {
    buffer = buf,
    callback = function()
      count_command()
      in_command = false
    end,
  })
  api.nvim_create_autocmd("ModeChanged", {
    buffer = buf,
    callback = function()
      -- An operator is a change even if it finds nothing to work on, as `dd` in an empty prompt.
      if vim.v.event.new_mode == "no" and (vim.v.operator ~= "y" or vim.o.cpoptions:find("y")) then
        count_command()
      elseif vim.v.event.new_mode == "n" and changes > 0 then
        restore_after_command()
      end
    end,
  })
  -- So are these, as `~` on a digit.
  for _, key in ipairs({ "~", "p", "P" }) do
    vim.keymap.set("n", key, function()
      count_command()
      restore_after_command()
      local register = vim.v.register == "=" and "" or '"' .. vim.v.register
      -- An error would throw away the keys that restore.
      pcall(require("tsfzf.editor.ex").normal, register .. vim.v.count1 .. key)
    end, { buffer = buf, nowait = true })
  end
  vim.keymap.set("o", "<Esc>", function()
    changes, in_command = changes - (in_command and 1 or 0), false
    return "<Esc>"
  end, { buffer = buf, expr = true, nowait = true })
  api.nvim_buf_attach(buf, false, {
    on_lines = function()
      if api.nvim_get_current_buf() ~= buf then
        return
      elseif changes > 0 and vim.fn.mode() ~= "n" then
        -- `r` reports Replace mode too, but with no change counted yet.
        if vim.fn.getreg(".") ~= noted then
          count()
        end
      elseif not is_unnoticed and not in_command then
        count_command()
        restore_after_command()
      end
    end,
  })
end

---@param keys string
local function quietly(keys)
  require("tsfzf.editor.ex").normal(keys, { noautocmd = true, emsg_silent = true })
end

--- A yank of nothing fails under this flag, and a failed operator brings back the change before the last.
local function forget_last_change()
  with_option("cpoptions", vim.o.cpoptions:gsub("y", "") .. "E", function()
    quietly("0y0")
  end)
end

local function restore_in_scratch()
  forget_last_change()
  if changes > 1 then
    -- The user's change is lost. Repeating nothing is better than typing a query into their file.
    forget_last_change()
  end
  -- The register is read-only, so its text is typed once more.
  if vim.fn.getreg(".") ~= last_insert then
    quietly("i" .. last_insert)
    forget_last_change()
  end
end

--- Call in Normal mode, and not from an autocommand, after which Neovim puts back what `.` repeats.
function M.restore()
  if changes == 0 then
    return
  end
  local scratch = api.nvim_create_buf(false, true)
  -- With 'showmode' the mode is redrawn later, which wipes what the accepted item's action has said. CTRL-C may cut in.
  pcall(with_option, "showmode", false, function()
    api.nvim_buf_call(scratch, restore_in_scratch)
  end)
  changes = 0
  pcall(api.nvim_buf_delete, scratch, { force = true })
end

--- Restores once the user is in Normal mode, and leaves the mode alone until then.
function M.restore_later()
  local function soon()
    require("tsfzf.editor.typeahead").after("", function()
      if vim.fn.mode(true) == "n" then
        return M.restore()
      end
      -- Another plugin's Insert has begun first.
      changes = changes + 1
      M.restore_later()
    end)
  end
  if changes > 0 and vim.fn.mode(true) == "n" then
    soon()
  elseif changes > 0 then
    api.nvim_create_autocmd("ModeChanged", { pattern = "*:n", once = true, callback = soon })
  end
end

return M
