(* Only the runtime reads and writes the field, as the first word of the block. *)
type 'a t = { mutable contents : 'a }

(* Two cells of 64 bytes never have their first words on one cache line. *)
type 'a padded = { mutable first : 'a; a : int; b : int; c : int; d : int; e : int; f : int }

external get : 'a t -> 'a = "pc_atomic_get" [@@noalloc]
external exchange : 'a t -> 'a -> 'a = "pc_atomic_exchange" [@@noalloc]
external compare_and_set : 'a t -> 'a -> 'a -> bool = "pc_atomic_compare_and_set" [@@noalloc]
external fetch_and_add : int t -> int -> int = "pc_atomic_fetch_and_add" [@@noalloc]
external of_padded : 'a padded -> 'a t = "%opaque"

let make contents = { contents }
let make_contended first = of_padded { first; a = 0; b = 0; c = 0; d = 0; e = 0; f = 0 }
let set atomic value = ignore (exchange atomic value)
let incr atomic = ignore (fetch_and_add atomic 1)
let decr atomic = ignore (fetch_and_add atomic (-1))
