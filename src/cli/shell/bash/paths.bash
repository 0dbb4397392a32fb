# Runs the picker. $1 holds our options and $2 the user's; FZF_DEFAULT_OPTS ranks between them.
__tsfzf_run() {
  local from_file=
  [[ -r ${FZF_DEFAULT_OPTS_FILE-} ]] && from_file=$(<"$FZF_DEFAULT_OPTS_FILE")
  FZF_DEFAULT_OPTS="--height=${FZF_TMUX_HEIGHT:-40%} --reverse $1
$from_file
${FZF_DEFAULT_OPTS-}
$2" FZF_DEFAULT_OPTS_FILE='' __tsfzf_start "${@:3}"
}

# `__tsfzf_command` is set while a trigger is completed. The user's _fzf_comprun then calls the picker, as `fzf`.
__tsfzf_start() (
  function fzf { command tsfzf "$@"; }
  if [[ -n ${__tsfzf_command+set} ]] && declare -F _fzf_comprun >/dev/null; then
    _fzf_comprun "$__tsfzf_command" "$@"
  else
    command tsfzf "$@"
  fi
)

# Like __tsfzf_run, on the lines of the command $1, or else on a walk in which NUL ends each name.
__tsfzf_walk() {
  local ending=--read0
  [[ -n $1 ]] && ending=
  FZF_DEFAULT_COMMAND=$1 __tsfzf_run "--scheme=path $ending $2" "${@:3}" --print0 </dev/tty
}

# Reads the simple command before the cursor, without running any of it. Sets the caller's `words` (those before the
# last, unquoted), `head` (the line before the last word), `raw` (that word as typed), `value` (unquoted) and `tail`.
__tsfzf_parse() {
  local line=${READLINE_LINE:0:READLINE_POINT} quote='' char decoded
  local -i at start=0
  words=() value='' tail=${READLINE_LINE:READLINE_POINT}
  for ((at = 0; at < ${#line}; at++)); do
    char=${line:at:1}
    case $quote$char in
      "''" | '""' | "\$'") quote= ;;
      "'" | '"') quote=$char ;;
      \\) value+=${line:(++at):1} ;;
      '"'\\)
        [[ ${line:at+1:1} == [\$\`\"\\] ]] && char=${line:(++at):1}
        value+=$char
        ;;
      \$\\)
        [[ ${line:at} =~ ^\\([0-7]{1,3}|x[[:xdigit:]]{1,2}|.) ]] || continue
        decoded=${BASH_REMATCH[0]}
        value+=${decoded@E}
        at+=${#decoded}-1
        ;;
      \$) if [[ -z $quote && ${line:at+1:1} == "'" ]]; then quote=\$ at+=1; else value+=$char; fi ;;
      [$' \t<>'])
        # Assignments before the command are not part of it.
        ((at > start)) && [[ ${#words[@]} -gt 0 || ! $value =~ ^[[:alpha:]_][[:alnum:]_]*= ]] && words+=("$value")
        value='' start=at+1
        ;;
      [$';|&(`\n']) words=() value='' start=at+1 ;;
      *) value+=$char ;;
    esac
  done
  head=${line:0:start} raw=${line:start}
  # The replacement is quoted afresh, so the end of an open quote goes too.
  [[ -n $quote && ${tail:0:1} == "${quote/\$/\'}" ]] && tail=${tail:1}
  return 0
}

# Puts text in the place of the word that __tsfzf_parse found.
__tsfzf_replace() {
  local before=$head$1
  READLINE_LINE=$before$tail
  READLINE_POINT=${#before}
}

# Sets the caller's `lead` to a leading ~/ or $NAME/ of $1, which stays unquoted, and `base` to its folder.
__tsfzf_expand_lead() {
  lead='' base=''
  if [[ $raw != *\\[~\$]* && $raw != [\'\"]~* && $raw != \'\$* ]]; then
    if [[ $1 =~ ^~[[:alnum:]_.-]*/ ]]; then
      lead=${BASH_REMATCH[0]}
      eval "base=$lead"
    elif [[ $1 =~ ^\$\{?([[:alpha:]_][[:alnum:]_]*)\}?/ ]]; then
      local name=${BASH_REMATCH[1]}
      lead=${BASH_REMATCH[0]} base=${!name-}/
      [[ $base == *[[:space:]*?[]* ]] && lead=\"${lead%/}\"/
    fi
  fi
}

# Picks paths for the word. $1 is path or dir, $2 the user's options, $3 a command that replaces the walk.
__tsfzf_paths() {
  local option='' lead='' base='' folder='' query=$value walker=file,dir,follow,hidden multi=--multi text='' path
  local -a chosen
  [[ $1 == dir ]] && walker=dir,follow,hidden multi=--no-multi
  if [[ " ${words[*]} " != *' -- '* && $value =~ ^(--?[[:alnum:]_-]+=|-[[:alpha:]]) ]] ||
    [[ $value =~ ^([[:alnum:]_]+=)[/~.\$] ]]; then
    option=${BASH_REMATCH[1]} query=${value:${#BASH_REMATCH[1]}}
  fi
  if [[ -z ${3-} ]]; then
    __tsfzf_expand_lead "$query"
    [[ -n $lead ]] && query=${query#*/}
    # The shell leaves a ~ after an option as it is.
    [[ $option == -* && $lead == '~'* ]] && printf -v lead %q "$base"
    folder=${query%"${query##*/}"}
    while [[ -n $folder && ! -d $base$folder ]]; do
      folder=${folder%/}
      folder=${folder%"${folder##*/}"}
    done
    query=${query:${#folder}}
  fi
  # At the end of a query, a $ that was typed as text would be an anchor.
  [[ $raw == *'\$' ]] && query=${query%?}
  mapfile -d '' -t chosen < <(
    CDPATH='' builtin cd -- "$base$folder." >/dev/null || exit
    if [[ -n ${__tsfzf_command+set} ]] && declare -F "_fzf_compgen_$1" >/dev/null; then
      "_fzf_compgen_$1" . | __tsfzf_run "--scheme=path $multi" "$2" --print0 --query="$query"
    else
      __tsfzf_walk "${3-}" "--walker=$walker $multi" "$2" --query="$query"
    fi
  )
  ((${#chosen[@]})) || return 1
  for path in "${chosen[@]}"; do
    path=$folder${path#./}
    [[ -z $option$lead && $path == [-~]* && " ${words[*]} " != *' -- '* ]] && path=./$path
    printf -v path %q "$path"
    text+="$option$lead$path "
  done
  [[ $text == */' ' || $tail == ' '* ]] && text=${text% }
  __tsfzf_replace "$text"
}

# Binds a key in the emacs and vi-insert keymaps. The arguments are those of bind.
__tsfzf_bind() {
  bind -m emacs-standard "$@"
  bind -m vi-insert "$@"
}
