# Stands in for compadd while zsh completes, and notes each match with all that is needed to add it again.
__tsfzf_compadd() {
  local -a __kept __only __shown __ignored __hits __labels
  () {
    zparseopts -E -a __kept P: S: p: s: i: I: W: r: R: M+: F: f q e U \
      O:=__only A:=__only D+:=__only d:=__shown J:=__ignored V:=__ignored X:=__ignored x:=__ignored E:=__ignored \
      Q=__ignored a=__ignored k=__ignored l=__ignored n=__ignored C=__ignored o::=__ignored 1=__ignored 2=__ignored
  } "$@"
  if (( ! $#__only )); then
    if [[ $__shown[2] == \(* ]]; then
      eval "__labels=$__shown[2]"
    elif (( $#__shown )); then
      __labels=("${(@P)__shown[2]}")
    fi
    builtin compadd -A __hits -D __labels "$@"
    local __folder __label __hit __key
    local -i __at __files=$__kept[(Ie)-f]
    (( $__kept[(Ie)-W] )) && __folder=$__kept[$__kept[(ie)-W]+1]
    for (( __at = 1; __at <= $#__hits; __at++ )); do
      __hit=$__hits[__at] __label=${__labels[__at]:-${(Q)__hits[__at]}}
      (( __files )) && [[ $__label != */ && -d ${__folder:+$__folder/}${(Q)__hit} ]] && __label+=/
      __key=$IPREFIX$__folder$__hit
      [[ -z $__hit || -n $__tsfzf_seen[$__key] ]] && continue
      __tsfzf_seen[$__key]=1
      __tsfzf_matches+=("${(q)PREFIX} ${(q)SUFFIX} ${(q)IPREFIX} ${(q)ISUFFIX} ${(j: :)${(@q)__kept}} -Q -- ${(q)__hit}")
      __tsfzf_rows+=("$#__tsfzf_matches"$'\t'"$__label")
    done
  fi
  builtin compadd "$@"
}

# Leaves a single match, or a common prefix, for zsh to insert.
__tsfzf_gather() {
  local __typed=$PREFIX$SUFFIX
  local -a __grouped
  # In a grouped list, synonyms share a description that belongs to no match.
  zstyle -g __grouped ':completion:*' list-grouped
  zstyle ':completion:*' list-grouped false
  functions[compadd]=$functions[__tsfzf_compadd]
  {
    _main_complete
  } always {
    (( $+functions[compadd] )) && unfunction compadd
    zstyle -d ':completion:*' list-grouped
    (( $#__grouped )) && zstyle ':completion:*' list-grouped $__grouped
  }
  if (( $#__tsfzf_matches < 2 )); then
    __tsfzf_rows=()
  elif [[ $compstate[unambiguous] == "$__typed"?* ]]; then
    __tsfzf_rows=()
    compstate[insert]=unambiguous compstate[list]=
  else
    compstate[insert]= compstate[list]=
  fi
}

# Adds one noted match alone, so that zsh quotes it and gives it its suffix.
__tsfzf_insert() {
  eval "set -- $__tsfzf_match"
  PREFIX=$1 SUFFIX=$2 IPREFIX=$3 ISUFFIX=$4
  builtin compadd "${@:5}"
  compstate[insert]=1 compstate[list]=
  [[ $RBUFFER == ' '* ]] || compstate[insert]+=' '
}

# Sends zsh's own completions through the picker.
__tsfzf_tab() {
  local -a __tsfzf_matches __tsfzf_rows
  local -A __tsfzf_seen
  zle __tsfzf-gather
  (( $#__tsfzf_rows )) || return 0
  emulate -L zsh
  local head raw value tail key row __tsfzf_match
  local -a before chosen expect
  __tsfzf_parse
  (( $__tsfzf_rows[(I)*/] )) && expect=(--expect=/)
  chosen=("${(@0)$(
    print -rN -- $__tsfzf_rows | LC_ALL=C command sort -z -t $'\t' -k 2 |
      __tsfzf_run '--multi --cycle --tiebreak=begin' "${FZF_COMPLETION_OPTS-}" \
        --read0 --print0 --delimiter='\t' --with-nth=2.. $expect
  )}")
  (( $#expect )) && key=$chosen[1] && shift chosen
  for row in $chosen; do
    [[ -n $__tsfzf_match ]] && LBUFFER="${LBUFFER% } $raw"
    __tsfzf_match=$__tsfzf_matches[${row%%$'\t'*}]
    zle __tsfzf-insert
  done
  zle reset-prompt
  if [[ $key == / && $LBUFFER == */ ]]; then
    zle -R
    __tsfzf_tab
  fi
}
