(* Ordinary recursion goes ten million calls deep, and an exception comes back from there. *)

let rec depth n = if n = 0 then 0 else 1 + (depth (n - 1) lxor (n land 1))
let rec fall n = if n = 0 then raise Exit else 1 + fall (n - 1)

let () =
  Printf.printf "%d\n" (depth 10_000_000);
  try print_int (fall 1_000_000) with Exit -> print_endline "back"
