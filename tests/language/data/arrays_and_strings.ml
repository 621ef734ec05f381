(* Arrays of every kind through polymorphic code, strings and bytes, and the bounds checks of all three. *)

let[@inline never] reverse a =
  let n = Array.length a in
  for i = 0 to (n / 2) - 1 do
    let x = a.(i) in
    a.(i) <- a.(n - 1 - i);
    a.(n - 1 - i) <- x
  done;
  a

let[@inline never] both x y = [| x; y |]
let attempt f = try f () with Invalid_argument message -> print_endline message
let describe = function [||] -> "none" | [| x |] -> string_of_float x | [| x; _ |] when x > 1. -> "big" | _ -> "more"

let () =
  Array.iter print_int (reverse [| 1; 2; 3 |]);
  Array.iter print_string (reverse (Array.init 4 string_of_int));
  Array.iter print_float (reverse (both 0.5 1.5));
  Array.iter (fun a -> print_string (describe a)) (reverse [| [||]; [| 1. |]; both 2. 0.; both 0. 0. |]);
  print_newline ();
  let shared = Array.make 2 (Array.make 1 0) and fresh () = [| 0 |] in
  shared.(0).(0) <- 5;
  (fresh ()).(0) <- 1;
  Printf.printf "%d %d %b\n" shared.(1).(0) (fresh ()).(0) (both 1. 2. = [| 1.; 2. |]);
  let bytes = Bytes.of_string "a\000cdefgh" in
  Bytes.set bytes 7 '!';
  Printf.printf "%S %d %c\n" (Bytes.to_string bytes) (Bytes.length bytes) "xyz".[2];
  List.iter (fun i -> attempt (fun () -> print_int [| 1; 2 |].(i))) [ -1; 2; max_int; min_int ];
  attempt (fun () -> (both "a" "b").(2) <- string_of_int 1);
  attempt (fun () -> (both 1. 2.).(2) <- 0.);
  attempt (fun () -> ignore "abc".[3]);
  attempt (fun () -> Bytes.set bytes 8 'x');
  attempt (fun () -> ignore (Array.make (-1) "x"))
