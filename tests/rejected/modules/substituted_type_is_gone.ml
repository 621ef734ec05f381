module type S = sig type t val v : t end
module F (X : S with type t := int) = struct
  let w : X.t = X.v
end

(* CHECK: line 3, *)
(* CHECK: Unbound type constructor X.t *)
