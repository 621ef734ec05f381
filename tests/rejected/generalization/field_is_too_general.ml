type id = { id : 'a. 'a -> 'a }
let wrap f =
  { id = f }

(* CHECK: line 3, *)
(* CHECK: This field value has type *)
