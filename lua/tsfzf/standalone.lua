--- The whole config of the clean Neovim that the `tsfzf` executable starts on a terminal.
if vim.fn.has("nvim-0.10") == 0 then
  vim.cmd("cquit")
end

local START_TIMEOUT_MS = 10000
--- src/cli/display.ts explains this status to the user.
local UNCONNECTED = 3

vim.opt.runtimepath:prepend(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h"))
-- The terminal's own palette and background show through, as they do in fzf.
vim.cmd("set notermguicolors laststatus=0 cmdheight=0 noshowmode noruler shortmess+=I fillchars=eob:\\  ttimeoutlen=20")
vim.cmd("filetype plugin indent off | syntax off")

local function colour()
  local dark = vim.o.background == "dark"
  for group, style in pairs({
    TsfzfNormal = {},
    TsfzfBorder = { ctermfg = dark and 240 or 248 },
    TsfzfTitle = { bold = true },
    TsfzfDim = { ctermfg = 244 },
    TsfzfCounter = { ctermfg = 244 },
    TsfzfHeader = { ctermfg = 4 },
    TsfzfMatch = { ctermfg = 6, bold = true },
    TsfzfPrompt = { ctermfg = 6 },
    TsfzfPointer = { ctermfg = 6 },
    TsfzfMark = { ctermfg = 2 },
    TsfzfCursorLine = { ctermbg = dark and 237 or 253, bold = true },
  }) do
    -- An empty group would count as unset, and get its default link.
    vim.api.nvim_set_hl(0, group, next(style) and style or { nocombine = true })
  end
end
colour()
vim.api.nvim_create_autocmd("OptionSet", { pattern = "background", callback = colour })

local address = vim.env.TSFZF_ADDRESS
vim.env.TSFZF_ADDRESS = nil
vim.api.nvim_create_autocmd("VimEnter", {
  nested = true,
  callback = function()
    local executable = require("tsfzf.executable")
    if not pcall(vim.fn.sockconnect, "pipe", address, { rpc = true }) then
      vim.cmd.cquit({ count = UNCONNECTED })
    end
    -- Keys that are already typed stay unread until the prompt is there to take them.
    if not vim.wait(START_TIMEOUT_MS, function()
      return executable.launched
    end, 1) then
      vim.cmd("cquit")
    end
  end,
})
