(* Items that bind many values, or none, and recursive values that need no cycle. *)

let a, b, c, d, e =
  (print_string "five "; (ref 1, 2. +. float (Array.length Sys.argv), "c" ^ "c", 4, [ Sys.word_size ]))
let (x, _ | _, x) = (3, 4)
let [| first; second |] = Array.init 2 float
let () = Printf.printf "%d %g %s %d %d %d %g\n" !a b c d (List.hd e) x (first +. second)

let rec fibonacci =
  let known = Hashtbl.create 8 in
  let _ = print_string "table " in
  fun n ->
    if not (Hashtbl.mem known n) then Hashtbl.add known n (if n < 2 then n else fibonacci (n - 1) + fibonacci (n - 2));
    Hashtbl.find known n

let rec one = 1 :: two and two = 2 :: three and three = [ plain ] and plain = (print_string "plain "; 3) + 0
let () = Printf.printf "%d %d\n" (fibonacci 80) (List.fold_left ( + ) 0 one)

let table =
  [| 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 10; 11; 12; 13; 14; 15; 16; 17; 18; 19; 20; 21; 22; 23; 24; 25; 26; 27; 28; 29;
     30; 31; 32; 33; 34; !a; 36; 37 |]

let () = Array.iter print_int table; print_newline ()
let p, q, r = if !a = 1 then failwith "no values" else (1., 2., 3.)
let () = print_float (p +. q +. r)
