--- The few functions of LazyVim and lazy.nvim that tsfzf's specs use. The root is the folder above the current one.
local root = vim.fs.dirname(vim.fn.getcwd())

local former = {
  commands = {},
  open = function(command)
    vim.g.left_to_former = command
  end,
}

_G.LazyVim = {
  root = function()
    return root
  end,
  config = { get_kind_filter = function() end },
  pick = setmetatable({ picker = former }, {
    __call = function(pick, command, given)
      return function()
        local options = vim.deepcopy(given or {})
        options.cwd = options.cwd or options.root ~= false and root or nil
        pick.picker.open(pick.picker.commands[command] or command, options)
      end
    end,
  }),
}
package.loaded["lazy.core.config"] = { spec = { plugins = {} } }

vim.g.mapleader = " "
local own, lsp = unpack(require("tsfzf.lazyvim"))
own.init()
_G.picker_keys = vim.list_extend(own.keys(own, {}), lsp.opts.servers["*"].keys)
for _, key in ipairs(_G.picker_keys) do
  vim.keymap.set(key.mode or "n", key[1], key[2])
end
