# Runs a command's completion function as readline would. Sets the caller's `found`, and adds to its `flags`.
__tsfzf_call_completer() {
  local COMP_LINE COMP_POINT COMP_CWORD COMP_TYPE=9 COMP_KEY=9 word status
  local -a COMP_WORDS=() COMPREPLY=()
  for word in "${words[@]}" "$value"; do
    [[ -n $word ]] && printf -v word %q "$word"
    [[ $word == \\[~\$]* ]] && word=${word:1}
    COMP_LINE+=${COMP_LINE:+ }$word
    while [[ $word =~ ^([^=:]*)([=:])(.*)$ && $COMP_WORDBREAKS == *"${BASH_REMATCH[2]}"* ]]; do
      COMP_WORDS+=(${BASH_REMATCH[1]:+"${BASH_REMATCH[1]}"} "${BASH_REMATCH[2]}")
      word=${BASH_REMATCH[3]}
      [[ -z $word ]] && continue 2
    done
    COMP_WORDS+=("$word")
  done
  COMP_POINT=${#COMP_LINE} COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
  # The builtin works only while readline itself completes.
  compopt() {
    while (($# > 1)); do
      [[ $1 == -o ]] && flags+="$2 "
      [[ $1 == +o ]] && flags=${flags// $2 / }
      shift
    done
  }
  # While readline completes, compgen takes one more level of quoting off a path.
  compgen() {
    local __tsfzf_last=${!#} __tsfzf_flags
    printf -v __tsfzf_flags ' %s ' "${@:1:$#-1}"
    [[ $__tsfzf_flags == *' -'[fd]' '* ]] && IFS= read __tsfzf_last <<<"$__tsfzf_last"
    builtin compgen "${@:1:$#-1}" "$__tsfzf_last"
  }
  "$1" "${words[0]}" "$current" "${COMP_WORDS[COMP_CWORD - 1]}" >/dev/null 2>&1
  status=$?
  unset -f compopt compgen
  found=("${COMPREPLY[@]}")
  return $status
}

# Adds the files (-f) or folders (-d) that start with the word. Unlike compgen, a glob keeps a newline in a name.
__tsfzf_add_files() {
  local lead base rest=$current path
  __tsfzf_expand_lead "$current"
  [[ -n $lead ]] && rest=${current#*/}
  for path in "$base$rest"*; do
    [[ -d $path || ($1 == -f && (-e $path || -L $path)) ]] && found+=("${current%"$rest"}${path#"$base"}")
  done
  flags+='filenames '
}

# Sets the caller's `found` and `flags` to what bash would complete.
__tsfzf_gather() {
  local completer spec tries
  local -a parts generators
  if [[ $raw =~ ^\$[[:alnum:]_]*$ ]]; then
    mapfile -t found < <(compgen -v -P '$' -- "${raw:1}")
    return
  elif ((${#words[@]} == 0)); then
    [[ $value == */* ]] || mapfile -t found < <(compgen -c -- "$value")
    ((${#found[@]})) || __tsfzf_add_files -f
    return
  fi
  # Status 124 means that the function has just loaded the command's real completion.
  for tries in 1 2 3; do
    spec=$(complete -p -- "${words[0]}" || complete -p -- "${words[0]##*/}" || complete -p -D) || spec='complete -o default -D'
    eval "parts=($spec)"
    set -- "${parts[@]:1:${#parts[@]}-2}"
    completer='' flags=' ' generators=()
    while (($#)); do
      case $1 in
        -F) completer=$2 && shift ;;
        -o) flags+="$2 " && shift ;;
        -[AGWXPSC]) generators+=("$1" "$2") && shift ;;
        -[fd]) generators+=("$1") flags+='filenames ' ;;
        *) generators+=("$1") ;;
      esac
      shift
    done
    [[ -n $completer ]] && __tsfzf_call_completer "$completer"
    (($? == 124)) || break
  done
  if ((${#generators[@]})); then
    mapfile -t -O ${#found[@]} found < <(
      COMP_LINE=$head$raw COMP_POINT=$((${#head} + ${#raw})) compgen "${generators[@]}" -- "$current"
    )
  fi
  [[ $flags == *' plusdirs '* || (${#found[@]} == 0 && $flags == *' dirnames '*) ]] && __tsfzf_add_files -d
  [[ ${#found[@]} == 0 && $flags == *' default '* ]] && __tsfzf_add_files -f
}

# Sets the caller's `spelled` to a completion as it goes on the line.
__tsfzf_spell() {
  local lead base
  spelled=$1
  [[ $flags == *' filenames '* && $flags != *' noquote '* ]] || return 0
  __tsfzf_expand_lead "$1"
  [[ -n $lead ]] && spelled=${1#*/}
  [[ -n $spelled ]] && printf -v spelled %q "$spelled"
  spelled=$lead$spelled
}

# Sends bash's own completions through the picker. Fails if there are none.
__tsfzf_tab() {
  local current=$value kept='' flags=' ' common='' spelled text='' entry lead base key='' row
  local -a found=() rows=() chosen=() expect=()
  local -A seen=()
  # Readline completes only what follows = or :.
  if [[ $value =~ ^(.*([=:]))(.*)$ && $COMP_WORDBREAKS == *"${BASH_REMATCH[2]}"* && $raw != *[\'\"\\]* ]]; then
    kept=${BASH_REMATCH[1]} current=${BASH_REMATCH[3]}
  fi
  __tsfzf_gather 2>/dev/null
  for entry in "${found[@]}"; do
    row=''
    if [[ $flags == *' filenames '* ]]; then
      __tsfzf_expand_lead "$entry"
      [[ $entry != */ && -d $base${entry#${lead:+*/}} ]] && entry+=/
      [[ $entry == */ ]] && expect=(--expect=/)
    elif [[ $entry =~ ^([^ ]+)\ \ +\((.*)\)$ ]]; then
      # Programs such as gh and kubectl put a description after the word.
      entry=${BASH_REMATCH[1]} row=${BASH_REMATCH[2]}
    fi
    [[ -z $entry || -n ${seen[$entry]-} ]] && continue
    seen[$entry]=1
    ((${#rows[@]})) || common=$entry
    while [[ $entry != "$common"* ]]; do common=${common%?}; done
    rows+=("$entry${row:+$'\t'$row}")
  done
  ((${#rows[@]})) || return 1
  if ((${#rows[@]} == 1)); then
    chosen=("$common")
  elif ((${#common} > ${#current})); then
    __tsfzf_spell "$common"
    __tsfzf_replace "$kept$spelled"
    return
  else
    mapfile -d '' -t chosen < <(
      printf '%s\0' "${rows[@]}" | if [[ $flags == *' nosort '* ]]; then command cat; else LC_ALL=C command sort -z; fi |
        __tsfzf_run '--multi --cycle --tiebreak=begin' "${FZF_COMPLETION_OPTS-}" --read0 --print0 "${expect[@]}"
    )
    ((${#expect[@]})) && key=${chosen[0]-} chosen=("${chosen[@]:1}")
    ((${#chosen[@]})) || return 0
  fi
  for entry in "${chosen[@]}"; do
    [[ -n ${seen[$entry]-} ]] || entry=${entry%$'\t'*}
    __tsfzf_spell "$entry"
    text+="${text:+ }$kept$spelled"
  done
  [[ $text == *[/\ ] || $flags == *' nospace '* || $tail == ' '* ]] || text+=' '
  __tsfzf_replace "$text"
  if [[ $key == / && $text == */ ]]; then
    __tsfzf_parse
    __tsfzf_tab
  fi
  return 0
}
