type box = Box : 'a -> box
let unbox (Box x) = x

(* CHECK: line 2, *)
(* CHECK: would escape its scope *)
