(* A complete application to a literal format is expanded into direct calls, and must print what the library would. *)

let both direct format apply =
  let interpreted = apply (Printf.sprintf (Sys.opaque_identity format)) in
  Printf.printf "%s %B\n" direct (direct = interpreted)

let () =
  both (Printf.sprintf "%d|%5i|%-5d|%+05d|% d|%#x|%X|%o|%u|%.3d" 1 2 3 4 5 255 255 8 (-1) 7)
    "%d|%5i|%-5d|%+05d|% d|%#x|%X|%o|%u|%.3d" (fun f -> f 1 2 3 4 5 255 255 8 (-1) 7);
  both (Printf.sprintf "%ld|%Lx|%nd|%f|%.2f|%8.3e|%g|%F|%h|%.0f" (-1l) (-1L) 3n 1. 2.5 3. 1e9 4. 0.5 2.5)
    "%ld|%Lx|%nd|%f|%.2f|%8.3e|%g|%F|%h|%.0f" (fun f -> f (-1l) (-1L) 3n 1. 2.5 3. 1e9 4. 0.5 2.5);
  both (Printf.sprintf "%s|%4s|%-4s|%S|%c|%C|%b|100%%|@[%!" "a" "b" "c" "\n" 'x' '\t' true)
    "%s|%4s|%-4s|%S|%c|%C|%b|100%%|@[%!" (fun f -> f "a" "b" "c" "\n" 'x' '\t' true);
  both (Printf.sprintf "%a-%t" (fun () -> string_of_int) 1 (fun () -> "t")) "%a-%t" (fun f ->
      f (fun () -> string_of_int) 1 (fun () -> "t"));
  Printf.printf "[%s|%s]\n" (Printf.sprintf "") (Printf.sprintf "%*d%@%," 3 1);
  Printf.printf "%d %a %d%t" (print_string "c"; 1) (fun out -> Printf.fprintf out "<%s>") (print_string "b"; "x")
    (print_string "a"; 2) (fun out -> output_char out '\n');
  let buffer = Buffer.create 1 in
  Printf.bprintf buffer "%c%a%!%3d\n" 'a' Buffer.add_string "b" 1;
  print_string (Buffer.contents buffer);
  let waiting = Printf.printf "%d and %d\n" 1 in
  print_string "before ";
  waiting 2
