function! floaterm#util#open(locations, opener = '') abort
  call floaterm#_call('open', a:locations, a:opener)
endfunction

function! floaterm#util#startinsert() abort
  call floaterm#_call('settle_mode')
endfunction

function! floaterm#util#show_msg(message, level = 'info') abort
  let text = type(a:message) == v:t_string ? a:message : string(a:message)
  call v:lua.vim.notify(text, get({'warning': 3, 'error': 4}, a:level, 2))
endfunction

" Dictionaries are merged and lists joined, in place.
function! floaterm#util#deep_extend(into, from) abort
  for name in keys(a:from)
    let kind = type(get(a:into, name)) == type(a:from[name]) ? type(a:from[name]) : -1
    if kind == v:t_dict
      call floaterm#util#deep_extend(a:into[name], a:from[name])
    else
      let a:into[name] = kind == v:t_list ? a:into[name] + a:from[name] : a:from[name]
    endif
  endfor
endfunction
