module type A = sig val x : int val y : string end
module type B = sig val y : string val x : int end
let f (m : (module A)) : (module B) = m

(* CHECK: line 3, *)
(* CHECK: expected of type (module B) *)
