module F (X : sig type t val v : t end) = struct let v = X.v end
module M = F (struct type t = A let v = A end)

(* CHECK: line 2, *)
(* CHECK: cannot be eliminated *)
