type 'a t = [ `A of 'a list t ]

(* CHECK: line 1, *)
(* CHECK: not regular *)
