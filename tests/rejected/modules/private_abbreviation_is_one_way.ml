module M : sig type t = private int end = struct type t = int end
let down (x : M.t) = (x :> int)
let up (n : int) : M.t = n

(* CHECK: line 3, *)
(* CHECK: expected of type M.t *)
