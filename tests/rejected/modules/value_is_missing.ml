module M : sig val x : int val y : int end =
struct
  let x = 1
end

(* CHECK: lines 2-4, *)
(* CHECK: The value y is required but not provided *)
