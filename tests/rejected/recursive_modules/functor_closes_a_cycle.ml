module type T = sig type t end
module Fix (F : T -> T) = struct module rec X : (T with type t = F(X).t) = F (X) end
module Id (X : T) = struct type t = X.t end
module Loop = Fix (Id)

(* CHECK: line 4, *)
(* CHECK: is cyclic *)
