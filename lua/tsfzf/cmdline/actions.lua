--- What the keys of the command line do. An action that does not return true leaves the key to Neovim.
local list = require("tsfzf.cmdline.list")
local neighbours = require("tsfzf.cmdline.neighbours")
local pick = require("tsfzf.cmdline.pick")
local suggest = require("tsfzf.cmdline.suggest")

---@param session tsfzf.CmdlineSession
---@param only_word? boolean
---@return boolean
local function accept(session, only_word)
  local line = vim.fn.getcmdline()
  if not session.suggestion or vim.fn.getcmdpos() <= #line then
    return false
  end
  local rest = session.suggestion:sub(#line + 1)
  vim.fn.setcmdline(line .. (only_word and suggest.first_word(rest) or rest))
  return true
end

--- Neovim's own menu keeps its keys while it is open.
---@param action fun(session: tsfzf.CmdlineSession): boolean?
---@return fun(session: tsfzf.CmdlineSession): boolean?
local function outside_wildmenu(action)
  return function(session)
    return vim.fn.wildmenumode() == 0 and action(session)
  end
end

---@type table<string, fun(session: tsfzf.CmdlineSession): boolean?>
return {
  ["accept-suggestion"] = accept,
  ["accept-word"] = function(session)
    return accept(session, true)
  end,
  ["run-suggestion"] = function(session)
    accept(session)
    vim.api.nvim_feedkeys("\r", "int", false)
    return true
  end,
  ["toggle-suggestions"] = function()
    suggest.enabled = not suggest.enabled
    return true
  end,
  complete = outside_wildmenu(function(session)
    return pick.paths(session) or not neighbours.completer() and (list.complete(session) or pick.completions(session))
  end),
  ["complete-common"] = outside_wildmenu(function(session)
    return list.holds_selection(session) and list.move(session, -1) or list.insert_common(session)
  end),
  down = outside_wildmenu(function(session)
    return list.move(session, 1)
  end),
  up = outside_wildmenu(function(session)
    return (session.searching or list.holds_selection(session)) and list.move(session, -1)
  end),
  previous = outside_wildmenu(function(session)
    return list.move(session, -1)
  end),
  keep = outside_wildmenu(function(session)
    local held = list.holds_selection(session)
    list.close(session)
    return held
  end),
  ["toggle-history"] = function(session)
    if neighbours.completer() then
      return false
    end
    list.close(session)
    session.searching = not session.searching
    return true
  end,
  pick = function(session)
    return pick.paths(session) or pick.completions(session)
  end,
}
