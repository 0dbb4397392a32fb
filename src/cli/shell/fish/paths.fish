# Runs the picker. `ours` and `theirs` are options; FZF_DEFAULT_OPTS ranks between them.
function __tsfzf_run -a ours theirs
    set -l height 40%
    test -n "$FZF_TMUX_HEIGHT"; and set height $FZF_TMUX_HEIGHT
    set -l from_file
    test -r "$FZF_DEFAULT_OPTS_FILE"; and read -z from_file <$FZF_DEFAULT_OPTS_FILE
    set -lx FZF_DEFAULT_OPTS "--height=$height --reverse $ours"\n"$from_file"\n"$FZF_DEFAULT_OPTS"\n"$theirs"
    set -lx FZF_DEFAULT_OPTS_FILE ''
    if set -q __tsfzf_folder[1]
        # Fish has no subshell, and its own cd would be seen by hooks and by the folder history.
        command sh -c 'CDPATH= cd -- "$0" && exec tsfzf "$@"' $__tsfzf_folder $argv[3..]
    else
        command tsfzf $argv[3..]
    end
end

# Like __tsfzf_run, on the lines of the command `source`, or else on a walk in which NUL ends each name.
function __tsfzf_walk -a source ours
    set -lx FZF_DEFAULT_COMMAND $source
    test -z "$source"; and set ours "--read0 $ours"
    __tsfzf_run "--scheme=path $ours" $argv[3..] --print0 </dev/tty
end

# Prints the words of the command before the one at the cursor.
function __tsfzf_words
    commandline --current-process --cut-at-cursor --tokens-raw 2>/dev/null
    or commandline --current-process --cut-at-cursor --tokenize
end

# Prints the word before the cursor, as typed and ended by NUL.
function __tsfzf_raw
    printf '%s\0' "$(commandline --current-token --cut-at-cursor)"
end

# Puts words in the place of the one at the cursor.
function __tsfzf_replace
    set -l text "$argv"
    string match -qr -- '[/=]$' $text; or set text "$text "
    commandline --current-token --replace -- $text
end

# Picks paths for the word `raw`. `kind` is path or dir, and `source` a command that replaces the walk.
function __tsfzf_paths -a kind raw options source
    set -l walk --walker=file,dir,follow,hidden --multi
    test $kind = dir; and set walk --walker=dir,follow,hidden --no-multi
    set -l query "$(string unescape -- $raw)"
    set -l operands_only (contains -- -- (__tsfzf_words); and echo yes)
    set -l pattern '^\w+=(?=[/~.$])'
    set -q operands_only[1]; or set pattern "^--?[\w-]+=|^-[[:alpha:]]|$pattern"
    set -l option "$(string match -r -- $pattern $query)"
    set query "$(string sub -s (math (string length -- $option) + 1) -- $query)"

    set -l lead ''
    set -l base ''
    set -l folder ''
    if test -z "$source"
        # A leading ~/ or $NAME/ stays unquoted.
        if not string match -qr -- '\\\\[~$]|^[\'"]~|^\'\$' $raw
            set lead "$(string match -r -- '^(?:~[\w.-]*|\$\w+)/' $query)"
        end
        if test -n "$lead"
            eval "set base $lead"
            set query "$(string replace -r '^[^/]*/' '' -- $query)"
            # The shell leaves a ~ after an option as it is.
            test -n "$option"; and string match -q '~*' -- $lead; and set lead (string escape -n -- "$base")
        end
        set folder "$(string match -r -- '(?s)^.*/' $query)"
        while test -n "$folder"; and not test -d "$base$folder"
            set folder "$(string replace -r '[^/]*/$' '' -- $folder)"
        end
        set query "$(string sub -s (math (string length -- $folder) + 1) -- $query)"
    end

    # At the end of a query, a $ that was typed as text would be an anchor.
    string match -qr -- '\\\\\$$' $raw; and set query "$(string sub -e -1 -- $query)"

    set -lx __tsfzf_folder "$base$folder."
    set -l texts
    for path in (__tsfzf_walk "$source" "$walk" "$options" --query=$query | string split0)
        # Unlike a substitution, a named group keeps a newline at the end.
        string match -qr -- '(?s)^(?:\./)?(?<path>.*)' $path
        set path $folder$path
        test -z "$option$lead$operands_only"; and string match -q -- '-*' $path; and set path ./$path
        set -a texts $option$lead(string escape -n -- $path)
    end
    set -q texts[1]; and __tsfzf_replace $texts
end

# Binds a key in the default and the vi insert mode.
function __tsfzf_bind
    bind $argv
    bind -M insert $argv
end
