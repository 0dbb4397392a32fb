--- The keys of a combined picker's parts. The host's side is src/providers/user/combined.ts.
local M = {}

---@class tsfzf.PartKeys
---@field provider tsfzf.Provider
---@field options tsfzf.OptionValues
---@field bindings tsfzf.Bindings as if it were a picker by itself

---@class tsfzf.Meanings what one key does
---@field of_parts table<integer, tsfzf.Step[]>
---@field otherwise tsfzf.Step[] on a row of any other part, and on none

---@type integer?
local answered

---@param part integer 0 if there is no row
function M.answer(part)
  answered = part
end

--- Does what a key means on the current row. Keys typed ahead decide which row that is, so the host is asked.
---@param picker tsfzf.Picker
---@param meanings tsfzf.Meanings
function M.perform(picker, meanings)
  for _, steps in pairs(meanings.of_parts) do
    -- Deleting a character must not wait for the list.
    if steps[1].name == "erase-or" and picker.launch.query ~= "" then
      return picker:perform({ steps[1] })
    end
  end
  answered = nil
  picker:ask({ name = "which-part", waits = true })
  if answered then
    picker:perform(meanings.of_parts[answered] or meanings.otherwise)
  end
end

--- A part's steps, as the combined picker runs them.
---@param steps tsfzf.Step[]
---@param number integer
---@param part tsfzf.PartKeys
---@param whole tsfzf.Bindings
---@param shared function[] those that were bound for the whole picker
---@return tsfzf.Step[]? steps none if nothing in them is the part's own
local function addressed(steps, number, part, whole, shared)
  local is_own = false
  local function address(step)
    local callback = step.name == "call" and part.bindings.functions[step.argument]
    local own = callback and not vim.list_contains(shared, callback)
      or vim.list_contains(part.provider.spec.actions, step)
    local sent = vim.tbl_extend("force", step, {})
    if callback then
      table.insert(whole.functions, callback)
      sent.argument = #whole.functions
    end
    if own then
      is_own, sent.label = true, step.label or step.name
      sent.name = ("%d:%s"):format(number, callback and "(function)" or step.name)
      sent.description = ("%s: %s"):format(part.provider.name, step.description or "your own function")
    end
    return sent
  end
  local sent = vim.tbl_map(address, steps)
  return is_own and sent or nil
end

---@param steps? tsfzf.Step[]
---@return string
local function label_of(steps)
  local names = vim.tbl_map(function(step)
    return step.label or step.name
  end, steps or {})
  return (table.concat(names, "+"):gsub("^erase%-or%+", ""))
end

--- The one step of a key that means several things.
---@param meanings tsfzf.Meanings
---@return tsfzf.Step
local function by_row(meanings)
  local labels, owners, descriptions = {}, {}, {}
  local function add(steps)
    local owner, description = (steps[#steps].description or ""):match("^(%S+): (.*)")
    description = description or steps[#steps].description or ""
    if not owners[description] then
      owners[description] = {}
      table.insert(descriptions, description)
    end
    owners[description][#owners[description] + 1] = not vim.list_contains(owners[description], owner) and owner or nil
    labels[#labels + 1] = not vim.list_contains(labels, label_of(steps)) and label_of(steps) or nil
  end
  for _, steps in vim.spairs(meanings.of_parts) do
    add(steps)
  end
  add(meanings.otherwise)
  for i, description in ipairs(descriptions) do
    descriptions[i] = (table.concat(owners[description], ", ") .. ": " .. description):gsub("^: ", "else: ")
  end
  local label, description = table.concat(labels, "/"), table.concat(descriptions, "; ")
  return { name = "by-row", editor = true, argument = meanings, label = label, description = description }
end

--- Gives the picker its parts' keys. Where a key means several things, the current row decides.
---@param whole tsfzf.Bindings
---@param parts tsfzf.PartKeys[]
function M.add_keys(whole, parts)
  local shared, of_parts, actions = { unpack(whole.functions) }, vim.defaulttable(vim.empty_dict), {}
  for number, part in ipairs(parts) do
    vim.list_extend(actions, part.provider.spec.actions)
    for key, steps in pairs(part.bindings.keys) do
      local own = addressed(steps, number, part, whole, shared)
      if own or label_of(steps) ~= label_of(whole.keys[key]) then
        of_parts[key][number] = own or steps
      end
    end
  end
  whole.actions = vim.list_extend(actions, whole.actions)
  for key, meanings in pairs(of_parts) do
    local first = meanings[math.min(unpack(vim.tbl_keys(meanings)))]
    local is_alone = not whole.keys[key] and vim.tbl_count(meanings) == 1
    whole.keys[key] = is_alone and first or { by_row({ of_parts = meanings, otherwise = whole.keys[key] or first }) }
    whole.chosen[key] = true
  end
end

return M
