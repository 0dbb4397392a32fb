function! floaterm#config#get(bufnr, name, default = '') abort
  return getbufvar(a:bufnr, 'floaterm_' . a:name, a:default)
endfunction

function! floaterm#config#get_all(bufnr) abort
  let config = {}
  for name in filter(keys(getbufvar(a:bufnr, '', {})), 'v:val =~# "^floaterm_"')
    let config[name[len('floaterm_'):]] = getbufvar(a:bufnr, name)
  endfor
  return config
endfunction

function! floaterm#config#set(bufnr, name, value) abort
  call setbufvar(a:bufnr, 'floaterm_' . a:name, a:value)
  call floaterm#_call('arrange')
endfunction

function! floaterm#config#set_all(bufnr, config) abort
  call map(copy(a:config), 'floaterm#config#set(a:bufnr, v:key, v:val)')
endfunction
