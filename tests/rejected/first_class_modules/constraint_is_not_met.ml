module type S = sig type t end
let m : (module S with type t = int) =
  (module struct type t = bool end)

(* CHECK: line 3, *)
(* CHECK: Type declarations do not match *)
