--- LazyVim's picker keys. One that is not here stays with the picker that LazyVim installs.
local M = {}

---@class tsfzf.LazyVimKey
---@field [1] string the key
---@field [2] string its description
---@field [3] string a provider, or a command of pick.lua
---@field [4]? tsfzf.OptionValues without a `cwd` the picker opens on LazyVim's root, unless `root` is false
---@field mode? string
---@field has? string the method that a language server must have
---@field nowait? boolean

--- Also for the lists that have no folder, whose title would otherwise name the root.
local CWD = { root = false }
--- LazyVim's root may be a part of the repository, as a language server sees it.
local REPOSITORY = { cwd = "<buffer-root>", root_markers = { ".git" } }

---@type tsfzf.LazyVimKey[]
M.global = {
  { "<leader><space>", "Files (root)", "files" },
  { "<leader>,", "Buffers", "buffers", CWD },
  { "<leader>/", "Grep (root)", "grep" },
  { "<leader>:", "Command history", "command_history", CWD },
  { "<leader>n", "Messages", "messages", CWD },

  { "<leader>fb", "Buffers", "buffers", CWD },
  { "<leader>fB", "Buffers (all)", "buffers", { root = false, unlisted = true } },
  { "<leader>fc", "Config files", "files", { cwd = vim.fn.stdpath("config") } },
  { "<leader>ff", "Files (root)", "files" },
  { "<leader>fF", "Files (cwd)", "files", CWD },
  { "<leader>fg", "Git files", "git_files", REPOSITORY },
  { "<leader>fp", "Projects", "projects", CWD },
  { "<leader>fr", "Recent files", "recent" },
  { "<leader>fR", "Recent files (cwd)", "recent", { root = false, cwd_only = true } },

  { "<leader>gb", "Git blame", "git_blame" },
  { "<leader>gc", "Git commits", "git_commits", REPOSITORY },
  { "<leader>gd", "Git hunks", "git_hunks", REPOSITORY },
  { "<leader>gD", "Git hunks of the branch", "git_hunks", vim.tbl_extend("error", REPOSITORY, { base = "auto" }) },
  { "<leader>gf", "Git commits of this file", "git_bcommits" },
  { "<leader>gl", "Git commits", "git_commits", REPOSITORY },
  { "<leader>gL", "Git commits (cwd)", "git_commits", CWD },
  { "<leader>gs", "Git status", "git_status", REPOSITORY },
  { "<leader>gS", "Git stash", "git_stash", REPOSITORY },

  { '<leader>s"', "Registers", "registers", CWD },
  { "<leader>s/", "Search history", "search_history", CWD },
  { "<leader>sa", "Autocommands", "autocmds", CWD },
  { "<leader>sb", "Lines of this buffer", "blines", CWD },
  { "<leader>sB", "Grep open buffers", "grep", { root = false, scope = "buffers" } },
  { "<leader>sc", "Command history", "command_history", CWD },
  { "<leader>sC", "Commands", "commands", CWD },
  { "<leader>sd", "Diagnostics", "diagnostics" },
  { "<leader>sD", "Diagnostics of this buffer", "diagnostics", { buffer = true } },
  { "<leader>sg", "Grep (root)", "grep" },
  { "<leader>sG", "Grep (cwd)", "grep", CWD },
  { "<leader>sh", "Help", "help_tags", CWD },
  { "<leader>sH", "Highlights", "highlights", CWD },
  { "<leader>sj", "Jumps", "jumps" },
  { "<leader>sk", "Keymaps", "keymaps", CWD },
  { "<leader>sl", "Location list", "loclist" },
  { "<leader>sm", "Marks", "marks" },
  { "<leader>sM", "Manual pages", "man", CWD },
  { "<leader>sq", "Quickfix list", "quickfix" },
  { "<leader>sR", "Resume", "resume" },
  { "<leader>st", "Todo", "todo", CWD },
  { "<leader>sT", "Todo/Fix/Fixme", "todo", { root = false, words = { "TODO", "FIX", "FIXME" } } },
  { "<leader>su", "Undo states", "undo", CWD },
  { "<leader>sw", "Grep the word (root)", "grep_word" },
  { "<leader>sW", "Grep the word (cwd)", "grep_word", CWD },
  { "<leader>sw", "Grep the selection (root)", "grep_word", mode = "x" },
  { "<leader>sW", "Grep the selection (cwd)", "grep_word", CWD, mode = "x" },

  { "<leader>uC", "Colour schemes", "colors", CWD },
}

--- Mapped in the buffers that have a language server.
---@type tsfzf.LazyVimKey[]
M.lsp = {
  { "gd", "Definition", "definitions", has = "definition" },
  { "gr", "References", "references", nowait = true },
  { "gI", "Implementation", "implementations" },
  { "gy", "Type definition", "type_definitions" },
  { "gai", "Incoming calls", "incoming_calls", has = "callHierarchy/incomingCalls" },
  { "gao", "Outgoing calls", "outgoing_calls", has = "callHierarchy/outgoingCalls" },
  { "<leader>ss", "Symbols", "lsp_symbols", has = "documentSymbol" },
  { "<leader>sS", "Workspace symbols", "lsp_workspace_symbols", has = "workspace/symbol" },
}

return M
