--- `vim.ui.select` as a picker.
local message = require("tsfzf.message")

local M = {}

local MAX_PREVIEW_LINES = 10000

---@class tsfzf.Question
---@field items any[]
---@field labels string[]
---@field kind? string
---@field preview_item? fun(item: any): { buf: integer?, pos: integer[]? }

--- What `vim.ui.select` was at first, and what it would be now without tsfzf. The latter may wrap ours.
---@type function?, function?
local original, displaced
local namespace = vim.api.nvim_create_namespace("tsfzf_ui_select")
local wanted = false
--- The questions not yet answered, by number.
---@type table<integer, tsfzf.Question>
local questions = {}
local last_number = 0

---@generic T
---@param items T[]
---@param options? { prompt: string?, format_item: function?, preview_item: function?, kind: string? }
---@param on_choice fun(item: T?, index: integer?)
local function choose(items, options, on_choice)
  if type(items) ~= "table" or not vim.is_callable(on_choice) then
    error("vim.ui.select takes a list, options and a function", 2)
  end
  options = options or {}
  local labels = {}
  for i, item in ipairs(items) do
    labels[i] = tostring((options.format_item or tostring)(item))
  end
  last_number = last_number + 1
  local number, index = last_number, nil
  questions[number] = { items = items, labels = labels, kind = options.kind, preview_item = options.preview_item }
  local opened, err = pcall(require("tsfzf.launch").open_internal, "ui_select", {
    question = number,
    title = (vim.trim(options.prompt or "Select one of"):gsub("%s+", " "):gsub(" ?:$", "")),
    preview = options.preview_item ~= nil or options.kind == "codeaction",
    sink = function(item)
      index = item.index
    end,
    on_exit = function()
      if questions[number] then
        questions[number] = nil
        on_choice(index and items[index], index)
      end
    end,
  })
  -- The caller still needs its answer where no picker can open.
  if not opened and questions[number] then
    questions[number] = nil
    message.error(message.cause(err))
    assert(original)(items, options, on_choice)
  end
end

---@param options tsfzf.OptionValues
---@return string[]
function M.labels(options)
  return (questions[options.question] or message.fail("no vim.ui.select is waiting for an answer")).labels
end

---@param request { question: integer, index: integer }
---@return { lines: string[], filetype: string, line: integer? }|tsfzf.Offer|nil
function M.preview(request)
  local question = questions[request.question]
  if question and question.kind == "codeaction" and not question.preview_item then
    return require("tsfzf.providers.code.lsp").offer(question.items[request.index])
  end
  local shown = question and question.preview_item and question.preview_item(question.items[request.index])
  local buf = shown and shown.buf
  if not (shown and buf) then
    return nil
  end
  local line = shown.pos and shown.pos[1]
  vim.fn.bufload(buf)
  local lines = vim.api.nvim_buf_get_lines(buf, 0, (line or 0) + MAX_PREVIEW_LINES, false)
  local filetype = vim.bo[buf].filetype
  -- The buffer is copied and never shown, so 'bufhidden' would never take effect.
  if vim.bo[buf].bufhidden == "wipe" and #vim.fn.win_findbuf(buf) == 0 then
    vim.api.nvim_buf_delete(buf, { force = true })
  end
  return { lines = lines, filetype = filetype, line = line }
end

local function take()
  if wanted and vim.ui.select ~= choose then
    original = original or vim.ui.select
    displaced, vim.ui.select = vim.ui.select, choose
  end
end

--- Other plugins take it while they load, which may be on an event or a timer. Startup is over at the first key.
--- After that only lazy.nvim's loading counts, since some plugins borrow the function for one question.
---@param group integer
local function keep(group)
  local function soon()
    vim.schedule(take)
  end
  vim.api.nvim_create_autocmd({ "VimEnter", "UIEnter" }, { group = group, callback = soon })
  vim.api.nvim_create_autocmd("User", { group = group, pattern = { "VeryLazy", "LazyLoad" }, callback = soon })
  vim.on_key(function(_, typed)
    if typed ~= "" then
      vim.on_key(nil, namespace)
      take()
    end
  end, namespace)
end

---@param enabled boolean
function M.setup(enabled)
  local group = vim.api.nvim_create_augroup("tsfzf_ui_select", {})
  wanted = enabled
  if enabled then
    take()
    keep(group)
  elseif vim.ui.select == choose then
    vim.ui.select = displaced
  end
end

---@return string holder `tsfzf`, `Neovim`, or the file that defines the function
function M.holder()
  local held = vim.ui.select --[[@as any a plugin may have put a callable table there]]
  local source = debug.getinfo(type(held) == "table" and getmetatable(held).__call or held, "S").source
  return held == choose and "tsfzf"
    or source:match("vim/ui[.lua]*$") and "Neovim"
    or vim.fn.fnamemodify(source:gsub("^@", "") .. "", ":~")
end

return M
