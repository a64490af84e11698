# Bash completion for segsim. It asks the program, so it never falls behind.
_segsim() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
    if ((COMP_CWORD == 1)); then
        choices="$("$1" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p') --help --version"
    elif [[ $word == -* ]]; then
        choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
    else
        case $before in
        --panel | panels) choices=$("$1" panels | sed -n 's/^\([a-z][^ ]*\) .*/\1/p') ;;
        --chip | --format)
            choices=$("$1" info "$before" '?' 2>&1 | sed -n 's/.*one of //p' | tr -d ,)
            ;;
        --engine | --start | --same-instant)
            choices=$("$1" replay --help | sed -n "s/^  $before \([^ ]*\).*/\1/p" | tr '|' ' ')
            ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _segsim segsim
