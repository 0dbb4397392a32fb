" fzf's Vim functions, on tsfzf's executable. See :help tsfzf-fzf-vim.

let s:layout_keys = ['window', 'up', 'down', 'left', 'right']
let s:default_actions = {'ctrl-t': 'tab split', 'ctrl-x': 'split', 'ctrl-v': 'vsplit'}
let s:default_layout = {'window': {'width': 0.9, 'height': 0.6}}
" The dictionaries of the runs under way, by number.
let s:runs = {}
let s:last_run = 0

" cmd.exe reads the line once, with ^ as its escape, and the program then reads its arguments, with \ as theirs.
function! s:escape_for_cmd(text) abort
  let quoted = '"' . substitute(a:text, '\(\\*\)\("\|$\)', '\=submatch(1) . submatch(1) . (submatch(2) ==# "" ? "" : "\\\"")', 'g') . '"'
  return substitute(substitute(quoted, '["&|<>()@^!]', '^&', 'g'), '%', '%%', 'g')
endfunction

function! fzf#shellescape(text, ...) abort
  let shell = get(a:, 1, 'sh')
  if shell =~? 'cmd\%(\.exe\)\?$'
    return s:escape_for_cmd(a:text)
  elseif shell =~# 'fish$'
    return "'" . escape(a:text, '''\') . "'"
  endif
  return "'" . substitute(a:text, "'", "'\\\\''", 'g') . "'"
endfunction

" Plugins call this to check fzf's version, and some run what it returns.
function! fzf#exec(...) abort
  return v:lua.require'tsfzf.compat.fzf.run'.program()
endfunction

function! fzf#install() abort
  Tsfzf build
endfunction

function! s:as_text(options) abort
  return type(a:options) == v:t_list ? join(map(copy(a:options), 'fzf#shellescape(v:val)')) : a:options
endfunction

function! s:colour_flag() abort
  let parts = []
  for [part, rule] in items(get(g:, 'fzf_colors', {}))
    let mode = &termguicolors ? 'gui' : 'cterm'
    let values = map(rule[1:], {_, group -> synIDattr(synIDtrans(hlID(group)), rule[0] . (&termguicolors ? '#' : ''), mode)})
    call extend(parts, map(filter(values, 'v:val =~# ''^\%(#\x\{6}\|\d\+\)$''')[:0], 'part . ":" . v:val'))
  endfor
  return empty(parts) ? [] : ['--color=' . join(sort(parts), ',')]
endfunction

function! s:run_command(command, line, is_file) abort
  call luaeval('require("tsfzf.compat.fzf").run_sink(_A[1], { text = _A[2], path = _A[3] and _A[4] or nil })',
        \ [a:command, a:line, a:is_file ? v:true : v:false, a:line[0] ==# '/' ? a:line : getcwd() . '/' . a:line])
endfunction

function! s:open_files(actions, lines) abort
  if len(a:lines) < 2
    return
  endif
  let Action = get(a:actions, a:lines[0], 'edit')
  if type(Action) == v:t_func
    return Action(a:lines[1:])
  endif
  for line in a:lines[1:]
    call s:run_command(Action, line, line !~# '^\~/\|://')
  endfor
endfunction

" fzf#wrap([name,] [spec,] [fullscreen])
function! fzf#wrap(...) abort
  let arguments = copy(a:000)
  let name = type(get(arguments, 0)) == v:t_string ? remove(arguments, 0) : ''
  let spec = type(get(arguments, 0)) == v:t_dict ? copy(remove(arguments, 0)) : {}
  if len(arguments) > 1 || index([v:t_number, v:t_bool], type(get(arguments, 0))) < 0
    throw 'fzf#wrap takes [name string,] [options dict,] [fullscreen boolean]'
  endif
  if !empty(name)
    let spec.name = name
  endif

  if get(arguments, 0)
    call filter(spec, 'index(s:layout_keys, v:key) < 0')
  elseif empty(filter(copy(s:layout_keys), 'has_key(spec, v:val)'))
    call extend(spec, get(g:, 'fzf_layout', s:default_layout))
  endif

  let flags = s:colour_flag()
  if !empty(name) && !empty(get(g:, 'fzf_history_dir', ''))
    let folder = expand(g:fzf_history_dir)
    call mkdir(folder, 'p')
    let flags += ['--history', folder . '/' . name]
  endif
  let spec.options = trim(s:as_text(flags) . ' ' . s:as_text(get(spec, 'options', '')), ' ', 1)

  if !has_key(spec, 'sink') && !has_key(spec, 'sink*') && !has_key(spec, 'sinklist')
    let spec._action = get(g:, 'fzf_action', s:default_actions)
    " Enter is listed too, so that there is a line for the key even when no other is.
    let spec.options .= ' --expect=' . fzf#shellescape(join(empty(spec._action) ? ['enter'] : keys(spec._action), ','))
    let spec['sink*'] = function('s:open_files', [spec._action])
    let spec.sinklist = spec['sink*']
  endif
  return spec
endfunction

function! fzf#run(...) abort
  let spec = copy(get(a:, 1, {}))
  if has_key(spec, 'dir')
    let spec.dir = fnamemodify(isdirectory(spec.dir) ? spec.dir : expand(spec.dir), ':p:s?.\zs/$??')
  endif
  let s:last_run += 1
  let s:runs[s:last_run] = spec
  let plain = filter(copy(spec), 'index(s:layout_keys + ["source", "options", "dir"], v:key) >= 0')
  call v:lua.require'tsfzf.compat.fzf.run'.run(s:last_run, plain)
  return []
endfunction

function! fzf#_files(spec, fullscreen) abort
  call fzf#run(fzf#wrap('FZF', a:spec, a:fullscreen))
endfunction

function! s:feed_sinks(spec, lines) abort
  if has_key(a:spec, 'sink')
    for line in a:lines
      if type(a:spec.sink) == v:t_func
        call a:spec.sink(line)
      else
        call s:run_command(a:spec.sink, line, v:false)
      endif
    endfor
  endif
  for key in filter(['sink*', 'sinklist'], 'has_key(a:spec, v:val)')[:0]
    call call(a:spec[key], [a:lines], a:spec)
  endfor
endfunction

function! fzf#_finish(number, lines, status) abort
  let spec = remove(s:runs, a:number)
  if has_key(spec, 'exit')
    call spec.exit(a:status)
  endif
  if a:status > 1
    return
  endif
  " The lines are relative to `dir`, so the sinks run there.
  let [window, before] = [win_getid(), has_key(spec, 'dir') ? chdir(spec.dir) : '']
  let inside = getcwd()
  try
    call s:feed_sinks(spec, a:lines)
  finally
    " A sink that has itself changed the folder keeps its choice.
    for id in empty(before) ? [] : uniq([win_getid(), window])
      call win_execute(id, 'if getcwd() ==# inside | call chdir(before) | endif')
    endfor
  endtry
endfunction
