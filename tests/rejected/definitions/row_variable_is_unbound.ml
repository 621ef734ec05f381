type t = [> `A ]

(* CHECK: line 1, *)
(* CHECK: A type variable is unbound *)
