std = "luajit"
globals = { "vim" }
max_line_length = 120
self = false
exclude_files = { "node_modules", "dist" }
