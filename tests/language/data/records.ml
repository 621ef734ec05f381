(* Records: update, mutable fields, punning, inline records, and fields of every kind side by side. *)

type colour = Red | Green | Blue

type item =
  { name : string; mutable count : int; mutable sold : bool; initial : char; mutable colour : colour; price : float }

type tree = Leaf | Node of { left : tree; mutable hits : int; key : string; right : tree }

let show { name; count; sold; initial; colour; price } =
  Printf.printf "%s %d %b %c %d %g\n"
    name count sold initial (match colour with Red -> 0 | Green -> 1 | Blue -> 2) price

let rec insert key = function
  | Leaf -> Node { left = Leaf; hits = 1; key; right = Leaf }
  | Node n when key < n.key -> Node { n with left = insert key n.left }
  | Node n when key > n.key -> Node { n with right = insert key n.right }
  | Node n as node -> n.hits <- n.hits + 1; node

let rec print = function
  | Leaf -> ()
  | Node { left; hits; key; right } -> print left; Printf.printf "%s%d " key hits; print right

let () =
  let name = "pen" ^ "cil" in
  let first = { price = 1.5; name; count = 0; sold = false; initial = '\255'; colour = Blue } in
  let first = { first with initial = 'p' } in
  let alias = first and copy = { first with price = 2. } in
  alias.count <- 3;
  alias.sold <- true;
  copy.colour <- Green;
  List.iter show [ first; copy; { copy with name = "ink"; sold = true } ];
  Printf.printf "%b %b %b\n" (alias == first) ({ first with count = 3 } == first) ({ first with count = 3 } = first);
  let before = List.fold_right insert [ "b"; "a"; "c"; "b" ] Leaf in
  let after = List.fold_right insert [ "c"; "d"; "a" ] before in
  print before;
  print after;
  print_newline ()
