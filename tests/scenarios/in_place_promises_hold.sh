# shellcheck shell=bash
# The examples of docs/in-place.md allocate their 10,000 cells once, and the page quotes them as they are.

examples=$PERCAML_SOURCE/examples/in_place
for each in reverse:9999 zipper:100010000 splay:10000 merge_sort:5005; do
  program=$examples/${each%:*}.ml
  prints "${each#*:}" percaml run --interpret "$program"
  between 10000 10020 allocations percaml run --stats "$program"
done

# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```ocaml$/,/^```$/{/^```/d;/./p}' "$PERCAML_SOURCE/docs/in-place.md" >quoted
[[ -s quoted ]] || fail "the page quotes no code"
cat "$examples"/*.ml >written
if grep -vxF -f written quoted; then fail "these lines of the page are in no example"; fi

# What the check accepts does run without allocating.
cat >accepted.ml <<'END'
type account = { balance : float; history : int list }

let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest [@@in_place]
let rec filter p = function [] -> [] | x :: rest -> if p x then x :: filter p rest else filter p rest [@@in_place]
let by_length l = let n = List.length l in List.rev (map (fun x -> x + n) l) [@@in_place]
let nested l = List.map List.rev l [@@in_place]
let update a = { balance = a.balance *. 2.; history = List.rev a.history } [@@in_place]
let flip cell = cell := List.rev !cell [@@in_place]
let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)
let fresh () = List.init 10 Fun.id

let () =
  let cell = ref (repeat 1000 by_length (repeat 1000 (filter (fun x -> x > 2)) (fresh ()))) in
  for _ = 1 to 1000 do flip cell done;
  let account = repeat 100 update { balance = 1e-9; history = !cell } in
  print_int (List.length (List.concat (repeat 1000 nested [ account.history; fresh () ])))
END
prints 17 percaml run accepted.ml
between 20 60 allocations percaml run --stats accepted.ml

# The verdict owes nothing to the options.
echo 'let push x l = x :: l [@@in_place]' >broken.ml
for option in -O0 -O2 --disable=reuse; do
  says 2 'push is marked \[@@in_place\]' percaml build "$option" broken.ml
  prints 17 percaml run --interpret "$option" accepted.ml
done
says 0 'the Cons is fresh' percaml explain broken.ml
