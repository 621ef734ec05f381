(* Small fields and unboxed floats compare and hash in the order of their declaration, wherever they are stored, and
   keep their meaning when a signature hides their type. *)

type colour = Red | Green | Blue
type record = { name : string; flag : bool; weight : float; letter : char; mutable colour : colour; count : int }
type tree = Leaf | Node of colour * tree * bool * char * tree
type 'a generic = { small : 'a; other : int }

module type HIDDEN = sig
  type t
  type pair = { first : t; mutable second : t; text : string }

  val values : t list
  val sample : pair
  val rank : pair -> int
end

module Flags = struct
  type t = bool
  type pair = { first : t; mutable second : t; text : string }

  let values = [ true; false ]
  let sample = { first = true; second = false; text = "s" }
  let rank p = (2 * Bool.to_int p.first) + Bool.to_int p.second
end

module Reals = struct
  type t = float
  type pair = { first : t; mutable second : t; text : string }

  let values = [ 1.; 2. ]
  let sample = { first = 3.; second = 4.; text = "s" }
  let rank p = int_of_float ((10. *. p.first) +. p.second)
end

module Exercise (H : HIDDEN) = struct
  let () =
    H.values
    |> List.iter (fun v ->
           let p = { H.sample with first = v } in
           p.second <- H.sample.first;
           Printf.printf "%d %d %d\n" (H.rank p) (compare p H.sample) (Hashtbl.hash p))
end

module _ = Exercise (Flags)

let table values =
  List.iter (fun a -> List.iter (fun b -> Printf.printf "%2d " (compare a b)) values;
    Printf.printf "%d\n" (Hashtbl.hash a)) values

let () =
  let r = { name = "a"; flag = true; weight = 1.; letter = 'm'; colour = Green; count = 0 } in
  table
    [ r; { r with name = "b"; flag = false }; { r with flag = false; weight = 2. };
      { r with weight = 0.; letter = 'z' };
      { r with letter = '\200'; colour = Red }; { r with colour = Blue; count = -1 } ];
  let node colour left flag = Node (colour, left, flag, 'c', Leaf) in
  table [ Leaf; node Blue Leaf false; node Red (node Red Leaf true) false; node Red Leaf true ];
  table [ { small = true; other = 0 }; { small = false; other = 1 } ];
  List.iter (fun (module H : HIDDEN) -> let module _ = Exercise (H) in ()) [ (module Flags); (module Reals) ]
