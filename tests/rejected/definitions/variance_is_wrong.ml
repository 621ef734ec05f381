type +'a t = { mutable content : 'a }

(* CHECK: line 1, *)
(* CHECK: expected to be covariant *)
