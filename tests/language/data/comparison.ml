(* Structural order and equality on every shape of value. *)

type t = A | B of int | C | D of string * t | E of { x : float }

let order a b =
  Printf.printf "%d%c " (compare a b) (if a = b then '=' else if a < b then '<' else if a > b then '>' else '?')

let table values = List.iter (fun a -> List.iter (order a) values; print_newline ()) values

let () =
  table [ A; B 0; B (-1); C; D ("a", C); D ("a", B 1); E { x = nan }; E { x = 0. } ];
  table [ ""; "a"; "ab"; "b"; "a\000"; "\255"; "abcdefgh"; "abcdefghi" ];
  table [ [||]; [| 2. |]; [| 1.; 5. |]; [| 1.; nan |] ];
  table [ []; [ None ]; [ Some max_int ]; [ Some min_int; None ] ];
  table [ (true, 'a', ()); (false, 'z', ()); (true, '\200', ()) ];
  table [ Not_found; Failure "a"; Failure "b" ];
  let f x = x + 1 in
  (try order (1, f) (2, f); order (1, f) (1, fun x -> x) with Invalid_argument message -> print_endline message);
  (try print_int (compare f f); ignore (f = f) with Invalid_argument message -> print_endline message);
  let cell = ref 1 in
  Printf.printf "%b %b %b %s\n" (cell == cell) (cell == ref 1) (cell != ref 1) (max "pear" (min "plum" "quince"))
