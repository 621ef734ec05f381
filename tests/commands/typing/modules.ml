(* RUN: check --print-types *)

module rec Tree : sig
  type t = Leaf | Node of Forest.t
  val compare : t -> t -> int
end = struct
  type t = Leaf | Node of Forest.t
  let compare a b = match (a, b) with Node a, Node b -> Forest.compare a b | _ -> Bool.compare (a = Leaf) (b = Leaf)
end
and Forest : (Set.S with type elt = Tree.t) = Set.Make (Tree)

module Box (X : sig type t end) = struct type t = Box of X.t end
module First = Box (Int)
module Second = Box (Int)

(* CHECK: val applicative : First.t -> Second.t *)
let applicative (x : First.t) : Second.t = x

(* CHECK: module Erased : sig type t = Box of bool end *)
module Erased = Box (struct type t = bool end)

(* CHECK: val order : ('a -> 'a -> int) -> (module Map.OrderedType with type t = 'a) *)
let order (type a) compare = (module struct type t = a let compare = compare end : Map.OrderedType with type t = a)

(* CHECK: module type Ordered_int = sig val compare : int -> int -> int end *)
module type Ordered_int = Map.OrderedType with type t := int

module type Term = sig type t = private [> `Not of 'a ] as 'a end

module Negate (X : Term) = struct let negate (x : X.t) : X.t = `Not x end

module Extend (X : sig type t = private [> `Not of 'a | `True ] as 'a end) = struct
  include Negate (X)
  let never = negate `True
end

(* CHECK: val hidden_abbreviation : int list *)
open struct type numbers = int list end
let hidden_abbreviation : numbers = [ 1 ]
