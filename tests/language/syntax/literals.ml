(* Every form of literal, and comments (* nested *) that hold "a string with *) in it" or a '"'. *)

let () =
  List.iter (fun n -> print_int n; print_char ' ') [ 1_000; 0xFF; 0o17; 0b101; -0x10; 4611686018427387903 ];
  print_int (-4611686018427387904);
  print_newline ();
  List.iter (fun x -> print_float x; print_char ' ') [ 1.; 1e3; 1.5E-2; 1_0.2_5; 0x1.8p1; -0.; 1e400 ];
  print_newline ();
  List.iter (fun c -> print_int (Char.code c); print_char ' ') [ 'a'; '\n'; '\''; '\\'; '\065'; '\x41'; '\o101'; '\ ' ];
  print_newline ();
  print_endline "tab\tquote\" \065\x42\o103 \u{e9} one \
                 line";
  print_endline {|raw \n "text"|};
  print_endline {end|holds |} too|end};
  let x' = 1 and _y = 2 and a'b' = 3 in
  print_int (x' + _y + a'b');
  print_newline ()
