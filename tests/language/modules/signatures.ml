(* Structures seen through signatures: abstraction, private types, reordering, [include], [open] and aliases. *)

module type COUNTER = sig
  type t

  exception Overflow of t

  val show : t -> string
  val next : t -> t
  val zero : t
end

module Counter : COUNTER = struct
  type t = float

  let hidden = print_endline "initialised"; 2.
  let zero = 0.

  exception Overflow of t

  let next n = if n >= hidden then raise (Overflow n) else n +. 1.
  let show = string_of_float
end

module Even : sig
  type t = private int
  type view = private { half : int }

  val double : int -> t
  val view : t -> view
end = struct
  type t = int
  type view = { half : int }

  let double n = 2 * n
  let view n = { half = n / 2 }
end

module Extended : sig
  include module type of struct include Counter end

  val twice : t -> t
end = struct
  include Counter

  let twice n = next (next n)
  let show n = "#" ^ show n
end

module type SHOW = sig type t val show : t -> string end
module type INT_SHOW = SHOW with type t := int

module Outer = struct
  module Inner = struct let value = 1 let show = string_of_int end
  module Alias = Inner
  module type S = sig module Part : SHOW end
end

module Shown : INT_SHOW = Outer.Alias
module Whole : Outer.S with module Part = Counter = struct module Part = Counter end
open struct let secret = 40 end

let () =
  let two = Extended.twice Counter.zero in
  print_endline (Extended.show two ^ Whole.Part.show two);
  (try ignore (Counter.next two) with Extended.Overflow n -> print_endline Counter.(show n));
  Printf.printf "%d %d\n" ((Even.double 4 :> int) + 1) Even.(view (double 3)).half;
  let value = 100 in
  let open! Outer.Inner in
  let module L = List in
  print_endline (Shown.show (value + secret + L.length Outer.Alias.[ value; value ]));
  match Even.(view (double 1)) with Even.{ half } -> print_endline (show half)
