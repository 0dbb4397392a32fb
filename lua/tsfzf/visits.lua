--- Tells the host which files the user opens, for frecency.
local hosts = require("tsfzf.host")

local M = {}

--- Visits that no host has confirmed. Storing one twice is harmless, so they are sent until one does.
---@type { path: string, time: integer }[]
local unconfirmed = {}
local last_time = 0

function hosts.on_start(host)
  if #unconfirmed > 0 then
    host:send("visits", unconfirmed)
  end
end

---@param time integer that of the newest visit stored
function M.confirm(time)
  unconfirmed = vim.tbl_filter(function(visit)
    return visit.time > time
  end, unconfirmed)
end

--- A short-lived editor may never have had a host, so one is left behind to store its visits.
local function store_at_exit()
  if #unconfirmed > 0 then
    pcall(function()
      local visits = vim.json.encode(require("tsfzf.host.wire").encode(vim.list_slice(unconfirmed, #unconfirmed - 200)))
      local command = vim.list_extend(hosts.command(), { "--visits", visits })
      vim.uv.spawn(table.remove(command, 1), { args = command, detached = true }, function() end)
    end)
  end
end

---@return boolean
local function is_wanted()
  local ok, config = pcall(require("tsfzf.config").get)
  return ok and config.frecency ~= false and vim.tbl_get(config, "providers", "files", "frecency") ~= false
end

---@param path string
function M.add(path)
  if not is_wanted() then
    return
  elseif last_time == 0 then
    vim.api.nvim_create_autocmd("VimLeavePre", { group = "tsfzf", callback = store_at_exit })
  end
  local seconds, microseconds = vim.uv.gettimeofday()
  last_time = math.max(last_time + 1, seconds * 1000 + math.floor(microseconds / 1000))
  local visit = { path = path, time = last_time }
  table.insert(unconfirmed, visit)
  local host = hosts.running()
  if host then
    host:send("visits", { visit })
  end
end

return M
