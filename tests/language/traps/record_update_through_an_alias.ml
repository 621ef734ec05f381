(* [{ r with x = f r.x }] may take [r] apart early, but reads its mutable fields when OCaml does. *)

type t = { mutable before : int; items : int list; mutable after : string; fixed : string }

let show r =
  Printf.printf "%d [%s] %s %s\n" r.before (String.concat ";" (List.map string_of_int r.items)) r.after r.fixed

let make n = { before = n; items = List.init 3 (( + ) n); after = string_of_int n; fixed = "f" ^ string_of_int n }
let[@inline never] update f r = { r with items = f r.items }

let () =
  show (update (List.map succ) (make 1));
  let shared = make 2 in
  show (update List.rev shared);
  show shared;
  let meddle items = shared.before <- 77; shared.after <- string_of_int 88; List.tl items in
  show (update meddle shared);
  show shared;
  let copy = update Fun.id shared in
  copy.before <- 0;
  show shared;
  (try show (update (fun _ -> raise Exit) (make 3)) with Exit -> print_endline "released");
  let r = make 4 in
  show { r with items = r.before :: r.items; fixed = r.fixed ^ string_of_int (List.length r.items) }
