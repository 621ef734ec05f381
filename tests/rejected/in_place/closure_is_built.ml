let adder n = Sys.opaque_identity (fun x -> x + n) [@@in_place]
(* CHECK: line 1, *)
(* CHECK: the closure is fresh *)
