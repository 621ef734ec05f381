(* RUN: not ir --after lower *)
module rec A : sig val x : int end = struct let x = B.x end
and B : sig val x : int end = struct let x = A.x end

(* CHECK: line 2, *)
(* CHECK: Error: Cannot safely evaluate the definition of the recursively-defined module A *)
