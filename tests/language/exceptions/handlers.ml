(* Raising through frames that hold live data, re-raising, and the scope of [match ... with exception]. *)

exception Found of string list * float
exception Detailed of { code : int; mutable trail : string list }
exception Same = Not_found

let rec descend depth held =
  let mine = string_of_int depth :: held in
  if depth = 0 then raise (Found (mine, 0.5)) else List.length (descend (depth - 1) mine :: [ List.length mine ])

let rec annotate depth =
  if depth = 0 then raise (Detailed { code = 7; trail = [] })
  else try annotate (depth - 1) with Detailed d as e -> d.trail <- string_of_int depth :: d.trail; raise e

let lookup key =
  match List.assoc key [ (1, Some "one"); (2, None); (3, Some "") ] with
  | Some "" -> raise Not_found
  | Some name -> name
  | None | (exception Same) -> "nothing"

let () =
  (try ignore (descend 4 []) with Found (path, x) -> Printf.printf "%s %g\n" (String.concat "" path) x);
  (try annotate 3 with Detailed { code; trail } -> Printf.printf "%d %s\n" code (String.concat "" trail));
  List.iter (fun key -> print_endline (try lookup key with Not_found -> "escaped")) [ 1; 2; 3; 4 ];
  (try try failwith "inner" with Failure m when m = "other" -> () | Not_found -> () with Failure m -> print_endline m);
  (try try raise Exit with Exit -> invalid_arg "from the handler" with Invalid_argument m -> print_endline m);
  (try Fun.protect ~finally:(fun () -> print_string "finally ") (fun () -> raise_notrace Exit)
    with _ -> print_endline "out");
  let results = List.map (fun n -> try Ok (10 / n) with e -> Error e) [ 5; 0 ] in
  List.iter (function Ok n -> print_int n | Error e -> print_endline (Printexc.to_string e)) results;
  List.iter (fun e -> print_endline (Printexc.to_string e)) [ Same; Found ([], 1.5); Failure "a\"b"; Exit ]
