# shellcheck shell=bash
# A map or a set that only a mutable place holds costs one allocation for each new key, and none for other updates.

cat >program.ml <<'END'
module M = Map.Make (Int)
module Names = Map.Make (String)
module S = Set.Make (Int)

type table = { mutable map : int M.t; mutable size : int }

let n = 20_000
let key i = i * 7919 mod n
let global = ref M.empty
let members = ref S.empty
let named = ref Names.empty
let names = Array.init n string_of_int
let buckets = Array.make 4 S.empty
let table = { map = M.empty; size = 0 }

let[@inline never] insert t k =
  t.map <- M.add k k t.map;
  t.size <- t.size + 1

let step i = function
  | "field" -> insert table (key i)
  | "global" -> global := M.add (key i) i !global
  | "strings" -> named := Names.add names.(key i) i !named
  | "set" -> members := S.add (key i) !members
  | "element" -> buckets.(i land 3) <- S.add (key i) buckets.(i land 3)
  | "update" -> global := M.update (key i) (function None -> Some 1 | Some count -> Some (count + 1)) !global
  | "remove" -> global := M.remove (key i) !global
  | "set-remove" -> members := S.remove (key i) !members
  | _ -> ()

let () =
  Array.iter (fun name -> for i = 0 to n - 1 do step i name done) Sys.argv;
  Printf.printf "%d %d %d %d %d\n" (M.cardinal table.map) (M.cardinal !global) (Names.cardinal !named)
    (S.cardinal !members) (S.cardinal buckets.(1))
END
percaml build --stats --verify-ir program.ml -o program
base=$(statistic allocations ./program)

prints '20000 20000 20000 20000 5000' ./program field global strings set element
prints '0 0 0 0 0' ./program global remove set set-remove
for steps in field global strings set element 'update update' 'global remove' 'set set-remove'; do
  read -ra arguments <<<"$steps"
  between $((base + 20000)) $((base + 20010)) allocations ./program "${arguments[@]}"
done
