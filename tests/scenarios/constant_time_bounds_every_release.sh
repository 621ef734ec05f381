# shellcheck shell=bash
# In constant-time mode no operation frees or visits more than a few blocks, and garbage still does not pile up.
figure() { sed -n "s/.* $1=\([0-9]*\).*/\1/p" figures; }

cat >tree.ml <<'END'
type tree = Leaf | Node of tree * int * tree
let rec build n = if n = 0 then Leaf else Node (build (n / 2), n, build ((n - 1) / 2))
let rec size = function Leaf -> 0 | Node (left, _, right) -> size left + 1 + size right
let () = for _ = 1 to 2 do print_int (size (Sys.opaque_identity (build 10_000_000))) done
END
prints 1000000010000000 percaml run --stats tree.ml 2>figures
(($(figure longest_release) >= 10000000)) || fail "eager counting should free the tree at once: $(<figures)"
prints 1000000010000000 percaml run --memory=constant-time --stats tree.ml 2>figures
(($(figure longest_release) <= 16 && $(figure leaked) == 0)) || fail "$(<figures)"
(($(figure peak_bytes) < 32 * 10001000)) || fail "the heap grew while there was garbage: $(<figures)"

# Wide blocks, a dead array of many children, and large strings that only dead cells refer to.
cat >mixed.ml <<'END'
type wide = { a : int list; b : int list; c : float; d : string; e : bool; mutable f : wide option; g : int; h : int }
let make n f = { a = [ n ]; b = [ n; n ]; c = float n; d = String.make 10_000 'x'; e = n land 1 = 0; f; g = n; h = -n }
let () =
  let total = ref 0 in
  for round = 1 to 200 do
    let all = Sys.opaque_identity (Array.init 100 (fun n -> make n None)) in
    all.(7).f <- Some { (make round None) with h = 1 };
    total := !total + Hashtbl.hash all.(7) + compare all.(3) all.(4) + List.length (List.init 1000 Fun.id)
  done;
  print_int !total
END
answer=$(percaml run -O0 mixed.ml)
for options in --cell-size=32 '--cell-size=48 -O0 --check-heap' --cell-size=128; do
  # shellcheck disable=SC2086 # several options
  prints "$answer" percaml run --memory=constant-time $options --verify-ir --stats mixed.ml 2>figures
  (($(figure longest_release) <= 16 && $(figure leaked) == 0 && $(figure peak_bytes) < 4000000)) || fail "$(<figures)"
done
in_little_memory() (ulimit -v 150000 && "$@")
percaml build --memory=constant-time mixed.ml
prints "$answer" in_little_memory ./mixed

echo 'let () = print_int (Domain.join (Domain.spawn (fun () -> 1)))' >domains.ml
echo 'let () = Gc.finalise (fun _ -> print_string "gone") (ref Sys.argv)' >finaliser.ml
echo 'let () = print_int (Weak.length (Weak.create 1))' >weak.ml
for file in domains.ml finaliser.ml weak.ml; do
  says 2 'cannot serve domains, finalisers or weak pointers' percaml run --memory=constant-time $file
done
says 2 'goes with neither the interpreter' percaml run --memory=constant-time --interpret tree.ml
says 2 'Unknown cell size 20' percaml run --memory=constant-time --cell-size=20 tree.ml

needs "${OCAMLOPT:-ocamlopt}"
RUNS=1 says 0 '^constant-time( +[0-9.]+){3}$' "$PERCAML_SOURCE/scripts/latency" 1000
