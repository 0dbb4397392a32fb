--- Ghost suggestions in a picker's prompt, from the queries accepted there before.
local keys = require("tsfzf.ui.keyboard.keys")
local suggest = require("tsfzf.cmdline.suggest")
local api = vim.api

local M = {}

local namespace = api.nvim_create_namespace("tsfzf_suggestion")

local FORWARD = { ["forward-char"] = true, ["forward-word"] = true, ["end-of-line"] = true }

--- The open prompt. There is one picker at a time.
---@type { buf: integer, queries: string[], options: table }?
local prompt

---@return string? rest the text suggested after the cursor
local function suggested()
  if not prompt or api.nvim_get_current_buf() ~= prompt.buf then
    return nil
  end
  local query = api.nvim_get_current_line()
  local found = vim.fn.col(".") > #query and suggest.continuation(prompt.queries, query, prompt.options)
  return found and found:sub(#query + 1) or nil
end

local function draw()
  if not prompt or not api.nvim_buf_is_valid(prompt.buf) then
    return
  end
  api.nvim_buf_clear_namespace(prompt.buf, namespace, 0, -1)
  local rest = suggested()
  if rest then
    api.nvim_buf_set_extmark(prompt.buf, namespace, 0, vim.fn.col(".") - 1, {
      virt_text = { { rest, "TsfzfSuggestion" } },
      virt_text_pos = "overlay",
      -- The counter is drawn over a long suggestion.
      priority = 1,
    })
  end
end

---@param answer { bufnr: integer, queries: string[] }
function M.remembered(answer)
  if prompt and prompt.buf == answer.bufnr then
    prompt.queries = answer.queries
    draw()
  end
end

--- Each returns whether it has dealt with the key.
---@type table<string, fun(rest: string?): boolean>
local ACTIONS = {}

---@param text? string
---@return boolean
local function type_text(text)
  if text then
    api.nvim_feedkeys(text, "in", true)
  end
  return text ~= nil
end

ACTIONS["accept-suggestion"] = type_text
ACTIONS["accept-word"] = function(rest)
  return type_text(rest and suggest.first_word(rest))
end
ACTIONS["run-suggestion"] = function(rest)
  api.nvim_feedkeys("\r", "i", false)
  type_text(rest)
  return true
end
ACTIONS["toggle-suggestions"] = function()
  suggest.enabled = not suggest.enabled
  draw()
  return true
end

---@param settings tsfzf.CmdlineSettings
---@param provider string
function M.attach(settings, provider)
  local picker, host = require("tsfzf.ui.picker").current(), require("tsfzf.host").running()
  if not (picker and host) then
    return
  end
  local buf = picker.view.input.buf
  prompt = { buf = buf, queries = {}, options = settings.suggest }

  host:send("cmdline", { kind = "history", bufnr = buf, provider = provider })
  api.nvim_create_autocmd({ "TextChangedI", "CursorMovedI" }, { buffer = buf, callback = draw })
  for key, name in pairs(settings.keys) do
    -- A key that the picker binds keeps its meaning. Moving on from the end of the query has none.
    local steps = picker.launch.bindings.keys[keys.spelling(key)]
    if ACTIONS[name] and (not steps or #steps == 1 and FORWARD[steps[1].name]) then
      keys.map(buf, "i", key, function()
        if ACTIONS[name](suggested()) then
          return
        elseif steps then
          picker:perform(steps)
        else
          require("tsfzf.editor.typeahead").press(key)
        end
      end)
    end
  end
end

return M
