(* Finalisers of cyclic garbage, of a value that one brings back, and one that raises. *)

type node = { name : string; mutable next : node option }

let saved = ref None

let[@inline never] lose name register =
  let node = { name; next = None } in
  node.next <- Some node;
  register node

let[@inline never] run () =
  lose "plain" (Gc.finalise (fun node -> print_endline (Option.get node.next).name));
  Gc.full_major ();
  lose "revived" (fun node ->
      Gc.finalise (fun node -> saved := Some node) node;
      Gc.finalise_last (fun () -> print_endline "gone at last") node);
  Gc.full_major ();
  Gc.full_major ();
  print_endline (Option.get !saved).name;
  saved := None;
  Gc.full_major ();
  lose "raising" (Gc.finalise (fun node -> failwith node.name));
  (try Gc.full_major () with Failure name -> print_endline name);
  try Gc.finalise ignore 1 with Invalid_argument name -> print_endline name

let () = run ()
