--- The actions that need no host. They are declared in src/picker/actions/table.ts and parts.lua.
local editing = require("tsfzf.ui.keyboard.editing")
local list = require("tsfzf.ui.list")
local typeahead = require("tsfzf.editor.typeahead")

local JUMP_LABELS = "asdfghjklqwertyuiopzxcvbnm1234567890ASDFGHJKLQWERTYUIOPZXCVBNM"

--- An action that returns false ends its chain.
---@type table<string, fun(picker: tsfzf.Picker, argument?: any): boolean?>
local M = vim.tbl_extend("error", {}, editing)

function M.ignore() end

M["by-row"] = function(picker, meanings)
  require("tsfzf.ui.keyboard.parts").perform(picker, meanings)
end

M["erase-or"] = function(picker)
  local was_empty = picker.launch.query == ""
  editing["backward-delete-char"](picker)
  return was_empty
end

M["backward-delete-char"] = function(picker)
  if M["erase-or"](picker) then
    picker:emit("backward-eof")
  end
end

for name, edit in pairs({
  cancel = "cut-query",
  ["delete-char/eof"] = "delete-char",
  ["backward-delete-char/eof"] = "backward-delete-char",
}) do
  M[name] = function(picker)
    M[picker.launch.query == "" and "abort" or edit](picker)
  end
end

M["clear-screen"] = function()
  vim.cmd.mode()
end

---@param picker tsfzf.Picker
---@return boolean jumped
local function jump(picker)
  local view, labels, positions = picker.view, {}, {}
  local unused = vim.fn.split(view.look.jumpLabels or JUMP_LABELS, [[\zs]])
  for i, row in ipairs(view.frame.rows) do
    if row.position and row.position ~= (view.frame.rows[i - 1] or {}).position and #unused > 0 then
      labels[i] = table.remove(unused, 1)
      positions[labels[i]] = row.position
    end
  end
  list.draw(view, view.frame, labels)
  vim.cmd.redraw()
  local position = positions[select(2, pcall(vim.fn.getcharstr))]
  if picker.state ~= "open" then
    return false
  end
  list.draw(view, view.frame)
  picker:perform({ position and { name = "go-to-row", argument = position } })
  picker:emit(position and "jump" or "jump-cancel")
  return position ~= nil
end

function M.jump(picker)
  jump(picker)
end

M["jump-accept"] = function(picker)
  picker:perform({ jump(picker) and { name = "accept", waits = true } or nil })
end

function M.abort(picker)
  picker:cancel()
end

M["insert-register"] = function(picker)
  require("tsfzf.ui.keyboard.register").insert(picker)
end

M["normal-mode"] = function()
  typeahead.press([[<C-\><C-n>]])
end

function M.help(picker)
  typeahead.in_normal_mode(function()
    require("tsfzf.ui.keyboard.help").open(picker)
  end)
end

M["switch-provider"] = function(picker)
  require("tsfzf.message").guard(picker.launch.switch_provider)
end

for name, shows in pairs({ show = true, hide = false, toggle = "other" }) do
  M[name .. "-preview"] = function(picker)
    local view = picker.view
    view.show_preview = view.can_preview and (shows == true or (shows == "other" and not view.show_preview))
    picker:rearrange()
  end
end

function M.close(picker)
  M[picker.view.preview.pane.win and "hide-preview" or "abort"](picker)
end

for name, by_words in pairs({ ["toggle-preview-wrap"] = false, ["toggle-preview-wrap-word"] = true }) do
  M[name] = function(picker)
    local pane = picker.view.preview.pane
    pane:set("wrap", not pane.window_options.wrap)
    pane:set("linebreak", by_words)
  end
end

function M.bell()
  vim.api.nvim_chan_send(vim.v.stderr, "\a")
end

M["focus-preview"] = function(picker)
  local pane = picker.view.preview.pane
  if pane.win then
    picker:send("expand")
    typeahead.in_normal_mode(function()
      if pane.win then
        vim.api.nvim_set_current_win(pane.win)
      end
    end)
  end
end

---@param pages number 0 for one line
---@param sign integer
local function scrolling(pages, sign)
  return function(picker)
    local preview = picker.view.preview
    if preview.pane.win then
      picker:send("expand")
      preview:scroll(sign * math.max(1, math.floor(pages * preview.pane.box.height)))
    end
  end
end

for size, pages in pairs({ [""] = 0, ["half-page-"] = 0.5, ["page-"] = 1 }) do
  M["preview-" .. size .. "down"], M["preview-" .. size .. "up"] = scrolling(pages, 1), scrolling(pages, -1)
end
M["preview-bottom"], M["preview-top"] = scrolling(1e6, 1), scrolling(1e6, -1)

return M
