module F (X : sig type t = private [> `A ] end) = struct
  let only_a = function `A -> 1
  let f (x : X.t) = only_a x
end

(* CHECK: line 3, *)
(* CHECK: private or universal *)
