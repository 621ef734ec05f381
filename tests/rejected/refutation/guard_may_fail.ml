(* CHECK: line 3, characters 37-38: *)
(* CHECK: Error: This match case could not be refuted. *)
let f = function () when true -> 1 | _ -> .
