# shellcheck shell=bash
# Gigabytes of cyclic garbage fit in 100 MB, in one domain or two, and only a program that needs the collector has it.

cat >rings.ml <<'END'
type node = { id : int; mutable previous : node; mutable next : node }

let ring size =
  let rec first = { id = 0; previous = first; next = first } in
  for id = 1 to size - 1 do
    let node = { id; previous = first.previous; next = first } in
    node.previous.next <- node;
    first.previous <- node
  done;
  first

let churn rounds =
  let kept = ring 1000 and sum = ref 0 in
  for _ = 1 to rounds do sum := !sum + (ring 100).previous.id done;
  !sum + kept.previous.id

let rec peak channel =
  match Scanf.sscanf_opt (input_line channel) "VmHWM: %d" Fun.id with Some size -> size | None -> peak channel

let report sum megabytes = Printf.printf "%d %b" sum (peak (open_in "/proc/self/status") < megabytes * 1000)
END
{ cat rings.ml && echo 'let () = report (churn 700_000) 100'; } >one.ml
prints '69300999 true' percaml run one.ml
{ cat rings.ml && echo 'let () = let other = Domain.spawn (fun () -> churn 150_000) in
  let mine = churn 150_000 in report (mine + Domain.join other) 200'; } >two.ml
prints '29701998 true' percaml run two.ml

# The rings become shared, and each is garbage once its domain has been joined.
{ cat rings.ml && echo 'let () = let sum = ref 0 in
  for _ = 1 to 200 do let r = ring 50_000 in sum := !sum + Domain.join (Domain.spawn (fun () -> r.previous.id)) done;
  report !sum 100'; } >shared.ml
prints '9999800 true' percaml run shared.ml

{ cat rings.ml && echo 'let () = print_int (churn 10)'; } >few.ml
says 0 ' leaked=0$' percaml run --stats few.ml
says 0 ' leaked=2000$' percaml run --stats --no-cycle-collector few.ml

cat >acyclic.ml <<'END'
type account = { mutable history : string list }

let () =
  let table = Hashtbl.create 1 and queue = Queue.create () and accounts = Array.init 3 (fun _ -> { history = [] }) in
  Array.iteri (fun i account -> account.history <- string_of_int i :: account.history; Queue.add account queue) accounts;
  Queue.iter (fun account -> Hashtbl.replace table account.history account) queue;
  Printf.printf "%d\n" (Hashtbl.length table)
END
percaml build --emit=llvm few.ml acyclic.ml -o both.ll
grep -q pc_collect both.ll || fail "a program with cycles has no collector"
for source in acyclic.ml "$PERCAML_SOURCE"/benchmarks/perceus/*.ml; do
  percaml build --emit=llvm "$source" -o program.ll
  if grep -q pc_collect program.ll; then fail "$source has a collector"; fi
done
