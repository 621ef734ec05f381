(* Arguments and fields go right to left, [let ... and] left to right, and so does the tuple of a plain [match]. *)

type record = { a : int; b : int; c : int }
type floats = { x : float; y : float }
type variant = Three of int * int * int

let t n = print_int n; n
let line name = print_endline (" " ^ name)
let[@inline never] add a b c = a + b + c
let small a b = a - b

let () =
  ignore (add (t 1) (t 2) (t 3)); line "call";
  ignore (small (t 1) (t 2)); line "inlined call";
  ignore (Sys.opaque_identity add (t 1) (t 2)); line "partial call";
  ignore ((t 1 + t 2) * t 3 < t 4); line "operators";
  ignore (t 1, t 2, t 3); line "tuple";
  ignore (Three (t 1, t 2, t 3)); line "constructor";
  ignore { b = t 2; c = t 3; a = t 1 }; line "record";
  ignore { x = float (t 1); y = float (t 2) }; line "float record";
  ignore { (ignore (t 0); { a = 0; b = 0; c = 0 }) with a = t 1; c = t 3 }; line "update";
  ignore [ t 1; t 2; t 3 ]; line "list";
  ignore [| t 1; t 2; t 3 |]; line "array";
  (ignore (t 1); [| 0; 0; 0 |]).(t 2) <- t 3; line "array store";
  (ignore (t 1); ref 0) := t 2; line "assignment";
  (let a = t 1 and b = t 2 and c = t 3 in ignore (a + b + c)); line "let and";
  (let a, b = (t 1, t 2) in ignore (a + b)); line "let tuple";
  (match (t 1, t 2, t 3) with 0, _, _ -> () | _ -> ()); line "match";
  (match (t 1, t 2, t 3) with _, _, _ -> () | exception Exit -> ()); line "match with exception";
  ignore (t 1 = 1 && t 2 = 0 || t 3 = 3 || t 4 = 4); line "conditions";
  let cell = ref 1 in
  let first, second = Sys.opaque_identity (!cell, (incr cell; !cell)) in
  Printf.printf "%d %d %d\n" first second (add (incr cell; 0) !cell (incr cell; 0))
