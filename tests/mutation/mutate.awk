# Prints an OCaml source with one small random edit: a name, a constructor, a variant tag or a label becomes another
# one of the same file, or a literal becomes one of some type. The edit is described on standard error.
#
#   awk -v seed=N -f mutate.awk FILE.ml

function add_token(class, size) {
  tokens++
  token_class[tokens] = class
  token_line[tokens] = NR
  token_column[tokens] = column
  token_text[tokens] = substr($0, column, size)
  members[class, ++member_count[class]] = tokens
}

# The length of the token, string or bracket of a comment that starts `rest`.
function scan(rest) {
  if (in_string) {
    in_string = rest !~ /^"/
    return rest ~ /^\\/ ? 2 : 1
  }
  if (rest ~ /^\(\*/) { depth++; return 2 }
  if (depth > 0 && rest ~ /^\*\)/) { depth--; return 2 }
  if (match(rest, /^"([^"\\]|\\.)*"/) || match(rest, /^'([^'\\]|\\.[0-9a-f]*)'/) || match(rest, /^[0-9][0-9a-zA-Z_.]*/)) {
    if (depth == 0) add_token("literal", RLENGTH)
    return RLENGTH
  }
  if (rest ~ /^"/) { in_string = 1; return 1 }
  if (!match(rest, /^[`~?']?[A-Za-z_][A-Za-z0-9_']*/)) return 1
  if (depth == 0 && !(substr(rest, 1, RLENGTH) in keywords)) add_token(class_of(rest), RLENGTH)
  return RLENGTH
}

function class_of(word) {
  if (word ~ /^[a-z_]/) return "name"
  if (word ~ /^[A-Z]/) return "constructor"
  return word ~ /^[~?]/ ? "label" : substr(word, 1, 1)
}

function pick(count) { return 1 + int(rand() * count) }

# Mostly a neighbour, which is more likely to be in scope, and so to make an edit that only types can tell.
function replacement(token,    class, other, attempt) {
  class = token_class[token]
  if (class == "literal") return literals[pick(literal_count)]
  for (attempt = 0; attempt < 50; attempt++) {
    other = token + pick(60) - 45
    if (token_class[other] == class && token_text[other] != token_text[token]) return token_text[other]
  }
  return token_text[members[class, pick(member_count[class])]]
}

BEGIN {
  srand(seed)
  split("and as assert begin constraint do done downto else end exception external for fun function functor if in " \
        "include land lazy let lor lsl lsr lxor asr match mod module mutable nonrec of open private rec sig struct " \
        "then to try type val when while with", words, " ")
  for (i in words) keywords[words[i]]
  literal_count = split("0 1.5 \"s\" \"%d\" 'c' () [] None true 1L", literals, " ")
}

{
  lines[NR] = $0
  for (column = 1; column <= length($0); ) column += scan(substr($0, column))
}

END {
  token = pick(tokens)
  line = token_line[token]
  text = replacement(token)
  start = token_column[token]
  lines[line] = substr(lines[line], 1, start - 1) text substr(lines[line], start + length(token_text[token]))
  printf "line %d: %s becomes %s\n", line, token_text[token], text > "/dev/stderr"
  for (i = 1; i <= NR; i++) print lines[i]
}
