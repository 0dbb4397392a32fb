-- A language server inside the editor, for what clangd will not do: be slow, fail, or count in other units.

---@class TestServer
---@field asked { method: string, params: table }[]
---@field cancelled integer[] positions in `asked`
---@field held function[] each sends one answer that was held back
---@field die fun()

---@type table<string, TestServer>
_G.servers = {}

--- An answer is a result, or `{ error = message }`, `{ held = result }`, or `{ cancelled = true }`.
---@param name string
---@param encoding string
---@param answers table<string, any> by method
function _G.start_server(name, encoding, answers)
  local server, closing = { asked = {}, cancelled = {}, held = {} }, false
  _G.servers[name] = server
  local capabilities = { positionEncoding = encoding }
  for method, capability in pairs({
    ["textDocument/definition"] = "definitionProvider",
    ["textDocument/references"] = "referencesProvider",
    ["textDocument/documentSymbol"] = "documentSymbolProvider",
    ["textDocument/prepareCallHierarchy"] = "callHierarchyProvider",
    ["textDocument/prepareTypeHierarchy"] = "typeHierarchyProvider",
    ["workspace/symbol"] = "workspaceSymbolProvider",
  }) do
    capabilities[capability] = answers[method] ~= nil
  end
  capabilities.codeActionProvider = answers["textDocument/codeAction"]
    and { resolveProvider = answers["codeAction/resolve"] ~= nil }
  answers.initialize = { capabilities = capabilities }

  local function connect(dispatchers)
    function server.die()
      closing = true
      dispatchers.on_exit(0, 0)
    end
    return {
      request = function(method, params, reply, completed)
        table.insert(server.asked, { method = method, params = params })
        local answer = answers[method] or {}
        local id = #server.asked
        local function send()
          if completed then
            completed(id)
          end
          if not answer.cancelled then
            reply(answer.error and { code = -32603, message = answer.error }, answer.held or answer)
          end
        end
        if answer.held then
          table.insert(server.held, send)
        else
          vim.schedule(send)
        end
        return true, #server.asked
      end,
      notify = function(method, params)
        if method == "$/cancelRequest" then
          table.insert(server.cancelled, params.id)
        elseif method == "exit" then
          server.die()
        end
        return true
      end,
      is_closing = function()
        return closing
      end,
      terminate = server.die,
    }
  end
  vim.lsp.start({ name = name, cmd = connect, offset_encoding = encoding })
  assert(vim.wait(10000, function()
    return #vim.lsp.get_clients({ name = name, bufnr = 0 }) == 1
  end))
end
