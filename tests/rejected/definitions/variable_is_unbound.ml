type 'a t =
  | A of 'b

(* CHECK: line 2, *)
(* CHECK: 'b is unbound *)
