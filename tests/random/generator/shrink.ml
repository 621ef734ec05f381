(* Makes a program smaller while it still fails: leaves out what is optional, and replaces an expression by the simplest
   of its type or by one of its own parts. *)

open Code

let size code = String.length (to_string code)

let rec parts_of_type t code =
  let search = function Expression (each, _) as part when each = t -> [ part ] | other -> parts_of_type t other in
  List.concat_map search (children code)

(* [fails] tells whether the whole program fails with some code in this place. *)
let rec reduce fails code =
  match code with
  | Text _ | Bind _ | Use _ | Hole _ -> code
  | Optional inner -> if fails empty then empty else Optional (reduce (fun inner -> fails (Optional inner)) inner)
  | Sequence parts -> Sequence (reduce_from_last fails (List.rev parts) [])
  | Expression (t, inner) -> (
      let candidates = Expression (t, simplest t) :: parts_of_type t code in
      match List.find_opt (fun candidate -> size candidate < size code && fails candidate) candidates with
      | Some smaller -> reduce fails smaller
      | None -> Expression (t, reduce (fun inner -> fails (Expression (t, inner))) inner))

(* Uses go before the definitions that they would keep. *)
and reduce_from_last fails earlier later =
  match earlier with
  | [] -> later
  | part :: earlier ->
      let fails_with part = fails (Sequence (List.rev_append earlier (part :: later))) in
      reduce_from_last fails earlier (reduce fails_with part :: later)

let program text_fails (program : Program.t) =
  let verdicts = Hashtbl.create 64 in
  let fails items =
    let text = Program.to_string { program with items } in
    if not (Hashtbl.mem verdicts text) then Hashtbl.add verdicts text (is_closed items && text_fails text);
    Hashtbl.find verdicts text
  in
  let rec repeat items =
    let smaller = reduce fails items in
    if size smaller < size items then repeat smaller else smaller
  in
  { program with items = repeat program.items }
