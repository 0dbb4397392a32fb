--- CTRL-R in the prompt. It reads the next key itself, because a mapping of both keys would run out with 'timeoutlen'.
local api = vim.api

local M = {}

local CTRL_O, CTRL_R, CTRL_W = "\15", "\18", "\23"
local namespace = api.nvim_create_namespace("tsfzf.register")

--- The keys whose text is in the user's window, each with a function and its argument.
local FROM_WINDOW = {
  [CTRL_W] = { "expand", "<cword>" },
  ["\1"] = { "expand", "<cWORD>" },
  ["\6"] = { "expand", "<cfile>" },
  ["\12"] = { "getline", "." },
  ["%"] = { "getreg", "%" },
  ["#"] = { "getreg", "#" },
}

---@return string? key none after CTRL-C
local function read_key()
  if vim.fn.getchar(1) == 0 then
    vim.cmd.redraw()
  end
  local ok, key = pcall(vim.fn.getcharstr)
  return ok and key or nil
end

---@param win integer
---@param key string
---@return string
local function text_in(win, key)
  local name, argument = unpack(FROM_WINDOW[key])
  return api.nvim_win_is_valid(win)
      and api.nvim_win_call(win, function()
        local ok, text = pcall(vim.fn[name], argument)
        return ok and text
      end)
    or ""
end

--- As on the command line, the start of the word is not inserted again if it has been typed.
---@param word string
---@return string
local function untyped_part(word)
  local typed = vim.fn.matchstr(api.nvim_get_current_line():sub(1, vim.fn.col(".") - 1), [[\k*$]])
  local start = word:sub(1, #typed)
  local is_same = start == typed or (vim.o.ignorecase and vim.fn.tolower(start) == vim.fn.tolower(typed))
  return is_same and word:sub(#typed + 1) or word
end

--- Hands keys to Insert mode, or to a mapping of the user's, while the prompt's own mapping stands aside.
---@param buf integer
---@param typed string
local function pass_on(buf, typed)
  local own = vim.fn.maparg("<C-r>", "i", false, true)
  if own.buffer == 1 then
    api.nvim_buf_del_keymap(buf, "i", "<C-r>")
    vim.on_key(function()
      vim.on_key(nil, namespace)
      if api.nvim_get_current_buf() == buf then
        vim.fn.mapset("i", false, own)
      end
    end, namespace)
  end
  api.nvim_feedkeys(typed, "im", false)
end

---@param picker tsfzf.Picker
function M.insert(picker)
  if vim.fn.mode() == "n" then
    return
  end
  local typed, key = CTRL_R, read_key()
  if key == CTRL_R or key == CTRL_O then
    typed, key = typed .. key, read_key()
  end
  if not key or picker.state ~= "open" then
    return
  elseif not FROM_WINDOW[key] then
    return pass_on(picker.view.input.buf, typed .. key)
  end
  local text = text_in(picker.origin.win, key)
  picker:perform({ { name = "put", argument = key == CTRL_W and untyped_part(text) or text, editor = true } })
end

return M
