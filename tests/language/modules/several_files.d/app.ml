(* The files are initialised in the order of their dependencies, not of their names. *)

open Units

let () =
  let stock = Inventory.(empty |> add "rope" (metres 2.5) |> add "wire" (metres 4.) |> add "rope" (metres 1.)) in
  List.iter
    (fun name ->
      match Inventory.find name stock with
      | length -> print_endline (show length)
      | exception (Inventory.Missing _ as e) -> print_endline (Printexc.to_string e))
    [ "rope"; "chain" ];
  Printf.printf "%d\n" !made
