# shellcheck shell=bash
# What every scenario can use, besides $PERCAML (the compiler) and $PERCAML_SOURCE (the checkout).
unset BASH_ENV

percaml() { "$PERCAML" "$@"; }

fail() {
  echo "FAILED at line ${BASH_LINENO[-2]}: $*" >&2
  exit 1
}

# Skips the scenario unless these programs are installed.
needs() {
  local program
  for program in "$@"; do
    if ! command -v "$program" >/dev/null; then
      echo "skipped: $program is not installed"
      exit 77
    fi
  done
}

# prints TEXT COMMAND...: the command succeeds, and TEXT is its whole standard output.
prints() {
  local output
  output=$("${@:2}") || fail "${*:2} exited with $?"
  [[ $output == "$1" ]] || fail "${*:2} printed '$output' rather than '$1'"
}

# says STATUS PATTERN COMMAND...: the command exits with STATUS, and a line of its output or errors matches PATTERN.
says() {
  local output status=0
  output=$("${@:3}" 2>&1) || status=$?
  ((status == $1)) || fail "${*:3} exited with $status rather than $1: $output"
  grep -aqE -- "$2" <<<"$output" || fail "${*:3} did not say '$2': $output"
}

# statistic NAME COMMAND...: prints one figure of a program built with --stats, which must succeed and leak nothing.
statistic() {
  local report
  report=$("${@:2}" 2>&1 >/dev/null) || fail "${*:2} exited with $?: $report"
  [[ $report =~ \ leaked=0$ && $report =~ \ $1=([0-9]+) ]] || fail "${*:2} leaks, or does not report $1: $report"
  echo "${BASH_REMATCH[1]}"
}

# between LOW HIGH NAME COMMAND...: that figure is within these bounds.
between() {
  local figure
  figure=$(statistic "${@:3}") || exit
  ((figure >= $1 && figure <= $2)) || fail "${*:4} has $3=$figure, which is not between $1 and $2"
}
