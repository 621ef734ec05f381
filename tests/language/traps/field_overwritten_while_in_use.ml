(* A value read from a mutable place stays valid after a store or a call has replaced it there. Fresh allocations in
   between would take over its memory if it had been freed. *)

type holder = { mutable items : string list }

let fresh n = List.init 3 (fun i -> string_of_int (n + i))
let show list = ignore (Sys.opaque_identity (fresh 900)); print_endline (String.concat " " list)
let[@inline never] replace holder = holder.items <- fresh 500
let[@inline never] read_after action list = action (); show list
let global = ref (fresh 0)
let rec walk holder = function [] -> () | x :: rest -> replace holder; show [ x ]; walk holder rest

let () =
  let holder = { items = fresh 10 } in
  let old = holder.items in
  holder.items <- fresh 20;
  show old;
  read_after (fun () -> replace holder) holder.items;
  holder.items <- fresh 30;
  walk holder holder.items;
  holder.items <- fresh 40;
  (match holder with { items = first :: rest } -> replace holder; show (rest @ [ first ]) | _ -> ());
  read_after (fun () -> global := []) !global;
  let rows = [| fresh 50; fresh 60 |] in
  read_after (fun () -> Array.fill rows 0 2 []) rows.(1);
  holder.items <- holder.items;
  holder.items <- List.tl holder.items;
  show holder.items;
  let action = ref ignore in
  (action := let mine = fresh 70 in fun () -> action := ignore; show mine);
  !action ();
  global := fresh 80;
  global := List.map (fun s -> s ^ string_of_int (List.length !global)) !global;
  (try global := List.map (fun s -> if s = "813" then raise Exit else s ^ "?") !global with Exit -> ());
  show !global
