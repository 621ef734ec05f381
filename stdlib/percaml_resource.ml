(* The table holds the actions that have yet to run, and not the resources, whose deaths the runtime watches for. *)

type 'a t = { mutable number : int; value : 'a }

module Pending = Map.Make (Int)

let pending : (unit -> unit) Pending.t Atomic.t = Atomic.make Pending.empty
let last_number = Atomic.make 0

(* Gives the table from before. *)
let rec update change =
  let seen = Atomic.get pending in
  if Atomic.compare_and_set pending seen (change seen) then seen else update change

let run number =
  match Pending.find_opt number (update (Pending.remove number)) with Some action -> action () | None -> ()

let rec run_newest_first () =
  match Pending.max_binding_opt (Atomic.get pending) with
  | None -> ()
  | Some (number, _) ->
      run number;
      run_newest_first ()

let make ~release value =
  let number = Atomic.fetch_and_add last_number 1 in
  if number = 0 then at_exit run_newest_first;
  ignore (update (Pending.add number (fun () -> release value)));
  let resource = { number; value } in
  Gc.finalise_last (fun () -> run number) resource;
  resource

let release resource = run resource.number
let is_released resource = not (Pending.mem resource.number (Atomic.get pending))

let use resource action =
  if is_released resource then invalid_arg "Percaml.Resource.use: released";
  Fun.protect (fun () -> action resource.value) ~finally:(fun () -> ignore (Sys.opaque_identity resource))
