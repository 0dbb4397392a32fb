--- The messages that Neovim and the notification plugins remember.
local api = vim.api

local M = {}

---@class tsfzf.Notification
---@field text string
---@field time number seconds since 1970
---@field level? string
---@field title? string

--- Each reads a plugin's history, oldest first. A plugin that is not loaded has none, and is not loaded for this.
---@type { name: string, module: string, read: fun(module: table): tsfzf.Notification[] }[]
local PLUGINS = {
  {
    name = "noice",
    module = "noice.message.manager",
    read = function(manager)
      local filter = require("noice.config").options.commands.history.filter
      return vim.tbl_map(function(message)
        local title = message.opts and message.opts.title
        return { text = message:content(), time = message.ctime, level = message.level, title = title }
      end, manager.get(filter, { history = true, sort = true }))
    end,
  },
  {
    name = "snacks",
    module = "snacks.notifier",
    read = function(notifier)
      return vim.tbl_map(function(record)
        return { text = record.msg, time = record.added, level = record.level, title = record.title }
      end, notifier.get_history())
    end,
  },
  {
    name = "nvim-notify",
    module = "notify",
    read = function(notify)
      return vim.tbl_map(function(record)
        local text = table.concat(record.message, "\n")
        return { text = text, time = record.time, level = record.level, title = record.title[1] }
      end, notify.history())
    end,
  },
}

--- Plugins store whatever their callers pass.
---@param record table
---@return tsfzf.Notification
local function tidy(record)
  return {
    text = tostring(record.text),
    time = tonumber(record.time) or 0,
    level = type(record.level) == "string" and record.level:lower() or nil,
    title = type(record.title) == "string" and record.title or nil,
  }
end

---@return { own: string, plugins: tsfzf.Notification[][], failures: string[] }
function M.read()
  local plugins, failures = {}, {}
  for _, plugin in ipairs(PLUGINS) do
    local module = package.loaded[plugin.module]
    local ok, records = pcall(function()
      return module and vim.tbl_map(tidy, plugin.read(module)) or {}
    end)
    if ok then
      table.insert(plugins, records)
    else
      table.insert(failures, plugin.name)
    end
  end
  return { own = api.nvim_exec2("messages", { output = true }).output, plugins = plugins, failures = failures }
end

--- Shows text in a window of its own, where it can be searched and yanked.
---@param request { lines: string[], opener: tsfzf.Opener }
function M.show(request)
  local windows = require("tsfzf.editor.windows")
  windows.split(request.opener == "edit" and "split" or request.opener)
  local buf = api.nvim_create_buf(false, true)
  api.nvim_buf_set_lines(buf, 0, -1, false, request.lines)
  vim.bo[buf].bufhidden, vim.bo[buf].modifiable = "wipe", false
  api.nvim_win_set_buf(0, buf)
  vim.keymap.set("n", "q", "<Cmd>bwipeout<CR>", { buffer = buf, nowait = true, desc = "Close" })
end

return M
