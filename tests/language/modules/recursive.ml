(* Recursive modules: a type that holds a set of itself, and functions that call each other across modules. *)

module rec Tree : sig
  type t = Leaf of int | Branch of Forest.t

  val compare : t -> t -> int
  val total : t -> int
end = struct
  type t = Leaf of int | Branch of Forest.t

  let compare a b =
    match (a, b) with
    | Leaf x, Leaf y -> Int.compare x y
    | Leaf _, Branch _ -> -1
    | Branch _, Leaf _ -> 1
    | Branch x, Branch y -> Forest.compare x y

  let total = function Leaf n -> n | Branch forest -> Forest.fold (fun t sum -> sum + Tree.total t) forest 0
end

and Forest : (Set.S with type elt = Tree.t) = Set.Make (Tree)

module rec Even : sig val test : int -> bool end = struct let test n = n = 0 || Odd.test (n - 1) end
and Odd : sig val test : int -> bool end = struct let test n = n <> 0 && Even.test (n - 1) end

module rec Types : sig type t = Stop | Go of Types.t end = Types

let () =
  let branch list = Tree.Branch (Forest.of_list list) in
  let twins = branch [ Leaf 1; Leaf 2; Leaf 1 ] in
  Printf.printf "%d\n" (Tree.total (branch [ twins; Leaf 10; branch [ Leaf 2; Leaf 1 ]; branch [] ]));
  Printf.printf "%b %b %b\n" (Even.test 100_000) (Odd.test 8) Types.(Go Stop > Stop)
