--- Lets `:wqa` through. Neovim refuses it while a terminal's program runs, although `:qa` just ends them.
local list = require("tsfzf.term.list")
local api = vim.api

local M = {}

--- The terminals that were ended for an exit. If it does not happen after all, they keep their output.
---@type table<tsfzf.Terminal, true>
M.stopped = setmetatable({}, { __mode = "k" })

---@return boolean
local function all_saved()
  return not vim.iter(vim.fn.getbufinfo({ bufmodified = 1 })):any(function(info)
    return vim.list_contains({ "", "acwrite" }, vim.bo[info.bufnr].buftype)
  end)
end

---@param terminal tsfzf.Terminal
---@return boolean
local function is_running(terminal)
  return terminal.job ~= nil and not terminal.status
end

--- Such a terminal still stops `:wqa`, and is not for this plugin to end.
---@return boolean
local function foreign_terminal_runs()
  return vim.iter(api.nvim_list_chans()):any(function(channel)
    return channel.stream == "job"
      and channel.mode == "terminal"
      and not list.of_buffer(channel.buffer)
      and vim.fn.jobwait({ channel.id }, 0)[1] == -1
  end)
end

local function stop_all()
  for _, terminal in ipairs(vim.tbl_filter(is_running, list.all())) do
    M.stopped[terminal] = true
    vim.fn.jobstop(terminal.job)
  end
end

--- Call on ExitPre. With unsaved changes the exit may yet be refused, and then no terminal must have ended.
function M.prepare()
  if not vim.iter(list.all()):any(is_running) or foreign_terminal_runs() then
    return
  elseif all_saved() then
    return stop_all()
  end
  -- Files are written after ExitPre only by a command that writes them all and quits.
  local watcher = api.nvim_create_autocmd("BufWritePost", {
    callback = function()
      if all_saved() then
        stop_all()
        -- The command may have met a running terminal already, before this file.
        require("tsfzf.editor.typeahead").press([[<C-\><C-n><Cmd>qall<CR>]])
      end
    end,
  })
  vim.schedule(function()
    api.nvim_del_autocmd(watcher)
  end)
end

return M
