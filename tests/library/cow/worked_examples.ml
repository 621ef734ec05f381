(* The two tables of the paper, the case that its Freeze misses, and pointers in arrays, in shared data and in
   functions, which are not followed. *)

module Cow = Percaml.Cow

type node = { value : int; next : node Cow.t option }

let node ?next value = Cow.make { value; next }
let next pointer = Option.get (Cow.get pointer).next
let write pointer value = Cow.set pointer { (Cow.get pointer) with value }
let rec values pointer = match Cow.get pointer with { value; next } -> value :: Option.fold next ~none:[] ~some:values

let show title graphs =
  let text pointer = String.concat ">" (List.map string_of_int (values pointer)) in
  Printf.printf "%s: %s\n" title (String.concat " " (List.map text graphs))

let () =
  let x1 = node 1 ~next:(node 2 ~next:(node 3)) in
  let x2 = Cow.deep_copy x1 in
  write x2 10;
  write (next (next x2)) 30;
  show "table 1" [ x1; x2 ]

let () =
  let x1 = node 1 in
  let x2 = Cow.deep_copy x1 in
  Cow.set x2 { value = 2; next = Some x1 };
  let x3 = Cow.deep_copy x2 in
  write x3 3;
  show "table 2" [ x1; x2; x3 ];
  write x1 4;
  show "table 2, then" [ x1; x2; x3 ]

let () =
  let child = node 1 in
  let parent = node 0 ~next:child in
  let first = Cow.deep_copy parent in
  write child 2;
  let second = Cow.deep_copy parent in
  write child 3;
  show "a child written twice" [ first; second; parent ]

type shapes = { row : float Cow.t array; later : unit -> float; twice : float Cow.t list * float Cow.t list }

let () =
  let cell = Cow.make 1.5 in
  let shared = [ cell ] in
  let original = Cow.make { row = [| cell |]; later = (fun () -> Cow.get cell); twice = (shared, shared) } in
  let copy = Cow.get (Cow.deep_copy original) in
  Cow.set copy.row.(0) 2.5;
  Printf.printf "%g %g %g\n" ((Cow.get original).later ()) (copy.later ()) (Cow.get (List.hd (snd copy.twice)));
  let outer = Cow.deep_copy (Cow.make cell) in
  Cow.set cell 0.;
  Printf.printf "%g\n" (Cow.get (Cow.get outer))
