(* RUN: check *)
type colour = Red | Green | Blue of int
type point = { x : int; y : bool; z : string }

let constructors = function Red -> 0
(* CHECK: line 5, characters 19-36: *)
(* CHECK: Warning 8 [partial-match]: this pattern-matching is not exhaustive. *)
(* CHECK: (Green|Blue _) *)

let nested = function None -> 0 | Some None -> 1
(* CHECK: Some (Some _) *)

let lists = function [] -> 0 | [ _ ] -> 1
(* CHECK: _::_::_ *)

let pairs = function true, _ -> 0 | _, true -> 1
(* CHECK: (false, false) *)

let records = function { y = true; _ } -> 0
(* CHECK: {y=false; _ } *)

let integers = function 0 | 1 | 3 -> 0
(* CHECK: not matched: *)
(* CHECK-NEXT: {{^2$}} *)

let characters = function 'a' .. 'y' -> 0
(* CHECK: 'z' *)

let strings = function "" -> 0
(* CHECK: {{^"\*"$}} *)

let arrays = function [||] -> 0 | [| _ |] -> 1
(* CHECK: [| _ ; _ |] *)

let tags : [ `A | `B of int ] -> int = function `A -> 0
(* CHECK: `B _ *)

let exceptions = function Not_found -> 0
(* CHECK: *extension* *)

let guarded = function Some n when n > 0 -> n | None -> 0
(* CHECK: Some _ *)
(* CHECK-NEXT: (However, some guarded clause may match this value.) *)

let parameter (Some x) = x
(* CHECK: {{^None$}} *)
