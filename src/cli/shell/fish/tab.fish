# Sends fish's own completions through the picker. Fails if there are none or one, which fish inserts itself.
function __tsfzf_tab
    set -l rows (complete --escape --do-complete "$(commandline --current-process --cut-at-cursor)")
    set -q rows[2]; or return 1
    set -l words (string replace -r '\t.*' '' -- $rows)
    # The longest start of the first word that every other word has too.
    set -l common (string match -rg '^([^\t]*)[^\t]*(?:\t\1[^\t]*)*+$' -- (string join -- \t $words))
    set common "$(string replace -r '(?<!\\\\)((?:\\\\\\\\)*)\\\\$' '$1' -- $common)"
    if test (string length -- "$(string unescape -- $common)") -gt (string length -- "$(string unescape -- (__tsfzf_raw | string split0))")
        commandline --current-token --replace -- $common
        return 0
    end
    set -l expect
    string match -q -- '*/' $words; and set expect --expect=/
    set -l chosen (printf '%s\n' $rows | __tsfzf_run '--multi --cycle --tiebreak=begin' "$FZF_COMPLETION_OPTS" $expect)
    set -l key
    if set -q expect[1]
        set key $chosen[1]
        set -e chosen[1]
    end
    set -q chosen[1]; or return 0
    set words (string replace -r '\t.*' '' -- $chosen)
    __tsfzf_replace $words
    if test "$key" = /; and string match -q -- '*/' $words[-1]
        __tsfzf_tab; or commandline -f complete
    end
    return 0
end
