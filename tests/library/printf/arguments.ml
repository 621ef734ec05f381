let pair channel (a, b) = Printf.fprintf channel "(%d, %s)" a b

let () =
  (* Nothing is printed early, and a partial application can be used again. *)
  let later = Printf.printf "first %d second %s\n" 1 in
  print_string "before\n";
  later "a";
  later "b";
  Printf.printf "[%*d] [%*d] [%-*d] [%0*d] [%.*f] [%*.*f] [%*s]\n" 5 1 (-5) 2 5 3 5 (-4) 2 3.14159 9 3 2.5 4 "x";
  Printf.printf "%a %t 100%% a%@b @[ @@ %,end%!\n" pair (1, "one") (fun channel -> output_string channel "t");
  print_endline (Printf.sprintf "%a|%t" (fun () n -> string_of_int n) 7 (fun () -> "t"));
  Printf.printf "%(%d%s%) %{%d%f%} %d\n" "<%x %S>" 255 "q" "%i %g" 9;
  let joined = "%d" ^^ "%s\n" in
  Printf.printf joined 1 "0";
  print_endline (String.escaped (string_of_format joined));
  Printf.ksprintf (fun text -> print_endline (String.uppercase_ascii text)) "%s-%c" "k" 's';
  Printf.kfprintf (fun channel -> output_string channel "!\n") stdout "%B" true;
  Printf.ifprintf stdout "%d %a %t" 1 (fun _ _ -> assert false) () (fun _ -> assert false);
  let buffer = Buffer.create 1 in
  Printf.bprintf buffer "%a%5.1f" Buffer.add_string "b" 2.25;
  print_endline (Buffer.contents buffer);
  Printf.printf "%.70f\n%f\n%F %F %F\n" 0.1 1e80 1. 1e20 0.1
