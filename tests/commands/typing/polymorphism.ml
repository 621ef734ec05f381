(* RUN: check --print-types *)

(* CHECK: val covariant : 'a list *)
let covariant = List.rev []

(* CHECK: val matched : int * string *)
let matched = match fun x -> x with id -> (id 1, id "one")

type identity = { apply : 'a. 'a -> 'a }

(* CHECK: val twice : identity -> int * bool *)
let twice { apply } = (apply 1, apply true)

type 'a nested = Flat of 'a | Pairs of ('a * 'a) nested

(* CHECK: val depth : 'a nested -> int *)
let rec depth : 'a. 'a nested -> _ = function Flat _ -> 0 | Pairs inner -> 1 + deeper inner
and deeper inner = depth inner

(* CHECK: val unwrap : 'a -> [> `Some of 'a ] -> 'a *)
let unwrap : 'a. 'a -> [> `Some of 'a ] -> 'a = fun default -> function `Some x -> x | _ -> default

module Colour = struct type t = Red | Green end

(* The annotation of a later function chooses the constructor. *)
(* CHECK: val start : unit -> bool *)
let rec start () = is_red Red
and is_red (colour : Colour.t) = colour = Red

let step ?(by = 1) n = n + by

(* CHECK: val stepped : int list *)
let stepped = List.map step [ 1; 2 ]

(* CHECK: val widen : [< `A | `B ] list -> [ `A | `B ] list *)
let widen tags = (tags :> [ `A | `B ] list)
