type 'a iso = Iso : ('a -> 'b) * ('b -> 'a) -> 'a iso
let iso = Iso (Fun.id, Fun.id)
let cast : 'a 'b. 'a -> 'b =
 fun x -> match iso with Iso (into, back) -> back (into x)

(* CHECK: line 4, *)
(* CHECK: less general than *)
