__tsfzf_files() {
  local words head raw value tail
  __tsfzf_parse
  __tsfzf_paths path "${FZF_CTRL_T_OPTS-}" "${FZF_CTRL_T_COMMAND-}"
}

__tsfzf_history() {
  local chosen
  # The time stamp's place holds a mark, which tells an entry's first line from its later ones.
  IFS= read -r -d '' chosen < <(
    HISTTIMEFORMAT=$'\001' builtin history | LC_ALL=C command awk '
      match($0, /^ *[0-9]+\*? +\001/) { number[++n] = $1 + 0; entry[n] = substr($0, RLENGTH + 1); next }
      { entry[n] = entry[n] "\n" $0 }
      END { for (; n > 0; n--) if (!seen[entry[n]]++) printf "%d\t%s\001", number[n], entry[n] }' |
      LC_ALL=C command tr '\001' '\000' |
      __tsfzf_run '--scheme=history --nth=2.. --bind=ctrl-r:toggle-sort' "${FZF_CTRL_R_OPTS-}" \
        --no-multi --read0 --print0 --query="$READLINE_LINE"
  ) || return
  READLINE_LINE=${chosen#*$'\t'}
  READLINE_POINT=${#READLINE_LINE}
}

# Only running a command gives a new prompt. So the line is put aside, cd is run in its place, and the line comes back.
__tsfzf_cd() {
  local chosen
  __tsfzf_bind '"\C-x\C-_b": redraw-current-line'
  IFS= read -r -d '' chosen < <(
    __tsfzf_walk "${FZF_ALT_C_COMMAND-}" --walker=dir,follow,hidden "${FZF_ALT_C_OPTS-}" --no-multi
  ) || return
  [[ $chosen == /* ]] || chosen=${PWD%/}/${chosen#./}
  __tsfzf_aside=("$READLINE_LINE" "$READLINE_POINT")
  printf -v READLINE_LINE 'builtin cd -- %q' "$chosen"
  __tsfzf_bind '"\C-x\C-_b": "\C-x\C-_r\C-x\C-_l"'
}

__tsfzf_restore_line() {
  READLINE_LINE=${__tsfzf_aside[0]} READLINE_POINT=${__tsfzf_aside[1]}
}

# fzf's names, for the user's own bindings, unless fzf's script has them.
[[ -o posix ]] || declare -F fzf-file-widget >/dev/null || fzf-file-widget() { __tsfzf_files; }
declare -F __fzf_history__ >/dev/null || __fzf_history__() { __tsfzf_history; }

if [[ ${TSFZF_BINDINGS-} != 0 ]]; then
  for __tsfzf_keymap in emacs-standard vi-insert vi-command; do
    [[ -n ${FZF_CTRL_T_COMMAND-unset} ]] && bind -m $__tsfzf_keymap -x '"\C-t": __tsfzf_files'
    [[ -n ${FZF_CTRL_R_COMMAND-unset} ]] && bind -m $__tsfzf_keymap -x '"\C-r": __tsfzf_history'
  done
  unset __tsfzf_keymap
  if [[ -n ${FZF_ALT_C_COMMAND-unset} ]]; then
    __tsfzf_bind -x '"\C-x\C-_c": __tsfzf_cd'
    __tsfzf_bind -x '"\C-x\C-_l": __tsfzf_restore_line'
    __tsfzf_bind '"\C-x\C-_r": accept-line'
    __tsfzf_bind '"\ec": "\C-x\C-_c\C-x\C-_b"'
  fi
fi
