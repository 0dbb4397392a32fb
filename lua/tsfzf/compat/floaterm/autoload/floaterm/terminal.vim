function! floaterm#terminal#open(bufnr, cmd, jobopts, config) abort
  if !bufexists(a:bufnr)
    return floaterm#_call('start', floaterm#_prepare(0, a:cmd, a:jobopts, a:config, v:false))
  endif
  call floaterm#config#set_all(a:bufnr, a:config)
  call floaterm#terminal#open_existing(a:bufnr)
  return a:bufnr
endfunction

function! floaterm#terminal#open_existing(bufnr) abort
  call floaterm#show(0, str2nr(a:bufnr), '')
endfunction

function! floaterm#terminal#send(bufnr, lines, enter = v:true) abort
  call floaterm#_call('send', str2nr(a:bufnr), a:lines, a:enter ? v:true : v:false)
endfunction

function! floaterm#terminal#get_bufnr(name) abort
  return floaterm#_call('find', a:name)
endfunction

function! floaterm#terminal#kill(bufnr) abort
  call floaterm#kill(0, str2nr(a:bufnr), '')
endfunction

function! floaterm#terminal#jobexists(bufnr) abort
  return getbufvar(a:bufnr, 'floaterm_jobexists') ? 1 : 0
endfunction
