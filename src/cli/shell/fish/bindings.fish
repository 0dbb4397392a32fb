function tsfzf-files
    __tsfzf_paths path (__tsfzf_raw | string split0) "$FZF_CTRL_T_OPTS" "$FZF_CTRL_T_COMMAND"
    commandline -f repaint
end

function tsfzf-history
    set -l query "$(commandline)"
    set -l chosen (builtin history -z | __tsfzf_run '--scheme=history --bind=ctrl-r:toggle-sort' "$FZF_CTRL_R_OPTS" \
        --no-multi --read0 --print0 --query=$query | string split0)
    set -q chosen[1]; and commandline --replace -- $chosen[1]
    commandline -f repaint
end

function tsfzf-cd
    set -l chosen (__tsfzf_walk "$FZF_ALT_C_COMMAND" --walker=dir,follow,hidden "$FZF_ALT_C_OPTS" --no-multi | string split0)
    if set -q chosen[1]
        string match -q '/*' -- $chosen[1]; or set chosen ./$chosen[1]
        cd $chosen[1]
    end
    commandline -f repaint
end

# fzf's names, for the user's own bindings, unless fzf's script has them.
functions -q fzf-file-widget; or functions --copy tsfzf-files fzf-file-widget
functions -q fzf-history-widget; or functions --copy tsfzf-history fzf-history-widget
functions -q fzf-cd-widget; or functions --copy tsfzf-cd fzf-cd-widget

if test "$TSFZF_BINDINGS" != 0
    if not set -q FZF_CTRL_T_COMMAND; or test -n "$FZF_CTRL_T_COMMAND"
        __tsfzf_bind \ct tsfzf-files
    end
    if not set -q FZF_CTRL_R_COMMAND; or test -n "$FZF_CTRL_R_COMMAND"
        __tsfzf_bind \cr tsfzf-history
    end
    if not set -q FZF_ALT_C_COMMAND; or test -n "$FZF_ALT_C_COMMAND"
        __tsfzf_bind \ec tsfzf-cd
    end
end
