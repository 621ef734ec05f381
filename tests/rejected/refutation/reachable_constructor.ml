(* CHECK: line 4, characters 43-44: *)
(* CHECK: Error: This match case could not be refuted. *)
type _ t = I : int t | J : int t | B : bool t
let f : int t -> unit = function I -> () | _ -> .
