function! floaterm#buflist#gather() abort
  return floaterm#_call('buffers')
endfunction

function! floaterm#buflist#curr() abort
  return floaterm#_call('find')
endfunction

function! floaterm#buflist#first() abort
  return get(floaterm#buflist#gather(), 0, -1)
endfunction

function! floaterm#buflist#last() abort
  return get(floaterm#buflist#gather(), -1, -1)
endfunction
