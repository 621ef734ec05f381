# shellcheck shell=bash
# One program runs each operation on a unique collection. Its allocations are counted beyond those of building the
# collection, so the bounds are those of the operation alone.

cat >program.ml <<'END'
module M = Map.Make (Int)
module S = Set.Make (Int)
module Vector = Percaml.Vector
module Hash_map = Percaml.Hash_map

let n = 100_000
let key i = i * 7919 mod n
let rec repeat i f x = if i = n then x else repeat (i + 1) f (f i x)
let is name = Sys.argv.(1) = name
let only name f x = if is name then f x else x

let () =
  List.init n key
  |> only "List.map" (List.map succ)
  |> only "List.rev" List.rev
  |> only "List.filter" (List.filter (fun x -> x land 1 = 0))
  |> List.length |> print_int;
  repeat 0 (fun i -> M.add (2 * key i) i) M.empty
  |> only "Map.add" (repeat 0 (fun i -> M.add ((2 * key i) + 1) i))
  |> only "Map.add ascending" (repeat 0 (fun i -> M.add ((2 * n) + i) i))
  |> only "Map.add existing" (repeat 0 (fun i -> M.add (2 * i) 0))
  |> only "Map.map" (M.map succ)
  |> M.cardinal |> print_int;
  only "Set.add" (repeat 0 (fun i -> S.add (key i))) S.empty |> S.cardinal |> print_int;
  Vector.init n key
  |> only "Vector.set" (repeat 0 (fun i v -> Vector.set v (key i) i))
  |> only "Vector.map" (Vector.map succ)
  |> Vector.last |> print_int;
  repeat 0 (fun i -> Hash_map.add i i) Hash_map.empty
  |> only "Hash_map.add existing" (repeat 0 (fun i -> Hash_map.add (key i) i))
  |> Hash_map.cardinal |> print_int
END
percaml build --stats program.ml -o program
base=$(statistic allocations ./program nothing)

for operation in List.{map,rev,filter} Map.map Vector.{set,map} {Map,Hash_map}".add existing"; do
  between "$base" $((base + 5)) allocations ./program "$operation"
done
for operation in Map.add "Map.add ascending" Set.add; do
  between $((base + 100000)) $((base + 100005)) allocations ./program "$operation"
done
