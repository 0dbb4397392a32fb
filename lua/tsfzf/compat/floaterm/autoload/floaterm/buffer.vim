" The last lines that have text, for a preview. A negative count asks for all.
function! floaterm#buffer#getlines(bufnr, count) abort
  let lines = filter(getbufline(str2nr(a:bufnr), 1, '$'), '!empty(v:val)')
  return a:count < 0 ? lines : slice(lines, max([0, len(lines) - a:count]))
endfunction
