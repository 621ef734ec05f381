(* A match or an assertion that fails raises with its line and column, and releases what it was given. *)

[@@@warning "-8"]

let head (x :: _) = x
let positive = function n :: _ when n > 0 -> n
let late (Some x) y = x ^ y

let attempt f =
  match f (List.init 2 (fun i -> -i)) with
  | _ -> print_endline "returned"
  | exception Match_failure (_, line, column) -> Printf.printf "match %d:%d\n" line column
  | exception Assert_failure (_, line, column) -> Printf.printf "assert %d:%d\n" line column

let () =
  attempt (fun list -> head (List.filter (( < ) 0) list));
  attempt positive;
  attempt (fun list -> let [ x ] = list in x);
  attempt (fun list -> match (list, string_of_int 1) with [], s -> s);
  attempt (fun _ -> late None);
  attempt (fun _ -> late None "y");
  attempt (fun list -> assert (List.length list = 2));
  attempt (fun list -> assert (list = []); list);
  attempt (fun list -> if list <> [] then assert false)
