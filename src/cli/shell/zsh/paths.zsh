# Runs the picker. $1 holds our options and $2 the user's; FZF_DEFAULT_OPTS ranks between them.
__tsfzf_run() {
  local from_file=
  [[ -r ${FZF_DEFAULT_OPTS_FILE-} ]] && from_file=$(<$FZF_DEFAULT_OPTS_FILE)
  FZF_DEFAULT_OPTS="--height=${FZF_TMUX_HEIGHT:-40%} --reverse $1
$from_file
${FZF_DEFAULT_OPTS-}
$2" FZF_DEFAULT_OPTS_FILE= __tsfzf_start "${@:3}"
}

# `__tsfzf_command` is set while a trigger is completed. The user's _fzf_comprun then calls the picker, as `fzf`.
__tsfzf_start() {
  if (( $+__tsfzf_command && $+functions[_fzf_comprun] )); then
    ( fzf() { command tsfzf "$@" }; _fzf_comprun "$__tsfzf_command" "$@" )
  else
    command tsfzf "$@"
  fi
}

# Like __tsfzf_run, on the lines of the command $1, or else on a walk in which NUL ends each name.
__tsfzf_walk() {
  local ending=--read0
  [[ -n $1 ]] && ending=
  FZF_DEFAULT_COMMAND=$1 __tsfzf_run "--scheme=path $ending $2" "${@:3}" --print0 </dev/tty
}

# Reads the simple command before the cursor, without running any of it. Sets the caller's `before` (the words before
# the last, unquoted), `head` (the line before the last word), `raw` (that word as typed), `value` (unquoted) and `tail`.
__tsfzf_parse() {
  setopt local_options extended_glob
  local word quote
  # The added letter makes an empty last word count.
  local -a tokens=(${(z)${:-${LBUFFER}x}})
  raw=${tokens[-1]%x} before=() tail=$RBUFFER
  head=${LBUFFER[1,$#LBUFFER-$#raw]}
  for word in ${tokens[1,-2]}; do
    if [[ $word == ([\;\|\&\(\{]|\&\&|\|\||\|\&) ]]; then
      before=()
    elif [[ $#before -gt 0 || $word != [[:IDENT:]]##=* ]]; then
      before+=("${(Q)word}")
    fi
  done
  for quote in '' \' \"; do
    tokens=(${(z)${:-x$raw$quote x}})
    (( $#tokens == 2 )) && break
  done
  value=${(Q)${:-$raw$quote}}
  # The replacement is quoted afresh, so the end of an open quote goes too.
  [[ -n $quote ]] && tail=${tail#$quote}
  return 0
}

# Puts text in the place of the word that __tsfzf_parse found.
__tsfzf_replace() {
  LBUFFER=$head$1 RBUFFER=$tail
}

# Picks paths for the word. $1 is path or dir, $2 the user's options, $3 a command that replaces the walk.
__tsfzf_paths() {
  local option lead base folder query=$value walker=file,dir,follow,hidden multi=--multi text name MATCH MBEGIN MEND
  local -a chosen match mbegin mend
  local -i operands_only=${before[(Ie)--]}
  [[ $1 == dir ]] && walker=dir,follow,hidden multi=--no-multi
  if [[ $operands_only == 0 && $value =~ '^(--?[[:alnum:]_-]+=|-[[:alpha:]])' || $value =~ '^([[:alnum:]_]+=)[/~.$]' ]]; then
    option=$match[1] query=${value:${#match[1]}}
  fi
  if [[ -z $3 ]]; then
    # A leading ~/ or $NAME/ stays unquoted.
    if [[ $raw == (*\\[\~\$]|[\'\"]\~|\'\$)* ]]; then
      :
    elif [[ $query =~ '^~[[:alnum:]_.-]*/' ]]; then
      lead=$MATCH base=$(print -r -- ${~MATCH}) 2>/dev/null
      # The shell leaves a ~ after an option as it is.
      [[ -n $option ]] && lead=${(q)base}
    elif [[ $query =~ '^[$][{]?([[:alpha:]_][[:alnum:]_]*)[}]?/' ]]; then
      lead=$MATCH base=${(P)match[1]}/
    fi
    [[ -n $lead ]] && query=${query#*/}
    folder=${(M)query##*/}
    while [[ -n $folder && ! -d $base$folder ]]; do folder=${(M)${folder%/}##*/}; done
    query=${query:$#folder}
  fi
  # At the end of a query, a $ that was typed as text would be an anchor.
  [[ $raw == *'\$' ]] && query=${query%?}
  chosen=(${(0)"$(
    CDPATH= builtin cd -q -- "$base$folder." >/dev/null || exit
    if (( $+__tsfzf_command && $+functions[_fzf_compgen_$1] )); then
      _fzf_compgen_$1 . | __tsfzf_run "--scheme=path $multi" "$2" --print0 --query="$query"
    else
      __tsfzf_walk "$3" "--walker=$walker $multi" "$2" --query="$query"
    fi
  )"})
  (( $#chosen )) || return 1
  for name in $chosen; do
    name=$folder${name#./}
    [[ -z $option$lead && $name == -* && $operands_only == 0 ]] && name=./$name
    text+="$option$lead${(q)name} "
  done
  [[ $text == */' ' || $tail == ' '* ]] && text=${text% }
  __tsfzf_replace $text
}
