# The widgets' names start with a letter, because zsh-autosuggestions passes over those that start with _.
tsfzf-files() {
  emulate -L zsh
  local head raw value tail
  local -a before
  __tsfzf_parse
  __tsfzf_paths path "${FZF_CTRL_T_OPTS-}" "${FZF_CTRL_T_COMMAND-}"
  zle reset-prompt
}

tsfzf-history() {
  emulate -L zsh
  zmodload -F zsh/parameter p:history
  local chosen=$(
    local -A seen
    for number entry in "${(@kv)history}"; do
      [[ -n ${seen[$entry]} ]] || printf '%s\t%s\0' $number "$entry"
      seen[$entry]=1
    done | __tsfzf_run '--scheme=history --nth=2.. --bind=ctrl-r:toggle-sort' "${FZF_CTRL_R_OPTS-}" \
      --no-multi --read0 --print0 --query="$BUFFER"
  )
  if [[ -n $chosen ]]; then
    BUFFER=${${chosen%$'\0'}#*$'\t'}
    CURSOR=$#BUFFER
  fi
  zle reset-prompt
}

# cd is run as a command, so that every hook and prompt sees it. The line comes back afterwards.
tsfzf-cd() {
  emulate -L zsh
  local chosen=$(
    __tsfzf_walk "${FZF_ALT_C_COMMAND-}" --walker=dir,follow,hidden "${FZF_ALT_C_OPTS-}" --no-multi
  )
  zle reset-prompt
  [[ -n $chosen ]] || return 0
  [[ $chosen == /* ]] || chosen=${PWD%/}/${chosen#./}
  zle push-line
  BUFFER="builtin cd -- ${(q)${chosen%$'\0'}}"
  zle accept-line
}

# fzf's names, for the user's own bindings, unless fzf's script has them.
zle -l fzf-file-widget || zle -N fzf-file-widget tsfzf-files
zle -l fzf-history-widget || zle -N fzf-history-widget tsfzf-history
zle -l fzf-cd-widget || zle -N fzf-cd-widget tsfzf-cd

if [[ ${TSFZF_BINDINGS-} != 0 ]]; then
  zle -N tsfzf-files
  zle -N tsfzf-history
  zle -N tsfzf-cd
  local keymap
  for keymap in emacs viins vicmd; do
    [[ -n ${FZF_CTRL_T_COMMAND-unset} ]] && bindkey -M $keymap '^T' tsfzf-files
    [[ -n ${FZF_CTRL_R_COMMAND-unset} ]] && bindkey -M $keymap '^R' tsfzf-history
    [[ -n ${FZF_ALT_C_COMMAND-unset} ]] && bindkey -M $keymap '\ec' tsfzf-cd
  done
fi
