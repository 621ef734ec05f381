module M : sig type t = private A end = struct type t = A end
let v = M.A

(* CHECK: line 2, *)
(* CHECK: Cannot create values of the private type *)
