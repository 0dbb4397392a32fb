---@meta _
--- The types of what options hold, and of what their functions get and return.

--- A source's own table comes back untouched, so it may have further fields.
---@class tsfzf.Item: { [string]: any }
---@field text string
---@field path? string absolute
---@field bufnr? integer
---@field line? integer
---@field col? integer in characters, from 1

---@alias tsfzf.Folder "<root>"|"<buffer>"|"<buffer-root>"|string

---@alias tsfzf.ItemsCallback fun(items: tsfzf.Item[], details: { query: string?, key: string? })

--- Lines, or else a place.
---@class tsfzf.PreviewContent: tsfzf.Place
---@field lines? string[]
---@field filetype? string
---@field title? string

--- A string may hold colour codes.
---@alias tsfzf.Previewer fun(item: tsfzf.Item): string|string[]|tsfzf.PreviewContent|nil

---@alias tsfzf.Items (string|number|tsfzf.Item)[]

--- Adds items. Without any it ends the list, as a failure if there is a reason.
---@alias tsfzf.Emit fun(items?: tsfzf.Items, failure?: string)

--- Returns the items, or emits them and may return a function that cancels.
---@alias tsfzf.SourceFunction fun(emit: tsfzf.Emit, request: { query: string, cwd: string }): tsfzf.Items|function|nil

--- A string is a shell command, and `cmd` a list of arguments. See `:help tsfzf-sources`.
---@alias tsfzf.ItemSource string|tsfzf.Items|{ cmd: string[] }|tsfzf.SourceFunction

--- A menu or one of its entries. See `:help tsfzf-menus`.
---@class tsfzf.MenuNode
---@field name string `&` marks a shortcut letter, and `%{expr}` is evaluated
---@field cmd? string|fun(context: tsfzf.MenuContext) keys, which are not remapped, or a function
---@field items? tsfzf.MenuNode[]|fun(context: tsfzf.MenuContext): tsfzf.MenuNode[]?
---@field rtxt? string the hint
---@field key? string the hint, if there is no `rtxt`
---@field ft? string the file types to which it is limited, separated by commas
---@field conditions? boolean|fun(context: tsfzf.MenuContext): boolean? only `false` hides it
---@field priority? number of a menu; lower comes first

--- Inside the plugin: options that are not checked yet, or that may be those of any provider or verb.
---@alias tsfzf.OptionValues table<string, any>
