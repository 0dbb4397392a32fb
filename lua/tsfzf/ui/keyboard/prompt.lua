--- The input window: a real buffer that holds the query on one line.
local Pane = require("tsfzf.ui.pane")
local redo = require("tsfzf.ui.keyboard.redo")
local api = vim.api

local M = {}

--- Buffer variables by which completion and bracket-pairing plugins agree to keep out.
local KEEP_OUT = {
  completion = false,
  minicompletion_disable = true,
  minipairs_disable = true,
  coc_suggest_disable = 1,
  copilot_enabled = false,
  autopairs_enabled = 0,
}

---@param pane tsfzf.Pane
---@return string
function M.text(pane)
  local lines = api.nvim_buf_get_lines(pane.buf, 0, -1, false)
  if #lines == 1 then
    return lines[1]
  end
  return table.concat(
    vim.tbl_filter(function(line)
      return line ~= ""
    end, lines),
    " "
  )
end

---@param pane tsfzf.Pane
---@param text string
function M.set(pane, text)
  redo.unnoticed(api.nvim_buf_set_lines, pane.buf, 0, -1, false, { text })
  if pane.win then
    api.nvim_win_set_cursor(pane.win, { 1, #text })
  end
end

--- Folds pasted lines into one.
---@param pane tsfzf.Pane
function M.join(pane)
  if api.nvim_buf_is_valid(pane.buf) and api.nvim_buf_line_count(pane.buf) > 1 then
    M.set(pane, M.text(pane))
  end
end

---@param pane tsfzf.Pane
---@param prefix string
function M.set_prefix(pane, prefix)
  pane:set("statuscolumn", "%#TsfzfPrompt# " .. prefix:gsub("%%", "%%%%"))
end

--- No option switches abbreviations off, so each one that is about to expand gets a twin that expands to itself.
local function disarm_abbreviations()
  local typed = api.nvim_get_current_line():sub(1, vim.fn.col(".") - 1):sub(-100):match("%S*$")
  for from = 1, vim.v.char:find("^%w") and 0 or #typed do
    local word = typed:sub(from)
    if vim.fn.maparg(word, "i", true, true).buffer == 0 then
      pcall(api.nvim_buf_set_keymap, 0, "ia", word, word, { noremap = true })
    end
  end
end

---@param query string
---@param on_change fun()
---@return tsfzf.Pane
function M.new(query, on_change)
  local pane = Pane.new({ virtualedit = "onemore" })
  local buf = pane.buf
  for name, value in pairs({ textwidth = 0, wrapmargin = 0, formatoptions = "", complete = "", autoindent = false }) do
    vim.bo[buf][name] = value
  end
  if vim.fn.exists("+autocomplete") == 1 then
    vim.bo[buf].autocomplete = false
  end
  for name, value in pairs(KEEP_OUT) do
    vim.b[buf][name] = value
  end
  M.set(pane, query)

  redo.watch(buf)
  -- Unlike TextChangedI, this also fires while more keys are waiting, so the host always has the latest text.
  api.nvim_buf_attach(buf, false, {
    on_lines = function()
      on_change()
      if api.nvim_buf_line_count(buf) > 1 then
        vim.schedule(function()
          M.join(pane)
        end)
      end
    end,
  })
  api.nvim_create_autocmd("InsertCharPre", { buffer = buf, callback = disarm_abbreviations })
  api.nvim_create_autocmd("InsertEnter", {
    buffer = buf,
    callback = vim.schedule_wrap(function()
      -- Scheduled, because nvim-cmp is often loaded by this very event.
      if package.loaded.cmp and api.nvim_get_current_buf() == buf then
        package.loaded.cmp.setup.buffer({ enabled = false })
      end
    end),
  })
  api.nvim_create_autocmd({ "CompleteChanged", "TextChangedP" }, {
    buffer = buf,
    callback = vim.schedule_wrap(function()
      if api.nvim_get_current_buf() == buf and vim.fn.pumvisible() == 1 then
        require("tsfzf.editor.typeahead").press("<C-e>")
      end
    end),
  })
  return pane
end

--- Shows the counter at the right end, and the status before it if there is room.
---@param pane tsfzf.Pane
---@param counter string
---@param status string
---@param ghost? string shown while there is no query
---@return boolean status_fits
function M.show_counter(pane, counter, status, ghost)
  if ghost then
    local text = { { M.text(pane) == "" and ghost or "", "TsfzfDim" } }
    api.nvim_buf_set_extmark(pane.buf, Pane.namespace, 0, 0, { id = 2, virt_text = text, virt_text_pos = "overlay" })
  end
  local used = vim.fn.getwininfo(pane.win)[1].textoff + api.nvim_strwidth(M.text(pane) .. counter .. status)
  local fits = used + 5 <= pane.box.width or pane.box.border == "none"
  api.nvim_buf_set_extmark(pane.buf, Pane.namespace, 0, 0, {
    id = 1,
    virt_text = {
      { fits and status ~= "" and status .. " " or "", "TsfzfStatus" },
      { " " .. counter .. " ", "TsfzfCounter" },
    },
    virt_text_pos = "right_align",
  })
  -- A long query then scrolls before it runs under the counter.
  local margin = math.min(api.nvim_strwidth(counter) + 3, math.floor(pane.box.width / 2) - 2)
  if margin > pane.window_options.sidescrolloff then
    pane:set("sidescrolloff", margin)
  end
  return fits
end

return M
