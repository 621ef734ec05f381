type box = Box : 'a -> box
let (Box x) = Box 1

(* CHECK: line 2, *)
(* CHECK: Existential types are not allowed *)
