type 'a t = 'b constraint 'a = 'b list
type u = u t

(* CHECK: line 2, *)
(* CHECK: is cyclic or too deep: checking the constraint of t needs more than 10000 expansions *)
