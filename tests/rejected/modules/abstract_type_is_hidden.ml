module M : sig type t val v : t end = struct type t = int let v = 1 end
let n = M.v + 1

(* CHECK: line 2, *)
(* CHECK: expected of type int *)
