function! floaterm#cmdline#parse(text) abort
  return floaterm#_call('parse', a:text)
endfunction

function! floaterm#cmdline#complete(lead, line, position) abort
  return floaterm#_call('complete', 'new', a:lead, a:line, a:position)
endfunction

function! floaterm#cmdline#complete_names1(lead, line, position) abort
  return floaterm#_call('complete', 'show', a:lead, a:line, a:position)
endfunction

function! floaterm#cmdline#complete_names2(lead, line, position) abort
  return floaterm#_call('complete', 'send', a:lead, a:line, a:position)
endfunction
