# Prints the hosts named in ssh's files and /etc/hosts, each once.
config() {
  [ -f "$1" ] && [ -r "$1" ] && [ "$2" -lt 8 ] || return 0
  awk '{ sub(/#.*/, ""); gsub(/[="\r]/, " ") } tolower($1) == "host" { for (i = 2; i <= NF; i++) print $i }' "$1"
  awk '{ sub(/#.*/, ""); gsub(/[="\r]/, " ") } tolower($1) == "include" { for (i = 2; i <= NF; i++) print $i }' "$1" |
    while read -r pattern; do
      case $pattern in
        "~/"*) pattern=$HOME/${pattern#??} ;;
        /*) ;;
        *) pattern=$3/$pattern ;;
      esac
      IFS=
      for file in $pattern; do config "$file" $(($2 + 1)) "$3"; done
    done
}
{
  config "$HOME/.ssh/config" 0 "$HOME/.ssh"
  config /etc/ssh/ssh_config 0 /etc/ssh
  awk '/^[^#|@]/ { n = split($1, names, ","); for (i = 1; i <= n; i++) { gsub(/^\[|\]:[0-9]+$/, "", names[i]); print names[i] } }' "$HOME/.ssh/known_hosts"
  awk '{ sub(/#.*/, "") } $1 != "0.0.0.0" { for (i = 2; i <= NF; i++) print $i }' /etc/hosts
} 2>/dev/null | awk '!/[*?!%]/ && !seen[$0]++'
