# For a function _fzf_complete_COMMAND: picks from the lines on stdin. The picker's options come before --.
_fzf_complete() {
  __tsfzf_run '' "${FZF_COMPLETION_OPTS-}" --query="$__tsfzf_query" "${(@)argv[1,${argv[(ie)--]}-1]}"
}

# Prints the words chosen for a command that takes no paths.
__tsfzf_choose() {
  if (( $+functions[_fzf_complete_$1] )); then
    _fzf_complete_$1 "$head" |
      if (( $+functions[_fzf_complete_$1_post] )); then _fzf_complete_$1_post; else command cat; fi
    return
  fi
  case $1 in
    (kill) command ps -A -o pid,user,args | _fzf_complete --multi --header-lines=1 | command awk '{ print $1 }' ;;
    (unalias) print -rl -- ${(ko)aliases} | _fzf_complete --multi ;;
    (ssh|mosh|sftp|telnet) __tsfzf_hosts | _fzf_complete --no-multi ;;
    (*) print -rl -- ${(Mok)parameters[(R)^*local*]:#[[:alpha:]]*} | _fzf_complete --multi ;;
  esac
}

# Completes the word if it ends in the trigger, and fails if it does not.
__tsfzf_triggered() {
  emulate -L zsh -o extended_glob
  local trigger=${FZF_COMPLETION_TRIGGER-'**'} head raw value tail name kept __tsfzf_query
  local -a before chosen
  __tsfzf_parse
  [[ $raw == *"$trigger" && -n $trigger$before[1] ]] || return 1
  raw=${raw%"$trigger"} value=${value%"$trigger"} name=${before[1]:t}
  [[ $name == sudo && $#before -gt 1 ]] && name=${before[2]:t}
  __tsfzf_query=$value
  local __tsfzf_command=$name
  if [[ $raw == \$[[:IDENT:]]# ]]; then
    name=variable kept='$' __tsfzf_query=${raw:1}
  elif (( $+functions[_fzf_complete_$name] )); then
    :
  elif [[ -n $name && " ${FZF_COMPLETION_DIR_COMMANDS-cd pushd rmdir} " == *" $name "* ]]; then
    __tsfzf_paths dir "${FZF_COMPLETION_OPTS-} ${FZF_COMPLETION_DIR_OPTS-}"
    return 0
  elif [[ $name == (ssh|mosh|sftp|telnet) && $before[-1] != -[iFE] ]]; then
    __tsfzf_query=${value##*@}
    [[ $value == *@* ]] && kept=${(q)value%@*}@
  elif [[ $name != (kill|unalias|export|unset|printenv) || $value == *=* ]]; then
    __tsfzf_paths path "${FZF_COMPLETION_OPTS-} ${FZF_COMPLETION_PATH_OPTS-}"
    return 0
  fi
  chosen=(${(f)"$(__tsfzf_choose $name </dev/tty)"})
  (( $#chosen )) && chosen=($kept${(q)^chosen}) && __tsfzf_replace "$chosen "
  return 0
}

tsfzf-complete() {
  if __tsfzf_triggered; then
    zle reset-prompt
  elif [[ ${TSFZF_TAB-0} != 0 && -n ${functions[_main_complete]-} ]]; then
    __tsfzf_tab
  else
    zle "$__tsfzf_plain_tab"
  fi
}

if [[ ${TSFZF_COMPLETION-} != 0 ]]; then
  local bound=${$(bindkey '^I')[2]}
  [[ $bound == tsfzf-complete ]] || typeset -g __tsfzf_plain_tab=${bound/undefined-key/expand-or-complete}
  zle -N tsfzf-complete
  zle -C __tsfzf-gather complete-word __tsfzf_gather
  zle -C __tsfzf-insert complete-word __tsfzf_insert
  bindkey -M emacs '^I' tsfzf-complete
  bindkey -M viins '^I' tsfzf-complete
fi
