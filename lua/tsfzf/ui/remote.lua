--- What the host asks of a picker. A call about a picker that has closed is dropped.
local if_open = require("tsfzf.ui.picker").if_open
local message = require("tsfzf.message")
local pickers = require("tsfzf.ui.picker").by_id
local typeahead = require("tsfzf.editor.typeahead")

local M = {}

---@param frame tsfzf.Frame
function M.frame(frame)
  local picker = if_open(frame.id)
  if picker and frame.number > picker.view.frame.number then
    picker.view:draw(frame)
    if frame.blocked then
      -- Neovim must read keys again, to hear the one that cancels.
      picker.ticket = nil
    end
  end
end

---@param frame tsfzf.PreviewFrame
function M.preview(frame)
  local picker = if_open(frame.id)
  if picker then
    picker.view.preview:show(frame)
  end
end

---@param request { id: integer }
---@return tsfzf.Later
function M.picture_room(request)
  return function(resolve, reject)
    require("tsfzf.ui.preview.graphics").probe(function(terminal, problem)
      local picker = if_open(request.id)
      local preview = picker and picker.view.preview
      if problem then
        reject(problem)
      elseif terminal and preview and preview.pane.box then
        preview.terminal = terminal
        resolve(require("tsfzf.ui.preview.picture").room(preview.pane.box, terminal))
      else
        resolve(nil)
      end
    end)
  end
end

---@param request { id: integer } and an image or a problem
function M.picture(request)
  local picker = if_open(request.id)
  if picker then
    picker.view.preview:show_picture(request)
  end
end

---@param request { id: integer, text: string }
function M.set_query(request)
  local picker = if_open(request.id)
  if picker then
    require("tsfzf.ui.keyboard.prompt").set(picker.view.input, request.text)
  end
end

---@param request { id: integer }
---@return tsfzf.Later|false
function M.close(request)
  local picker = if_open(request.id)
  if not picker then
    return false
  end
  return function(resolve)
    picker:leave(function()
      resolve(true)
      local done = picker.host:wait(function()
        return picker.finished or not pickers[picker.id]
      end)
      picker:release()
      if not done and picker.host.failure then
        typeahead.abandon(picker.host.failure)
      end
      if picker.launch.host then
        require("tsfzf.ui.origin").restore_mode(picker.origin)
      end
      picker:report_exit(not done)
    end)
  end
end

---@param request { id: integer, ticket: integer? }
function M.done(request)
  local picker = pickers[request.id]
  if picker and not request.ticket then
    picker.finished = true
  elseif picker and picker.ticket == request.ticket then
    picker.ticket = nil
  end
end

---@param request { id: integer, step: tsfzf.Step }
---@return string? query
function M.perform(request)
  local picker = if_open(request.id)
  if not picker then
    return nil
  end
  require("tsfzf.ui.keyboard.actions")[request.step.name](picker, request.step.argument)
  return if_open(request.id) and picker.launch.query
end

---@param request { id: integer, look: tsfzf.Look, placesPreview: boolean }
function M.restyle(request)
  local picker = if_open(request.id)
  if picker then
    local view = picker.view
    view:restyle(vim.tbl_extend("keep", request.look, { minHeight = view.look.minHeight }))
    if request.placesPreview then
      view.show_preview = view.can_preview and not request.look.previewWindow.hidden
    end
    picker:rearrange()
  end
end

---@param request { id: integer, text: string }
function M.refuse(request)
  if pickers[request.id] then
    pickers[request.id]:cancel(request.text)
  end
end

--- In Insert mode the mode message would wipe an error at once, so an open picker shows it itself.
---@param request { id: integer, text: string }
function M.failed(request)
  local picker = if_open(request.id)
  if not picker then
    return typeahead.abandon(request.text)
  end
  picker.view:show_notice(request.text)
end

---@param request { id: integer, text: string }
function M.inform(request)
  message.show(request.text)
  local picker = if_open(request.id)
  if picker then
    -- This dismisses the hit-enter prompt of a long message, which the picker shows instead.
    vim.cmd.redraw()
    picker.view:show_notice(request.text, "TsfzfStatus")
  end
end

---@param request { id: integer, lines: table[] }
---@return tsfzf.ByteSpan[][]?
function M.colours(request)
  local picker = if_open(request.id)
  return picker and picker.view.colouring:of_lines(request.lines)
end

---@param request { id: integer, part: integer?, query: string? }
---@return tsfzf.Later|table
function M.pull(request)
  local picker, part = pickers[request.id], request.part or 0
  if not picker then
    return {}
  end
  local source = picker.sources[part] or require("tsfzf.ui.source").new()
  picker.sources[part] = source
  if request.query then
    local options = (part > 0 and picker.launch.parts[part] or picker.launch).options
    source:start(options, { query = request.query, cwd = picker.launch.cwd }, picker.origin.win)
  end
  return source:pull()
end

---@class tsfzf.CallbackRequest
---@field id integer
---@field part? integer
---@field name string|integer an option, or the number of a function bound to a key
---@field items table[]
---@field opener? tsfzf.Opener
---@field query? string
---@field key? string

---@param request tsfzf.CallbackRequest
---@return any preview what a `preview` function returns
function M.callback(request)
  local picker, part, items = pickers[request.id], request.part or 0, request.items
  if not picker then
    return
  end
  for i, item in ipairs(items) do
    items[i] = picker.sources[part] and picker.sources[part]:original(item) or item
    item.key = nil
  end
  local options = (part > 0 and picker.launch.parts[part] or picker.launch).options
  local callback = options[request.name] or picker.launch.bindings.functions[request.name]
  local details = { query = request.query, key = request.key }
  if request.name == "preview" then
    return callback(items[1])
  elseif request.name ~= "sink" and request.name ~= "on_move" then
    callback(items, details)
    return
  end
  for _, item in ipairs(items) do
    if type(callback) == "string" then
      require("tsfzf.editor.sink").run(callback, item, request.opener)
    else
      callback(item)
    end
  end
end

return M
