(* Each application of a functor has its own state, effects and exceptions; applicative ones share their types. *)

module type MONOID = sig type t val name : string val zero : t val add : t -> t -> t end

module Sum = struct type t = int let name = "sum" let zero = 0 let add = ( + ) end
module Product = struct type t = float let name = "product" let zero = 1. let add = ( *. ) end

module Fold (M : MONOID) = struct
  let () = print_endline ("applied to " ^ M.name)
  let calls = ref 0

  exception Nothing

  let all = function [] -> raise Nothing | list -> incr calls; List.fold_left M.add M.zero list
end

module Both (A : MONOID) (B : MONOID) : MONOID with type t = A.t * B.t = struct
  type t = A.t * B.t

  let name = A.name ^ " and " ^ B.name
  let zero = (A.zero, B.zero)
  let add (a, b) (c, d) = (A.add a c, B.add b d)
end

module Square (F : functor (A : MONOID) (B : MONOID) -> MONOID with type t = A.t * B.t) (M : MONOID) = F (M) (M)
module With_sum = Both (Sum)
module First = Fold (Sum)
module Second = Fold (Sum)
module Pairs = Fold (With_sum (Product))
module Squares = Fold (Square (Both) (struct include Product let name = print_endline "argument"; "p" end))
module _ = Fold (Product)

module Symbols () : sig type t val fresh : unit -> t val number : t -> int end = struct
  type t = int

  let last = ref 0
  let fresh () = incr last; !last
  let number t = t
end

module S1 = Symbols ()
module S2 = Symbols ()
module Ints = Set.Make (Int)

let size (set : Set.Make(Int).t) = Ints.cardinal set

let offset_sum offset list =
  let module F = Fold (struct include Sum let name = string_of_int offset let zero = offset end) in
  F.all list + !F.calls

let () =
  let sum = First.all [ 1; 2 ] + First.all [ 3 ] in
  Printf.printf "%d %d %d\n" sum !First.calls !Second.calls;
  (try ignore (First.all []) with Second.Nothing -> print_endline "second" | First.Nothing -> print_endline "first");
  let n, x = Pairs.all [ (1, 2.); (3, 4.) ] and y, _ = Squares.all [ (2., 0.); (5., 0.) ] in
  Printf.printf "%d %g %g\n" n x y;
  ignore (S1.fresh ());
  Printf.printf "%d %d\n" S1.(number (fresh ())) S2.(number (fresh ()));
  let module Again = Set.Make (Int) in
  Printf.printf "%d\n" (size (Again.of_list [ 1; 2; 1 ]));
  List.iter (fun offset -> Printf.printf "%d\n" (offset_sum offset [ 1 ])) [ 10; 20 ]
