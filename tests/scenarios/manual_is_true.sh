# shellcheck shell=bash
# Runs the commands that the manual shows, and follows its links.
#
# A fenced block that starts with a file's name in a comment is saved as that file. In a `console` block, each command
# must print the lines after it, where `...` stands for anything.
pages=("$PERCAML_SOURCE"/{README,docs/*}.md)

awk '
  /^```/ { inside = !inside; is_console = $0 == "```console"; file = ""; is_first = 1; next }
  inside && is_first && /^(\(\*|\/\/) [a-z_]+\.[a-z]+( \*\))?$/ { file = $2 }
  inside && is_console && /^\$ / { print substr($0, 3) >(++count ".command"); printf "" >(file = count ".shown"); next }
  inside && file { print >file }
  { is_first = 0 }' "${pages[@]}"

PATH=$(dirname "$PERCAML"):$PATH
commands=0
while [[ -f $((++commands)).command ]]; do
  output=$(bash "$commands.command" 2>&1) || [[ $output == *Error:* ]] || fail "$(cat "$commands.command"): $output"
  pattern=$(sed 's/[][*?\\()|!@+]/\\&/g; s/\.\.\./*/g' "$commands.shown")
  # shellcheck disable=SC2053 # it is meant as a pattern
  [[ $output == $pattern ]] || fail "$(cat "$commands.command") printed: $output"
done
((commands > 15)) || fail "only $commands commands were found"

headings() { sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

for page in "${pages[@]}"; do
  while IFS='#' read -r file heading; do
    target=$(dirname "$page")/${file:-$(basename "$page")}
    [[ -e $target ]] || fail "$page links to $file, which is not there"
    [[ -z $heading ]] || grep -qx -- "$heading" <(headings "$target") || fail "$target has no heading $heading"
  done < <(grep -o '\]([^): ]*)' "$page" | sed 's/^](//; s/)$//')
done
