(* A deep copy of a cycle of objects is a cycle of its own. *)

module Cow = Percaml.Cow

type node = { value : int; next : node Cow.t option }

let rec walk pointer n = if n = 0 then pointer else walk (Option.get (Cow.get pointer).next) (n - 1)
let write pointer value = Cow.set pointer { (Cow.get pointer) with value }

let () =
  let last = Cow.make { value = 2; next = None } in
  let ring = Cow.make { value = 0; next = Some (Cow.make { value = 1; next = Some last }) } in
  Cow.set last { value = 2; next = Some ring };
  let copies = List.map (fun strategy -> Cow.deep_copy_with strategy ring) [ Eager; Lazy; Lazy_single_reference ] in
  List.iteri (fun i copy -> write (walk copy (i + 3)) 9) copies;
  write ring 5;
  ring :: copies
  |> List.iter (fun start ->
         for n = 0 to 6 do print_int (Cow.get (walk start n)).value done;
         print_newline ());
  let rec endless = last :: endless in
  try ignore (Cow.make endless) with Invalid_argument message -> print_endline message
