# shellcheck shell=bash
# Bash completion for percaml. The options and the passes are asked of percaml itself, so they are never out of date.

_percaml() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices prefix=
  # Bash splits `--after=reuse` into three words.
  if [[ $word == = ]]; then word=; elif [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD - 2]}; fi

  if ((COMP_CWORD == 1)); then
    choices="$("$1" --help | awk '/^  percaml /{print $2}') --help --version"
  elif [[ $before == --after ]]; then
    choices=$("$1" ir --list-passes | awk '{print $1}')
  elif [[ $before == --disable ]]; then
    if [[ $word == *,* ]]; then prefix=${word%,*}, word=${word##*,}; fi
    choices=$("$1" ir --list-passes | awk '$2 == "optional" || $2 == "-O2" {print $1}')
  elif [[ $before == --emit ]]; then
    choices="exe obj asm llvm"
  elif [[ $word == -* ]]; then
    choices="$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | awk '/^  -/{print $1}') --help"
  else
    return # file names, by default
  fi
  mapfile -t COMPREPLY < <(compgen -P "$prefix" -W "$choices" -- "$word")
}
complete -o default -F _percaml percaml
