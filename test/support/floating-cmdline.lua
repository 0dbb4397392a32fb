--- Draws the command line in a float at row 2, and tells of it through the names that noice.nvim has.
local api = vim.api
local buf, win, cursor = api.nvim_create_buf(false, true), nil, 0

package.loaded["noice.config"] = {
  options = { cmdline = { enabled = true } },
  is_running = function()
    return true
  end,
}
package.loaded["noice.api"] = {
  get_cmdline_position = function()
    return win and { win = win, cursor = cursor }
  end,
}

vim.o.cmdheight, vim.o.statusline = 0, "STATUS"
vim.ui_attach(api.nvim_create_namespace(""), { ext_cmdline = true }, function(event, content, position)
  if event == "cmdline_show" then
    vim.schedule(function()
      cursor = position
      api.nvim_buf_set_lines(buf, 0, -1, false, { content[1][2] .. " " })
      local box = { relative = "editor", row = 2, col = 20, width = 40, height = 1, style = "minimal" }
      win = win or api.nvim_open_win(buf, false, box)
      api.nvim__redraw({ win = win, valid = false, flush = true })
    end)
  end
end)
