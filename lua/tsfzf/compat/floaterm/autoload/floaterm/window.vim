function! floaterm#window#hide(bufnr) abort
  call floaterm#hide(0, str2nr(a:bufnr), '')
endfunction

" The number of a window of this tab that shows a terminal, or 0.
function! floaterm#window#find() abort
  return get(filter(map(floaterm#buflist#gather(), 'bufwinnr(v:val)'), 'v:val > 0'), 0)
endfunction
