function! floaterm#path#get_root(folder = getcwd()) abort
  return floaterm#_call('root', a:folder)
endfunction
