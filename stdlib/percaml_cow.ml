(* A pointer is an object and a label, and a label stands for one graph. A deep copy freezes the objects that it
   reaches and returns the same object under a new label. Writing to a frozen object makes a copy, which the label's
   memo records, so that the other pointers of that graph find it.

   - An object that is not frozen belongs to one label. A frozen one leads only to frozen ones.
   - An edge within a graph has no label: it takes that of the pointer through which it is read. So a memo does not keep
     its own label alive.
   - [make] has no context to take a label from. It uses that of a pointer in the payload, or else an unforked one,
     which merges into the first other label that it is linked with.
   - An edge between two forked labels is a cross reference. One label cannot describe a copy of that, so no object
     with such an edge is ever frozen: the deep copy is finished eagerly. *)

module Memo = Map.Make (Int)

type node = {
  mutable template : Obj.t;  (** the payload, with a hole for each edge *)
  mutable edges : edge array;
  mutable frozen : bool;
  mutable identity : identity;
  mutable copies : (label * node) list;  (** empty, except during an eager copy *)
}

and edge = Inner of node | Cross of pointer

(* A memo holds the key, never the node. The token has a second reference for as long as the node is alive. *)
and identity = Anonymous | Keyed of key * token
and key = { id : int; mutable token : token }
and token = unit ref

and label = {
  mutable merged_into : label option;
  mutable forked : bool;  (** whether it has been the source or the result of a lazy copy *)
  mutable memo : (key * node) Memo.t;
  mutable written : node list;  (** the values of the memo that may not be frozen *)
  mutable until_sweep : int;
}

and pointer = {
  marker : token;  (** tells a pointer from other data; it must be the first field *)
  mutable target : node;
  mutable label : label;
  mutable single : bool;  (** whether nothing else in its graph leads to the target *)
}

type 'a t = pointer
type strategy = Eager | Lazy | Lazy_single_reference

external claim : 'a -> bool * 'a = "%claim"
external split : token -> Obj.t -> Obj.t * pointer array = "pc_cow_split"
external join : Obj.t -> pointer array -> Obj.t = "pc_cow_join"

let new_node template edges = { template; edges; frozen = false; identity = Anonymous; copies = [] }
let new_label () = { merged_into = None; forked = false; memo = Memo.empty; written = []; until_sweep = 1 }
let marker = ref ()
let no_node = new_node (Obj.repr ()) [||]
let last_id = ref 0

(* Labels and memos *)

let rec resolve label =
  match label.merged_into with
  | None -> label
  | Some other ->
      let root = resolve other in
      if root != other then label.merged_into <- Some root;
      root

let label_of pointer =
  pointer.label <- resolve pointer.label;
  pointer.label

(* The paper's Pull: the latest version of a node under a label. *)
let rec pull label node =
  match node.identity with
  | Anonymous -> node
  | Keyed (key, _) -> ( match Memo.find_opt key.id label.memo with Some (_, copy) -> pull label copy | None -> node)

let target_of pointer =
  pointer.target <- pull (label_of pointer) pointer.target;
  pointer.target

let key_of node =
  match node.identity with
  | Keyed (key, _) -> key
  | Anonymous ->
      incr last_id;
      let key = { id = !last_id; token = ref () } in
      node.identity <- Keyed (key, key.token);
      key

let is_dead key =
  let token = key.token in
  key.token <- marker;
  let unique, token = claim token in
  key.token <- token;
  unique

(* Forgets the nodes that have died, and skips the versions in the middle of a chain so that they die too. *)
let sweep label =
  let refresh _ (key, copy) = if is_dead key then None else Some (key, pull label copy) in
  label.memo <- Memo.filter_map refresh label.memo;
  label.written <- Memo.fold (fun _ (_, copy) others -> if copy.frozen then others else copy :: others) label.memo [];
  label.until_sweep <- (Memo.cardinal label.memo / 2) + 1

let remember label node copy =
  let key = key_of node in
  label.memo <- Memo.add key.id (key, copy) label.memo;
  label.written <- copy :: label.written;
  label.until_sweep <- label.until_sweep - 1;
  if label.until_sweep = 0 then sweep label

(* Reading and writing *)

let follow label = function Inner target -> { marker; target; label; single = false } | Cross pointer -> pointer

let get (pointer : 'a t) : 'a =
  let node = target_of pointer in
  if Array.length node.edges = 0 then Obj.obj node.template
  else Obj.obj (join node.template (Array.map (follow pointer.label) node.edges))

let edge_from holder pointer =
  let home = resolve holder and away = label_of pointer in
  pointer.single <- false;
  if home != away && home.forked && away.forked then Cross pointer
  else begin
    if home != away then if home.forked then away.merged_into <- Some home else home.merged_into <- Some away;
    Inner (target_of pointer)
  end

let make (payload : 'a) : 'a t =
  let template, pointers = split marker (Obj.repr payload) in
  let label = if Array.length pointers = 0 then new_label () else label_of pointers.(0) in
  { marker; target = new_node template (Array.map (edge_from label) pointers); label; single = true }

(* The paper's Get: makes the target writable. A node that only this pointer holds is thawed instead of copied. *)
let unfreeze_target pointer =
  let node = pointer.target in
  pointer.target <- no_node;
  match claim node with
  | true, node ->
      node.frozen <- false;
      node.identity <- Anonymous;
      pointer.target <- node
  | false, node ->
      pointer.target <- new_node node.template node.edges;
      if not pointer.single then remember pointer.label node pointer.target

let set (pointer : 'a t) (payload : 'a) =
  let template, pointers = split marker (Obj.repr payload) in
  let edges = Array.map (edge_from pointer.label) pointers in
  if (target_of pointer).frozen then unfreeze_target pointer;
  pointer.target.template <- template;
  pointer.target.edges <- edges

(* Copying *)

(* The paper's Freeze, on the nodes of [pending] and all that they reach. At a cross reference it thaws what it has
   frozen, and returns [false]. *)
let rec freeze newly_frozen pending =
  match pending with
  | [] -> true
  | Cross _ :: _ ->
      List.iter (fun node -> node.frozen <- false) newly_frozen;
      false
  | Inner node :: pending when node.frozen -> freeze newly_frozen pending
  | Inner node :: pending ->
      node.frozen <- true;
      freeze (node :: newly_frozen) (Array.fold_right List.cons node.edges pending)

(* The paper's Finish. One node may stand for several objects, one for each label under which it is reached. *)
let eager_copy pointer =
  let visited = ref [] and unfinished = Stack.create () in
  let copy_of label node =
    match List.assq_opt label node.copies with
    | Some copy -> copy
    | None ->
        let copy = new_node node.template node.edges in
        node.copies <- (label, copy) :: node.copies;
        visited := node :: !visited;
        Stack.push (label, copy) unfinished;
        copy
  in
  let copy_of_target pointer = copy_of (label_of pointer) (target_of pointer) in
  let target = copy_of_target pointer in
  while not (Stack.is_empty unfinished) do
    let label, copy = Stack.pop unfinished in
    let copy_edge = function Inner node -> copy_of label (pull label node) | Cross other -> copy_of_target other in
    copy.edges <- Array.map (fun edge -> Inner (copy_edge edge)) copy.edges
  done;
  List.iter (fun node -> node.copies <- []) !visited;
  { marker; target; label = new_label (); single = false }

(* What has been written through the memo is frozen too: a frozen node may lead there, and the new label shares it. *)
let lazy_copy pointer =
  let target = target_of pointer and label = label_of pointer in
  if freeze [] (Inner target :: List.rev_map (fun node -> Inner node) label.written) then begin
    label.forked <- true;
    label.written <- [];
    { pointer with label = { label with merged_into = None } }
  end
  else eager_copy pointer

let deep_copy_with strategy pointer =
  match strategy with
  | Eager -> eager_copy pointer
  | Lazy_single_reference -> lazy_copy pointer
  | Lazy ->
      pointer.single <- false;
      lazy_copy pointer

let deep_copy pointer = lazy_copy pointer
