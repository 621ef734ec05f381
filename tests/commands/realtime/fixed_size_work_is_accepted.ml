(* RUN: run -O0 --memory=constant-time *)
module Scores = Map.Make (Int)

let add bonus scores key = Scores.update key (fun old -> Some (bonus + Option.value old ~default:0)) scores

let step history bonus keys =
  history.(0) <- sqrt (float bonus);
  if keys = [] then invalid_arg "step";
  List.fold_left (add bonus) Scores.empty (List.map (fun key -> key + bonus) keys)
[@@realtime]

let () = Scores.iter (Printf.printf "%d:%d ") (step [| 0. |] 10 [ 1; 2; 1 ])

(* CHECK: 11:20 12:10 *)
