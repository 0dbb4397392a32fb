--- Prints the options that are declared in Lua, as JSON. Run from the checkout's root, with `nvim -l`.
vim.opt.runtimepath:prepend(vim.fn.getcwd())
local cmdline, term = require("tsfzf.cmdline.settings").declarations, require("tsfzf.term.options")

io.write(vim.json.encode({
  settings = require("tsfzf.config").settings,
  configurable = vim.tbl_keys(require("tsfzf.registry").CONFIGURABLE),
  term = { settings = term.SETTINGS, verbs = term.of_verb },
  cmdline = vim.tbl_extend("force", cmdline, { actions = vim.tbl_keys(cmdline.actions) }),
}))
