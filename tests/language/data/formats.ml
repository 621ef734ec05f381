(* Typed formats: conversions, flags, widths, printers as arguments, and formats as values. *)

let pair channel (a, b) = Printf.fprintf channel "<%d|%s>" a b
let log level format = Printf.ksprintf (fun text -> print_endline (level ^ ": " ^ text)) format
let template : (int -> string -> 'a, 'b, 'c, 'a) format4 = "%03d-%s"

let () =
  Printf.printf "%d|%5d|%-5d|%05d|%+d|% d|%x|%#X|%o|%u|%i\n" 1 2 3 (-4) 5 6 255 255 8 (-1) 9;
  Printf.printf "%s|%6s|%-6s|%S|%c|%C|%b|%%|%*d|%.*f\n" "a" "b" "c" "d\n\"" 'e' '\t' true 4 7 2 3.14159;
  Printf.printf "%f|%8.3f|%e|%g|%G|%F|%F|%.0f\n" 1.5 2.25 1234.5 1e-5 1e20 3. infinity 2.5;
  Printf.printf "%a %t%!\n" pair (1, "x") (fun channel -> output_string channel "t");
  let partial = Printf.sprintf "%s=%d;%s" (string_of_int 1) in
  print_endline (partial 2 "a" ^ partial 3 "b");
  log "info" (template ^^ " and %Ld") 7 "seven" 8L;
  Printf.ifprintf stdout "%d %s" 1 "unseen";
  print_endline (string_of_format template);
  let delayed = Printf.printf "nothing is printed before %s %s\n" "the" in
  print_string "first; ";
  delayed "last argument"
