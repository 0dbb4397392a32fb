# For a function _fzf_complete_COMMAND: picks from the lines on stdin. The picker's options come before --.
function _fzf_complete
    set -l end (contains -i -- -- $argv); and set -e argv[$end..-1]
    __tsfzf_run '' "$FZF_COMPLETION_OPTS" --query="$__tsfzf_query" $argv
end

# Prints the words chosen for a command that takes no paths.
function __tsfzf_choose -a name
    if functions -q _fzf_complete_{$name}_post
        _fzf_complete_$name (__tsfzf_words) | _fzf_complete_{$name}_post
    else if functions -q _fzf_complete_$name
        _fzf_complete_$name (__tsfzf_words)
    else
        switch $name
            case kill
                command ps -A -o pid,user,args | _fzf_complete --multi --header-lines=1 | command awk '{ print $1 }'
            case functions funced funcsave unalias
                # In fish an alias is a function.
                functions --names | _fzf_complete --multi
            case ssh mosh sftp telnet
                __tsfzf_hosts | _fzf_complete --no-multi
            case '*'
                set --names | string match -v '__*' | _fzf_complete --multi
        end
    end
end

# Completes the word `raw`, which ended in the trigger.
function __tsfzf_triggered -a raw
    set -l words (__tsfzf_words | string match -rv '^\w+=')
    test "$words[1]" = sudo; and set -q words[2]; and set -e words[1]
    set -l name "$(string replace -r '.*/' '' -- $words[1])"
    set -l folder_commands cd pushd rmdir
    set -q FZF_COMPLETION_DIR_COMMANDS; and set folder_commands (string split ' ' -- "$FZF_COMPLETION_DIR_COMMANDS")
    set -l kept ''
    set -lx __tsfzf_query "$(string unescape -- $raw)"
    if string match -qr '^\$\w*$' -- $raw
        set name set
        set kept '$'
        set __tsfzf_query "$(string sub -s 2 -- $raw)"
    else if functions -q _fzf_complete_$name
        true
    else if contains -- $name $folder_commands
        __tsfzf_paths dir $raw "$FZF_COMPLETION_OPTS $FZF_COMPLETION_DIR_OPTS"
        return
    else if contains -- $name ssh mosh sftp telnet; and not contains -- $words[-1] -i -F -E
        set kept "$(string match -r '^.*@' -- $__tsfzf_query | string escape -n)"
        set __tsfzf_query "$(string replace -r '^.*@' '' -- $__tsfzf_query)"
    else if not contains -- $name kill functions funced funcsave unalias set export unset printenv; or string match -q '*=*' -- $raw
        __tsfzf_paths path $raw "$FZF_COMPLETION_OPTS $FZF_COMPLETION_PATH_OPTS"
        return
    end
    set -l chosen (__tsfzf_choose $name </dev/tty | string match -rv '^$')
    set -q chosen[1]; and __tsfzf_replace $kept(string escape -n -- $chosen)
end

function tsfzf-complete
    set -l trigger '**'
    set -q FZF_COMPLETION_TRIGGER; and set trigger "$FZF_COMPLETION_TRIGGER"
    set -l ending (string escape --style=regex -- $trigger)'$'
    set -l raw (__tsfzf_raw | string split0)
    if commandline --paging-mode
        commandline -f complete
    else if string match -qr -- $ending $raw; and test -n "$trigger$(__tsfzf_words)"
        __tsfzf_triggered "$(string replace -r -- $ending '' $raw)"
        commandline -f repaint
    else if not contains -- "$TSFZF_TAB" '' 0; and __tsfzf_tab
        commandline -f repaint
    else
        commandline -f complete
    end
end

if test "$TSFZF_COMPLETION" != 0
    __tsfzf_bind \t tsfzf-complete
end
