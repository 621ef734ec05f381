(* A stack is a list, top first, and its length. *)

type 'a t = { mutable items : 'a list; mutable length : int }

exception Empty

let create () = { items = []; length = 0 }
let copy stack = { items = stack.items; length = stack.length }
let length stack = stack.length
let is_empty stack = stack.length = 0

let clear stack =
  stack.items <- [];
  stack.length <- 0

let push x stack =
  stack.items <- x :: stack.items;
  stack.length <- stack.length + 1

let pop stack =
  match stack.items with
  | [] -> raise Empty
  | x :: rest ->
      stack.items <- rest;
      stack.length <- stack.length - 1;
      x

let pop_opt stack = if is_empty stack then None else Some (pop stack)
let drop stack = ignore (pop stack)
let top stack = match stack.items with [] -> raise Empty | x :: _ -> x
let top_opt stack = match stack.items with [] -> None | x :: _ -> Some x
let iter f stack = List.iter f stack.items
let fold f acc stack = List.fold_left f acc stack.items
let to_seq stack = List.to_seq stack.items
let add_seq stack seq = Seq.iter (fun x -> push x stack) seq

let of_seq seq =
  let stack = create () in
  add_seq stack seq;
  stack
