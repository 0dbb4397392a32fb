--- The actions that need no host. They are declared with all the others in src/picker/actions.ts.
local typeahead = require("tsfzf.ui.typeahead")

--- An action that returns false ends its chain.
---@type table<string, fun(picker: tsfzf.Picker): boolean?>
local M = vim.tbl_extend("error", {}, require("tsfzf.ui.editing"))

function M.ignore() end

M["erase-or"] = function(picker)
  local was_empty = picker.launch.query == ""
  M["backward-delete-char"](picker)
  return was_empty
end

function M.abort(picker)
  picker:cancel()
end

function M.help(picker)
  typeahead.in_normal_mode(function()
    require("tsfzf.ui.help").open(picker)
  end)
end

M["switch-provider"] = function(picker)
  require("tsfzf").open("providers", { next_query = picker.launch.query, cwd = picker.launch.cwd })
end

M["toggle-preview"] = function(picker)
  picker.view.show_preview = picker.launch.provider.spec.preview and not picker.view.show_preview
  picker:rearrange()
end

M["focus-preview"] = function(picker)
  local pane = picker.view.preview.pane
  if pane.win then
    picker:send("expand")
    typeahead.in_normal_mode(function()
      vim.api.nvim_set_current_win(pane.win)
    end)
  end
end

for size, pages in pairs({ [""] = 0, ["half-page-"] = 0.5, ["page-"] = 1 }) do
  for direction, sign in pairs({ down = 1, up = -1 }) do
    M["preview-" .. size .. direction] = function(picker)
      local preview = picker.view.preview
      if preview.pane.win then
        picker:send("expand")
        preview:scroll(sign * math.max(1, math.floor(pages * preview.pane.box.height)))
      end
    end
  end
end

return M
