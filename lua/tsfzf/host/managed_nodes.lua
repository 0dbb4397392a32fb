--- The Nodes that version managers have installed.
local M = {}

--- Each manager's folders of versions, and the way from a version to its program.
---@return { [1]: string, [2]: string? }[]
local function places()
  local home = vim.uv.os_homedir() or ""
  local env = setmetatable({}, {
    __index = function(_, name)
      return vim.env[name] ~= "" and vim.env[name] or nil
    end,
  })
  local data, config = env.XDG_DATA_HOME or home .. "/.local/share", env.XDG_CONFIG_HOME or home .. "/.config"
  return {
    { (env.NVM_DIR or home .. "/.nvm") .. "/versions/node" },
    { config .. "/nvm/versions/node" },
    { data .. "/nvm" },
    { (env.FNM_DIR or data .. "/fnm") .. "/node-versions", "installation/bin/node" },
    { home .. "/.fnm/node-versions", "installation/bin/node" },
    { home .. "/Library/Application Support/fnm/node-versions", "installation/bin/node" },
    { (env.VOLTA_HOME or home .. "/.volta") .. "/tools/image/node" },
    { (env.ASDF_DATA_DIR or home .. "/.asdf") .. "/installs/nodejs" },
    { (env.MISE_DATA_DIR or data .. "/mise") .. "/installs/node" },
    { (env.NODENV_ROOT or home .. "/.nodenv") .. "/versions" },
    { (env.N_PREFIX or "/usr/local") .. "/n/versions/node" },
  }
end

---@param oldest string
---@return string[] programs of that version or later, the newest first
function M.since(oldest)
  local found = {}
  for _, place in ipairs(places()) do
    for name in vim.fs.dir(place[1]) do
      local version = name:match("^v?(%d+%.%d+%.%d+)$")
      if version and not vim.version.lt(version, oldest) then
        table.insert(
          found,
          { version = version, program = ("%s/%s/%s"):format(place[1], name, place[2] or "bin/node") }
        )
      end
    end
  end
  table.sort(found, function(a, b)
    return vim.version.gt(a.version, b.version)
  end)
  return vim.tbl_map(function(node)
    return node.program
  end, found)
end

return M
