# For a function _fzf_complete_COMMAND: picks from the lines on stdin. The picker's options come before --.
_fzf_complete() {
  local -a given=()
  # Bash itself calls the function on a plain Tab, if it was also registered with complete -F.
  [[ -n ${__tsfzf_query+set} ]] || return 0
  while (($#)) && [[ $1 != -- ]]; do
    given+=("$1")
    shift
  done
  __tsfzf_run '' "${FZF_COMPLETION_OPTS-}" --query="$__tsfzf_query" "${given[@]}"
}

# Prints the words chosen for a command that takes no paths.
__tsfzf_choose() {
  if declare -F "_fzf_complete_$1" >/dev/null; then
    "_fzf_complete_$1" "$1" "$value" "${words[-1]}" |
      if declare -F "_fzf_complete_$1_post" >/dev/null; then "_fzf_complete_$1_post"; else command cat; fi
    return
  fi
  case $1 in
    kill) command ps -A -o pid,user,args | _fzf_complete --multi --header-lines=1 | command awk '{ print $1 }' ;;
    unalias) compgen -a | _fzf_complete --multi ;;
    ssh | mosh | sftp | telnet) __tsfzf_hosts | _fzf_complete --no-multi ;;
    *) compgen -v | command grep -v '^__tsfzf' | _fzf_complete --multi ;;
  esac
}

# Gives commands one of the built-in sources.
_fzf_setup_completion() {
  local command
  if [[ $# -lt 2 || ! $1 =~ ^(path|dir|var|alias|host|proc)$ ]]; then
    echo 'usage: _fzf_setup_completion path|dir|var|alias|host|proc COMMAND...' >&2
    return 1
  fi
  for command in "${@:2}"; do __tsfzf_sources[$command]=$1; done
}
declare -gA __tsfzf_sources

# For complete -F. Bash calls them only on a plain Tab, which they leave to its own completion.
_fzf_path_completion() { compopt -o default 2>/dev/null; }
_fzf_dir_completion() { compopt -o dirnames 2>/dev/null; }

# If the caller's `name` was given a source, makes it a name that has that source by itself: / stands for folders.
__tsfzf_assigned() {
  [[ -n $name ]] || return 0
  [[ $(complete -p -- "$name" 2>/dev/null) == *' _fzf_dir_completion '* ]] && name=/
  case ${__tsfzf_sources[$name]-} in
    path) name='' ;;
    dir) name=/ ;;
    var) name=unset ;;
    alias) name=unalias ;;
    host) name=ssh ;;
    proc) name=kill ;;
  esac
}

# Completes a word that ended in the trigger.
__tsfzf_triggered() {
  local name=${words[0]-} __tsfzf_query=$value kept='' text='' word
  [[ $name == sudo && ${#words[@]} -gt 1 ]] && name=${words[1]}
  name=${name##*/}
  local __tsfzf_command=$name
  declare -F "_fzf_complete_$name" >/dev/null || __tsfzf_assigned
  if [[ $raw =~ ^\$[[:alnum:]_]*$ ]]; then
    name='$' kept='$' __tsfzf_query=${raw:1}
  elif declare -F "_fzf_complete_$name" >/dev/null; then
    :
  elif [[ $name == / || -n $name && " ${FZF_COMPLETION_DIR_COMMANDS-cd pushd rmdir} " == *" $name "* ]]; then
    __tsfzf_paths dir "${FZF_COMPLETION_OPTS-} ${FZF_COMPLETION_DIR_OPTS-}"
    return
  elif [[ $name =~ ^(ssh|mosh|sftp|telnet)$ && ${words[-1]} != -[iFE] ]]; then
    __tsfzf_query=${value##*@}
    [[ $value == *@* ]] && printf -v kept %q@ "${value%@*}"
  elif [[ ! $name =~ ^(kill|unalias|export|unset|printenv)$ || $value == *=* ]]; then
    __tsfzf_paths path "${FZF_COMPLETION_OPTS-} ${FZF_COMPLETION_PATH_OPTS-}"
    return
  fi
  while IFS= read -r word || [[ -n $word ]]; do
    [[ -n $word ]] && printf -v text '%s%s%q ' "$text" "$kept" "$word"
  done <<<"$(__tsfzf_choose "$name" </dev/tty)"
  [[ -n $text ]] && __tsfzf_replace "$text"
}

# Tab is a macro of two keys: this function, and then a key that it binds to readline's own completion or to nothing.
__tsfzf_complete() {
  local words head raw value tail trigger=${FZF_COMPLETION_TRIGGER-'**'} next=redraw-current-line
  __tsfzf_parse
  if [[ $raw == *"$trigger" && -n $trigger${words[0]-} ]]; then
    raw=${raw%"$trigger"} value=${value%"$trigger"}
    __tsfzf_triggered
  elif [[ ${TSFZF_TAB-0} == 0 ]] || ! __tsfzf_tab; then
    # Readline cannot see a second Tab through the macro, so the listing that it would give is asked for here.
    next=complete
    [[ ${__tsfzf_last_tab-} == "$HISTCMD $READLINE_POINT $READLINE_LINE" ]] && next=possible-completions
    __tsfzf_last_tab="$HISTCMD $READLINE_POINT $READLINE_LINE"
  fi
  __tsfzf_bind "\"\\C-x\\C-_n\": $next"
}

if [[ ${TSFZF_COMPLETION-} != 0 ]]; then
  __tsfzf_bind -x '"\C-x\C-_t": __tsfzf_complete'
  # Cycling needs one Tab straight after another, which the macro would break.
  if [[ $(bind -q menu-complete) == *'"\C-i"'* ]]; then
    __tsfzf_bind '"\C-x\C-i": "\C-x\C-_t\C-x\C-_n"'
  else
    __tsfzf_bind '"\C-i": "\C-x\C-_t\C-x\C-_n"'
  fi
fi
