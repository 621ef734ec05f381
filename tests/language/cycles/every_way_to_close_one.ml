(* Each function leaves cyclic garbage of another form, while one cycle stays in use across the collections. *)

type node = { label : string; mutable links : node list }
type slot = Vacant | Row of slot array
type knot = Loose | Tied of knot Atomic.t
type stream = Next of int * stream Lazy.t
type job = { queue : job Queue.t }
type scope = { names : (string, scope) Hashtbl.t }

exception Carrier of (unit -> unit) ref

let ring size =
  let nodes = List.init size (fun i -> { label = string_of_int i; links = [] }) in
  List.iter (fun node -> node.links <- nodes) nodes;
  List.hd nodes

let through_closure n =
  let self = ref Fun.id in
  (self := fun k -> if k = 0 then n else !self (k - 1));
  !self 3

let through_partial_application n =
  let self = ref succ in
  self := Sys.opaque_identity (fun cell k -> if k = 0 then n else !cell (k - 1)) self;
  !self 3

let through_array n =
  let row = Array.make 40 Vacant in
  row.(n mod 40) <- Row row;
  let other = Array.make 2 Vacant in
  Array.fill other 0 1 (Row other);
  Array.length (Sys.opaque_identity row) + Array.length other

let through_atomic n =
  let cell = Atomic.make Loose in
  Atomic.set cell (Tied cell);
  n

let through_lazy n =
  let rec stream = lazy (Next (n, stream)) in
  match Lazy.force stream with Next (n, _) -> n

let through_let_rec n =
  let rec odd = n :: even and even = (n + 1) :: odd in
  List.nth odd 5

let through_collections n =
  let job = { queue = Queue.create () } and scope = { names = Hashtbl.create 1 } in
  Queue.add job job.queue;
  Hashtbl.add scope.names "self" scope;
  n + Queue.length job.queue + Hashtbl.length scope.names

let through_exception n =
  let cell = ref ignore in
  (try raise (Carrier cell) with Carrier caught as failure -> caught := fun () -> raise failure);
  n

(* The collection happens while the old record's memory waits to be used for the new one. *)
let[@inline never] relabel node =
  let links = node.links in
  Gc.full_major ();
  { label = string_of_int (List.length links); links }

let () =
  let kept = ring 5 in
  let ways =
    [ through_closure; through_partial_application; through_array; through_atomic; through_lazy; through_let_rec;
      through_collections; through_exception; (fun n -> List.length (ring n).links) ]
  in
  for n = 1 to 3 do
    List.iter (fun way -> Printf.printf "%d " (way n)) ways;
    print_endline (relabel { label = string_of_int n; links = [ ring n; kept ] }).label
  done;
  List.iter (fun node -> Printf.printf "%s:%d " node.label (List.length node.links)) kept.links
