--- Prepares Lua values for the channel.
local M = {}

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

--- A function stays in Lua and is sent as `true`. A string that is not UTF-8 is spelled in hex, because the host's
--- decoder would mangle it.
---@param value any
---@return any
function M.encode(value)
  local kind = type(value)
  if kind == "string" then
    if is_utf8(value) then
      return value
    end
    return { __hex = value:gsub(".", function(byte)
      return ("%02x"):format(byte:byte())
    end) .. "" }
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
