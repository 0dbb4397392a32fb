--- What the host asks of a picker. A call about a picker that has closed is dropped.
local message = require("tsfzf.message")
local pickers = require("tsfzf.ui.picker").by_id

local M = {}

---@param id integer
---@return tsfzf.Picker?
local function if_open(id)
  local picker = pickers[id]
  return picker and picker.state == "open" and picker.view:intact() and picker or nil
end

---@param frame tsfzf.Frame
function M.frame(frame)
  local picker = if_open(frame.id)
  if picker and frame.number > picker.view.frame.number then
    picker.view:draw(frame)
  end
end

---@param frame tsfzf.PreviewFrame
function M.preview(frame)
  local picker = if_open(frame.id)
  if picker then
    picker.view.preview:show(frame)
  end
end

---@param request { id: integer, text: string }
function M.set_query(request)
  local picker = if_open(request.id)
  if picker then
    require("tsfzf.ui.prompt").set(picker.view.input, request.text)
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
      picker.waiting = true
      resolve(true)
      local done = picker.host:wait(function()
        return not picker.waiting
      end)
      picker:release()
      if not done and picker.host.failure then
        message.error(picker.host.failure)
      end
      picker:report_exit(not done)
    end)
  end
end

---@param request { id: integer }
function M.done(request)
  if pickers[request.id] then
    pickers[request.id].waiting = false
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
    return message.error(request.text)
  end
  picker.view.notice = vim.fn.strtrans((request.text:gsub("%s+", " ")))
  picker.view:draw(picker.view.frame)
end

---@param request { provider: string, options: tsfzf.Options }
function M.open(request)
  require("tsfzf.launch").open(request.provider, request.options)
end

---@param request { id: integer, after: integer }
---@return table[]
function M.pull(request)
  local picker = pickers[request.id]
  if not picker then
    return {}
  elseif request.after == 0 then
    picker.source = require("tsfzf.ui.source").new(picker.launch.options.source, picker.origin.win)
  end
  return picker.source:batch(request.after)
end

---@param request { id: integer, name: string|integer, items: table[], opener: tsfzf.Opener? }
function M.callback(request)
  local picker = pickers[request.id]
  if not picker then
    return
  end
  local items = request.items
  for i, item in ipairs(items) do
    items[i] = picker.source and picker.source:original(item) or item
    item.key = nil
  end
  local callback = picker.launch.options[request.name] or picker.launch.bindings.functions[request.name]
  if request.name ~= "sink" and request.name ~= "on_move" then
    callback(items)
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
