--- Lends Neovim's language clients to the host. Bodies travel as JSON, which keeps `{}`, `[]` and null apart.
local api = vim.api

local M = {}

--- Before Neovim 0.11 a client's functions take no `self`.
---@param client vim.lsp.Client
---@param name string
---@param ... any
---@return any ...
local function invoke(client, name, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

---@param request { bufnr: integer, method: string, anywhere: boolean? }
---@return { uri: string, servers: table[] }
function M.servers(request)
  local bufnr = request.bufnr ---@type integer?
  if request.anywhere and #vim.lsp.get_clients({ bufnr = bufnr, method = request.method }) == 0 then
    bufnr = nil
  end
  local able = vim.lsp.get_clients({ bufnr = bufnr, method = request.method })
  local servers = vim.tbl_map(function(client)
    return {
      id = client.id,
      name = client.name,
      encoding = client.offset_encoding or "utf-16",
      able = vim.list_contains(able, client),
    }
  end, vim.lsp.get_clients({ bufnr = bufnr }))
  return { uri = vim.uri_from_bufnr(request.bufnr), servers = servers }
end

---@param request { server: integer, bufnr: integer, method: string, params: string }
---@return tsfzf.Later
function M.request(request)
  return function(resolve, reject)
    local client = vim.lsp.get_client_by_id(request.server)
    if not client then
      return reject("it has stopped")
    end
    local watcher, id
    local function unwatch()
      watcher = watcher and api.nvim_del_autocmd(watcher)
    end
    -- Neovim passes on no answer if the server dies, or says that the request was cancelled.
    watcher = api.nvim_create_autocmd({ "LspDetach", "LspRequest" }, {
      callback = vim.schedule_wrap(function(event)
        local data = event.data
        if not watcher or data.client_id ~= client.id then
          return
        elseif data.request and data.request_id == id and data.request.type == "complete" then
          unwatch()
          reject("the request was cancelled")
        elseif invoke(client, "is_stopped") then
          unwatch()
          reject("it has stopped")
        end
      end),
    })
    local function on_answer(err, result)
      unwatch()
      if err then
        return reject(err.message or vim.inspect(err))
      end
      resolve(vim.json.encode(result or vim.NIL))
    end
    local params = vim.json.decode(request.params)
    local ok, sent
    ok, sent, id = pcall(invoke, client, "request", request.method, params, on_answer, request.bufnr)
    if not (ok and sent) then
      unwatch()
      return reject(ok and "it has stopped" or sent)
    end
    return function()
      unwatch()
      if id then
        invoke(client, "cancel_request", id)
      end
    end
  end
end

--- The fields are those of `Offer` in src/providers/code/lsp/code-action.ts.
---@alias tsfzf.Offer table<string, any>

---@param choice any what `vim.ui.select` gets for a code action; a plugin may give it any shape
---@return tsfzf.Offer?
function M.offer(choice)
  local context = type(choice) == "table" and type(choice.action) == "table" and choice.ctx
  local client = context and vim.lsp.get_client_by_id(context.client_id)
  if not (context and client) then
    return nil
  end
  local bufnr = context.bufnr or 0
  local resolves
  if vim.fn.has("nvim-0.11") == 1 then
    resolves = client:supports_method("codeAction/resolve", bufnr)
  else
    local registered = client.dynamic_capabilities:get("textDocument/codeAction", { bufnr = bufnr })
    resolves = vim.tbl_get(registered or {}, "registerOptions", "resolveProvider")
      or client.supports_method("codeAction/resolve")
  end
  -- A server inside the editor may put functions into an action.
  local encoded, action = pcall(vim.json.encode, choice.action)
  local encoding = client.offset_encoding or "utf-16"
  return encoded and { action = action, server = client.id, bufnr = bufnr, encoding = encoding, resolves = resolves }
    or nil
end

--- For documents that are no files, such as `jdt://`, which a plugin reads when their buffer is loaded.
---@param uri string
---@return integer
function M.buffer_of(uri)
  local buf = vim.uri_to_bufnr(uri)
  pcall(vim.fn.bufload, buf)
  return buf
end

---@param request { bufnr: integer? } by default every buffer
---@return table[]
function M.diagnostics(request)
  local list = {}
  for _, found in ipairs(vim.diagnostic.get(request.bufnr)) do
    if api.nvim_buf_is_valid(found.bufnr) then
      table.insert(list, {
        bufnr = found.bufnr,
        name = api.nvim_buf_get_name(found.bufnr),
        range = {
          start = { line = found.lnum, character = found.col },
          ["end"] = { line = found.end_lnum or found.lnum, character = found.end_col or found.col },
        },
        severity = found.severity,
        message = found.message,
        source = found.source,
        code = found.code ~= vim.NIL and found.code and tostring(found.code) or nil,
      })
    end
  end
  return list
end

return M
