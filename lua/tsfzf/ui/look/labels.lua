--- What a picker's border says.
local M = {}

--- Everyone knows what these do, unless Enter changes files.
local OBVIOUS = { ["<CR>"] = true, ["<Tab>"] = true, ["<BS>"] = true }

---@param provider tsfzf.Provider
---@return string
function M.title(provider)
  if provider.parts then
    return table.concat(vim.tbl_map(M.title, provider.parts), " + ")
  end
  local own = provider.name == provider.spec.name and provider.spec.title
  return own or provider.name:gsub("_", " "):gsub("^%l", string.upper) .. ""
end

--- The keys of the user's own actions, then those of the provider's, as key and action.
---@param launch tsfzf.Launch
---@param refused string[]
---@return string[][]
local function main_keys(launch, refused)
  local key_of = {}
  for key, steps in vim.spairs(launch.bindings.keys) do
    local name = #steps == 1 and (not OBVIOUS[key] or steps[1].name == "apply") and (steps[1].label or steps[1].name)
    -- In a combined picker a key may stand for the actions of several parts.
    for one in (name or ""):gmatch("[^/]+") do
      key_of[one] = key_of[one] or key:match("^<(.+)>$") or key
    end
  end
  local names = {}
  for _, owner in ipairs({ launch, unpack(launch.parts or {}) }) do
    vim.list_extend(names, vim.fn.sort(vim.tbl_keys(owner.options.actions or {})))
    for _, action in ipairs(owner.provider.spec.actions) do
      table.insert(names, action.name)
    end
  end
  for _, name in ipairs(refused) do
    key_of[name] = nil
  end
  local keys = {}
  for _, name in ipairs(names) do
    keys[#keys + 1] = key_of[name] and { key_of[name], (name:gsub("^toggle%-", ""):gsub("%-", " ")) }
    key_of[name] = nil
  end
  keys[#keys + 1] = key_of.help and { key_of.help, "keys" }
  return keys
end

--- As many of the main keys as fit, and last the one that lists all keys.
---@param launch tsfzf.Launch
---@param cells integer
---@param refused? string[] actions to leave out
---@return string[][]? chunks
function M.keys(launch, cells, refused)
  local keys = launch.host and {} or main_keys(launch, refused or {})
  local function width()
    return vim.iter(keys):fold(0, function(sum, key)
      return sum + vim.api.nvim_strwidth(key[1] .. key[2]) + 3
    end)
  end
  while #keys > 0 and width() > cells do
    table.remove(keys, math.max(1, #keys - 1))
  end
  local chunks = {}
  for _, key in ipairs(keys) do
    table.insert(chunks, { " " .. key[1], { "FloatBorder", "TsfzfKey" } })
    table.insert(chunks, { " " .. key[2] .. " ", { "FloatBorder", "TsfzfDim" } })
  end
  return chunks[1] and chunks
end

return M
