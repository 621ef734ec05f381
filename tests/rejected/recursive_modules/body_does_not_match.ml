module rec A : sig val f : int -> int end = struct
  let f x = string_of_int (A.f x)
end

(* CHECK: lines 1-3, *)
(* CHECK: Values do not match *)
