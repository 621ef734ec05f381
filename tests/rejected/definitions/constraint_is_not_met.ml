type 'a t = 'b constraint 'a = 'b list
type u = int t

(* CHECK: line 2, *)
(* CHECK: should be an instance of type *)
