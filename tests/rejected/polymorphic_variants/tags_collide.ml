type t = [ `jagJhn | `oZshTt ]

(* CHECK: line 1, *)
(* CHECK: have the same hash value *)
