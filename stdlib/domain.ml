type id = int

external start : (unit -> unit) -> id = "pc_domain_spawn" [@@percaml.calls]
external await : id -> unit = "pc_domain_await" [@@noalloc]
external self : unit -> id = "pc_domain_self" [@@noalloc]
external self_index : unit -> int = "pc_domain_self_index" [@@noalloc]
external cpu_relax : unit -> unit = "pc_domain_relax" [@@noalloc]
external recommended_domain_count : unit -> int = "pc_domain_recommended_count" [@@noalloc]

let is_main_domain () = self () = 0

module DLS = struct
  type 'a key = { index : int; initial : unit -> 'a }

  (* A domain's one array holds the values of all keys, so it is read at the type of each. *)
  external slots : unit -> 'a option array = "pc_domain_locals" [@@noalloc]
  external set_slots : 'a option array -> unit = "pc_domain_set_locals" [@@noalloc]

  let[@inline] find key =
    let slots = slots () in
    if key.index < Array.length slots then Array.unsafe_get slots key.index else None

  let set key value =
    let old = slots () in
    if key.index >= Array.length old then set_slots (Array.append old (Array.make (key.index + 1) None));
    (slots ()).(key.index) <- Some value

  let[@inline never] initialize key =
    let value = key.initial () in
    match find key with
    | Some set_meanwhile -> set_meanwhile
    | None ->
        set key value;
        value

  let get key = match find key with Some value -> value | None -> initialize key
  let key_count = Atomic.make 0

  (* Each runs in the parent, and gives what the child runs to take its value. The newest comes first. *)
  let bequests : (unit -> unit -> unit) list Atomic.t = Atomic.make []

  let rec add_bequest bequest =
    let seen = Atomic.get bequests in
    if not (Atomic.compare_and_set bequests seen (bequest :: seen)) then add_bequest bequest

  let new_key ?split_from_parent initial =
    let key = { index = Atomic.fetch_and_add key_count 1; initial } in
    (match split_from_parent with
    | None -> ()
    | Some split ->
        add_bequest (fun () ->
            let value = split (get key) in
            fun () -> set key value));
    key
end

let exit_actions : (unit -> unit) list DLS.key = DLS.new_key (fun () -> [])

let rec run_exit_actions () =
  match DLS.get exit_actions with
  | [] -> ()
  | action :: rest ->
      DLS.set exit_actions rest;
      action ();
      run_exit_actions ()

let at_exit action =
  if is_main_domain () then do_domain_local_at_exit := run_exit_actions;
  DLS.set exit_actions (action :: DLS.get exit_actions)

(* [None] once a domain has been spawned; until then there is nobody to race with. *)
let first_spawn_actions : (unit -> unit) list option ref = ref (Some [])

let before_first_spawn action =
  match !first_spawn_actions with
  | Some actions -> first_spawn_actions := Some (action :: actions)
  | None -> invalid_arg "first domain already spawned"

let prepare_first_spawn () =
  match !first_spawn_actions with
  | None -> ()
  | Some actions ->
      first_spawn_actions := None;
      do_domain_local_at_exit := run_exit_actions;
      List.iter (fun action -> action ()) (List.rev actions)

type 'a outcome = Running | Returned of 'a | Raised of exn
type 'a t = { id : id; outcome : 'a outcome Atomic.t }

let attempt compute = match compute () with result -> Returned result | exception failure -> Raised failure

let spawn compute =
  prepare_first_spawn ();
  let inheritance = List.map (fun bequest -> bequest ()) (Atomic.get DLS.bequests) in
  let outcome = Atomic.make Running in
  let live () =
    List.iter (fun take -> take ()) inheritance;
    let computed = attempt compute in
    match (computed, attempt run_exit_actions) with
    | Returned _, Raised failure -> Atomic.set outcome (Raised failure)
    | _ -> Atomic.set outcome computed
  in
  { id = start live; outcome }

let get_id domain = domain.id

let join domain =
  await domain.id;
  match Atomic.get domain.outcome with
  | Returned result -> result
  | Raised failure -> raise failure
  | Running -> assert false
