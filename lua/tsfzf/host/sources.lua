--- Whether the source is still what was built. A plugin manager updates it without a build, and the version changes
--- only with a release. The host is not asked, because a stale one may not understand this Lua.
local install = require("tsfzf.install")

local M = {}

--- As src/setup/dist.mjs writes them. A new file needs no entry: it counts only once a listed one imports it.
---@type { path: string, modified: integer, digest: string }[]?
local sources
---@type string?
local stamp

---@return string? changes none if the build is up to date; the same text until the source changes again
function M.changes()
  if not install.has_source() then
    return nil
  end
  local now = install.stamp("dist/sources.json")
  if now ~= stamp then
    sources, stamp = install.read_json("dist/sources.json"), now
  end
  local changed = {}
  for _, source in ipairs(sources or { { path = "package-lock.json" } }) do
    local stat = vim.uv.fs_stat(install.root .. "/" .. source.path)
    local modified = stat and stat.mtime.sec * 1000 + math.floor(stat.mtime.nsec / 1e6) or -1
    if modified ~= source.modified then
      local digest = vim.fn.sha256(vim.base64.encode(install.read(source.path) or ""))
      if digest == source.digest then
        source.modified = modified
      else
        table.insert(changed, digest)
      end
    end
  end
  return changed[1] and table.concat(changed)
end

return M
