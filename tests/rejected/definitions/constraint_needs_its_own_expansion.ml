type 'a t = 'b constraint 'a = 'b list
type u = u t

(* CHECK: line 2, *)
(* CHECK: is cyclic: it must be expanded to check the constraint of t *)
