(* Updates of the keys that a persistent hash map already has. *)

(* A hash trie that branches four ways. The hash is a permutation of the integers, so keys never collide. *)
type 'a map = Empty | Leaf of int * 'a | Branch of 'a map * 'a map * 'a map * 'a map

let hash key = (key lxor (key lsr 31)) * 0x2545F4914F6CDD1D
let digit key shift = (hash key lsr (61 - shift)) land 3

let rec insert key value shift map =
  match map with
  | Empty -> Leaf (key, value)
  | Leaf (other, _) when other = key -> Leaf (key, value)
  | Leaf (other, kept) -> insert key value shift (insert other kept shift (Branch (Empty, Empty, Empty, Empty)))
  | Branch (a, b, c, d) -> (
      match digit key shift with
      | 0 -> Branch (insert key value (shift + 2) a, b, c, d)
      | 1 -> Branch (a, insert key value (shift + 2) b, c, d)
      | 2 -> Branch (a, b, insert key value (shift + 2) c, d)
      | _ -> Branch (a, b, c, insert key value (shift + 2) d))

let rec total = function
  | Empty -> 0
  | Leaf (_, value) -> value
  | Branch (a, b, c, d) -> total a + total b + total c + total d

let rec fill n offset map = if n = 0 then map else fill (n - 1) offset (insert n (n + offset) 0 map)

let () =
  let rounds = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 50 in
  let rec update round map = if round > rounds then map else update (round + 1) (fill 100_000 round map) in
  Printf.printf "%d\n" (total (update 1 (fill 100_000 0 Empty)))
