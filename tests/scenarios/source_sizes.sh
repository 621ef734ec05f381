# shellcheck shell=bash
# Generated code is checked without a message, and a file past a limit is refused with one that states the limit.

accept() {
  "$PERCAML" check "$1" 2>message
  diff /dev/null message
}

refuse() {
  local status=0
  "$PERCAML" check "$1" 2>message || status=$?
  ((status == 2))
  grep -q "$2" message
  (($(wc -c <message) < 2000))
}

# Prints the text $1 as many times as $2 says.
repeat() { seq "$2" | sed "s/.*/$1/" | tr -d '\n'; }

{ echo 'let l = [' && seq -f '%g;' 100000 && echo ']'; } >list.ml
accept list.ml
{ echo 'let l =' && seq -f '%g ::' 100000 && echo '[]'; } >conses.ml
accept conses.ml
{ echo 'type t =' && seq -f '| C%g' 2000 && echo 'let f = function' && seq -f '| C%g -> 1' 2000; } >variant.ml
accept variant.ml
{ echo 'let f = function' && seq -f '| %g, _ -> 1' 10000 && echo '| _, "" -> 2 | _ -> 3'; } >cases.ml
accept cases.ml
{ echo 'let () =' && seq -f 'print_int %g;' 50000; } >sequence.ml
accept sequence.ml
{ echo 'let x =' && seq -f 'let x = %g in' 50000 && echo x; } >lets.ml
accept lets.ml
{ echo 'let x =' && repeat '(' 9000 && echo 1 && repeat ')' 9000; } >nested.ml
accept nested.ml

{ echo 'let x =' && repeat '(' 20000; } >brackets.ml
refuse brackets.ml 'nested too deeply: the limit is 10000 levels'
{ echo 'let x = 0' && repeat '+1' 300000; } >chain.ml
refuse chain.ml 'nested too deeply'
{ echo 'type t = int' && repeat ' list' 20000; } >applied.ml
refuse applied.ml 'nested too deeply'
truncate -s 33M large.ml
refuse large.ml 'larger than the limit of 32 MB'
