--- Prepares Lua values for the channel.
local M = {}

local PART_BYTES = 32 * 1024

---@param text string
---@return boolean
local function is_utf8(text)
  local at = text:find("[\128-\255]")
  while at do
    local _, last = text:find("^[\194-\223][\128-\191]", at)
    for _, pattern in
      ipairs(last and {} or {
        "^\224[\160-\191][\128-\191]",
        "^[\225-\236\238\239][\128-\191][\128-\191]",
        "^\237[\128-\159][\128-\191]",
        "^\240[\144-\191][\128-\191][\128-\191]",
        "^[\241-\243][\128-\191][\128-\191][\128-\191]",
        "^\244[\128-\143][\128-\191][\128-\191]",
      })
    do
      last = last or select(2, text:find(pattern, at))
    end
    if not last then
      return false
    end
    at = text:find("[\128-\255]", last + 1)
  end
  return true
end

--- The host's decoder mangles a string that is not UTF-8, and drops a byte-order mark, so those are spelled in hex.
---@param text string
---@return string|table
local function spell(text)
  if is_utf8(text) and text:sub(1, 3) ~= "\239\187\191" then
    return text
  end
  return { __hex = text:gsub(".", function(byte)
    return ("%02x"):format(byte:byte())
  end) .. "" }
end

--- Until a string is whole, the decoder copies all that it has of it for every chunk that arrives.
---@param text string
---@return table
local function in_parts(text)
  local parts, from = {}, 1
  while from <= #text do
    local after = text:find("[^\128-\191]", from + PART_BYTES) or #text + 1
    table.insert(parts, spell(text:sub(from, after - 1)))
    from = after
  end
  return { __parts = parts }
end

--- A function stays in Lua and is sent as `true`. See `fromWire` in src/host/channel.ts.
---@param value any
---@return any
function M.encode(value)
  local kind = type(value)
  if kind == "string" then
    return #value > PART_BYTES and in_parts(value) or spell(value)
  elseif kind == "function" or (kind == "table" and vim.is_callable(value)) then
    return true
  elseif kind == "table" then
    local copy = {}
    for key, field in pairs(value) do
      copy[key] = M.encode(field)
    end
    return copy
  end
  return value
end

return M
