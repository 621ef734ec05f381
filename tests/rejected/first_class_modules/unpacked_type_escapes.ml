module type S = sig type t val v : t end
let value (module M : S) = M.v

(* CHECK: line 2, *)
(* CHECK: would escape its scope *)
