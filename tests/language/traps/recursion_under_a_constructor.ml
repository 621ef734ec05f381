(* In [f x :: map f rest] the recursive call runs first, unless [@tail_mod_cons] says otherwise. An exception releases
   the part of the result that is already built. *)

type tree = Leaf | Node of tree * string * tree

let rec map f = function [] -> [] | x :: rest -> f x :: map f rest
let[@tail_mod_cons] rec map_forward f = function [] -> [] | x :: rest -> f x :: map_forward f rest
let rec quotients = function [] -> [] | (a, i) :: rest -> (100 / a.(i)) :: quotients rest
let rec snapshots cell n = if n = 0 then (cell := 9; []) else !cell :: snapshots cell (n - 1)
let rec labels = function [] -> raise Exit | 0 :: _ -> [] | n :: rest -> let s = string_of_int n in s :: labels rest
let rec spine n = if n = 0 then failwith "bottom" else Node (Node (Leaf, string_of_int n, Leaf), "", spine (n - 1))

let[@tail_mod_cons] rec evens = function [] -> [] | x :: rest -> x :: odds rest
and[@tail_mod_cons] odds = function [] -> raise Not_found | _ :: rest -> evens rest

let noisy n = print_int n; if n = 7 then raise Exit else string_of_int n
let attempt f = print_endline (try " " ^ String.concat "," (f ()) with e -> " " ^ Printexc.to_string e)
let numbers list = List.map string_of_int list

let () =
  List.iter (fun n -> attempt (fun () -> map noisy (List.init n succ))) [ 4; 9 ];
  List.iter (fun n -> attempt (fun () -> map_forward noisy (List.init n succ))) [ 4; 9 ];
  attempt (fun () -> numbers (quotients [ ([| 0 |], 0); ([| 1 |], 5); ([| 2 |], 0) ]));
  attempt (fun () -> numbers (snapshots (ref 1) 3));
  attempt (fun () -> labels [ 3; 2; 0 ]);
  attempt (fun () -> labels (List.init 5 succ));
  attempt (fun () -> ignore (Sys.opaque_identity (spine 5)); []);
  List.iter (fun n -> attempt (fun () -> evens (numbers (List.init n succ)))) [ 4; 5 ]
