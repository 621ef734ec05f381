(* Once the closure is known, its application becomes a call and an application, which share the handler. *)

let compose f g = let h x = g (f x) in h
let attempt f a = try f a 1 with Failure text -> String.length text | _ -> -1

let rec retry f = function
  | [] -> attempt f 0
  | n :: rest -> attempt f n + retry f rest

let () =
  let check n = if n < 0 then failwith "negative" else n in
  let adder n = Sys.opaque_identity (fun m -> if n = 2 then raise Exit else n + m) in
  Printf.printf "%d\n" (retry (compose (Sys.opaque_identity check) (Sys.opaque_identity adder)) [ -1; 2; 30 ])
