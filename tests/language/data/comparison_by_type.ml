(* Each relation at a known type must agree with OCaml's, on every pair of samples. *)

let table relations samples =
  let outcome relation a b = try relation a b with Invalid_argument _ -> "!" in
  samples |> List.iter (fun a ->
      samples |> List.iter (fun b -> List.iter (fun r -> print_string (outcome r a b)) relations; print_char ' ');
      print_newline ())

module Check (X : sig type t val samples : t list end) = struct
  let truth holds = if holds then "t" else "f"
  let order = compare

  let () =
    table
      [ (fun (a : X.t) b -> string_of_int (order a b + 1)); (fun a b -> truth (a = b)); (fun a b -> truth (a <> b));
        (fun a b -> truth (a < b)); (fun a b -> truth (a >= b)) ]
      X.samples
end

type shape = Dot | Line of int | Empty | Box of { wide : float; tall : bool } | Pair of shape * shape | Named of string
type 'a nest = Flat of 'a | Deeper of ('a * 'a) nest
type 'a rose = { label : 'a; mutable children : 'a rose list }
type packed = Pack : 'a -> packed

module Hidden : sig type t val all : t list end = struct
  type t = int64 * char option
  let all = [ (1L, None); (1L, Some 'a'); (-1L, Some 'b') ]
end

let leaf label = { label; children = [] }
let shared = (1, succ)

module _ = Check (struct
  type t = shape
  let samples =
    [ Dot; Empty; Line 1; Line (-2); Box { wide = nan; tall = true }; Box { wide = 0.; tall = false };
      Box { wide = -0.; tall = true }; Pair (Dot, Line 1); Pair (Line 1, Dot); Named "a" ]
end)

module _ = Check (struct type t = int nest let samples = [ Flat 1; Deeper (Flat (1, 2)); Deeper (Flat (1, 3)) ] end)
module _ = Check (struct type t = string rose let samples = [ leaf "a"; leaf "b"; { label = "a"; children = [ leaf "" ] } ] end)
module _ = Check (struct type t = float list let samples = [ []; [ nan ]; [ 1e300; 2. ]; [ 1e300 ] ] end)
module _ = Check (struct type t = int * (int -> int) let samples = [ shared; (2, pred); (1, abs) ] end)
module _ = Check (struct type t = packed let samples = [ Pack 1; Pack "a"; Pack 2 ] end)
module _ = Check (struct type t = Hidden.t * int array let samples = List.map (fun h -> (h, [| 1 |])) Hidden.all end)

(* Deep on the left. *)
let () =
  let rec comb n last = if n = 0 then last else comb (n - 1) (Pair (last, Dot)) in
  Printf.printf "%d %b\n" (compare (comb 5000 Dot) (comb 5000 Empty)) (comb 5000 Dot = comb 5000 Dot)
