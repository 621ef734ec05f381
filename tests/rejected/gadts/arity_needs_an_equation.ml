type (_, _) eq = Refl : ('a, 'a) eq
let f : type a. (a, int -> int) eq -> a =
 fun Refl x -> x

(* CHECK: line 3, *)
(* CHECK: syntactic arguments *)
