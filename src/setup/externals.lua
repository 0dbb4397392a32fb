---@meta _
--- What `npm run lint:lua` needs to know beside Neovim's own annotations. It is outside lua/, so users never see it.

--- Neovim documents these for ModeChanged, and leaves them out of its class.
---@class vim.v.event
---@field old_mode string
---@field new_mode string

--- Set by the distribution of that name.
---@type table
_G.LazyVim = nil
