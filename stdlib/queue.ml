(* A queue is a chain of cells from the oldest to the newest. [last] is cleared with the last element, so an empty queue
   keeps nothing alive. *)

type 'a chain = End | Cell of { item : 'a; mutable next : 'a chain [@percaml.acyclic] }
type 'a t = { mutable length : int; mutable first : 'a chain; mutable last : 'a chain }

exception Empty

let create () = { length = 0; first = End; last = End }
let length queue = queue.length
let is_empty queue = queue.length = 0

let clear queue =
  queue.length <- 0;
  queue.first <- End;
  queue.last <- End

let[@inline] attach queue first last count =
  (match queue.last with End -> queue.first <- first | Cell cell -> cell.next <- first);
  queue.last <- last;
  queue.length <- queue.length + count

let add item queue =
  let cell = Cell { item; next = End } in
  attach queue cell cell 1

let push = add

let transfer source target =
  if source.length > 0 then begin
    attach target source.first source.last source.length;
    clear source
  end

let take queue =
  match queue.first with
  | End -> raise Empty
  | Cell { item; next } ->
      queue.first <- next;
      queue.length <- queue.length - 1;
      if queue.length = 0 then queue.last <- End;
      item

let pop = take
let take_opt queue = if is_empty queue then None else Some (take queue)
let drop queue = ignore (take queue)
let peek queue = match queue.first with End -> raise Empty | Cell { item; _ } -> item
let top = peek
let peek_opt queue = match queue.first with End -> None | Cell { item; _ } -> Some item
let rec fold_chain f acc = function End -> acc | Cell { item; next } -> fold_chain f (f acc item) next
let fold f acc queue = fold_chain f acc queue.first
let iter f queue = fold (fun () item -> f item) () queue

let rec chain_to_seq chain () =
  match chain with End -> Seq.Nil | Cell { item; next } -> Seq.Cons (item, chain_to_seq next)

let to_seq queue = chain_to_seq queue.first
let add_seq queue seq = Seq.iter (fun item -> add item queue) seq

let of_seq seq =
  let queue = create () in
  add_seq queue seq;
  queue

let copy queue =
  let result = create () in
  iter (fun item -> add item result) queue;
  result
