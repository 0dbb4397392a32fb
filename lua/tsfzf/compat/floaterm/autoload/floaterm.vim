" vim-floaterm's functions, on tsfzf's terminals. See :help tsfzf-floaterm. Those that start with _ are private.

" The jobopts of the programs that run, by number.
let s:jobs = {}
let s:last_job = 0

function! floaterm#_call(name, ...) abort
  return v:lua.require'tsfzf.compat.floaterm.functions'.call(a:name, a:000)
endfunction

function! s:wrapper_of(cmd) abort
  let tool = type(a:cmd) == v:t_string ? matchstr(a:cmd, '^\s*\zs\w\+\ze\%(\s\|$\)') : ''
  let name = 'floaterm#wrapper#' . tool . '#'
  let file = 'autoload/floaterm/wrapper/' . tool . '.vim'
  return !empty(tool) && (exists('*' . name) || !empty(nvim_get_runtime_file(file, v:false))) ? name : ''
endfunction

" Wrappers build their commands from 'shell', and write them for sh.
function! s:wrap(wrapper, cmd, jobopts, config) abort
  let saved = [&shell, &shellcmdflag]
  try
    noautocmd let [&shell, &shellcmdflag] = ['sh', '-c']
    return call(a:wrapper, [a:cmd, a:jobopts, a:config])
  finally
    noautocmd let [&shell, &shellcmdflag] = saved
  endtry
endfunction

" Returns a tsfzf.FloatermJob.
function! floaterm#_prepare(bang, cmd, jobopts, config, may_wrap) abort
  " An empty table from Lua arrives as a list.
  let [jobopts, config] = map([a:jobopts, a:config], 'empty(v:val) ? {} : copy(v:val)')
  let wrapper = a:may_wrap ? s:wrapper_of(a:cmd) : ''
  let [in_shell, cmd] = empty(wrapper) ? [a:bang, a:cmd] : s:wrap(wrapper, a:cmd, jobopts, config)
  let s:last_job += 1
  let s:jobs[s:last_job] = jobopts
  return {
        \ 'cmd': cmd,
        \ 'in_shell': in_shell ? v:true : v:false,
        \ 'is_wrapped': a:may_wrap && empty(wrapper) ? v:false : v:true,
        \ 'config': has_key(jobopts, 'cwd') ? extend(config, {'cwd': jobopts.cwd}) : config,
        \ 'env': get(jobopts, 'env', {}),
        \ 'number': s:last_job,
        \ 'has_on_exit': has_key(jobopts, 'on_exit') ? v:true : v:false,
        \ 'has_on_stdout': has_key(jobopts, 'on_stdout') ? v:true : v:false,
        \ }
endfunction

function! floaterm#_printed(number, job, lines) abort
  if has_key(s:jobs, a:number)
    call call(s:jobs[a:number].on_stdout, [a:job, a:lines, 'stdout'], s:jobs[a:number])
  endif
endfunction

function! floaterm#_ended(number, job, status, opener) abort
  let jobopts = remove(s:jobs, a:number)
  if has_key(jobopts, 'on_exit')
    call call(jobopts.on_exit, [a:job, a:status, 'exit', a:opener], jobopts)
  endif
endfunction

function! floaterm#new(bang, cmd, jobopts, config) abort
  return floaterm#_call('start', floaterm#_prepare(a:bang, a:cmd, a:jobopts, a:config, v:true))
endfunction

function! floaterm#curr() abort
  let buffer = floaterm#buflist#curr()
  if buffer < 0
    return floaterm#new(0, '', {}, {})
  endif
  call floaterm#show(0, buffer, '')
  return buffer
endfunction

function! floaterm#update(config) abort
  call floaterm#_call('update', a:config)
endfunction

for s:verb in ['toggle', 'show', 'hide', 'kill', 'next', 'prev', 'first', 'last']
  execute printf("function! floaterm#%s(...) abort\ncall call('floaterm#_call', ['verb', '%s'] + a:000)\nendfunction",
        \ s:verb, s:verb)
endfor
