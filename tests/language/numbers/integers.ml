(* Integers have 63 bits and wrap around; division truncates. The operands are hidden from constant folding once. *)

let show list = print_endline (String.concat " " (List.map string_of_int list))

let[@inline always] operations a b =
  show [ a + b; a - b; a * b; a / b; a mod b; a land b; a lor b; a lxor b; -a; abs a; lnot a; compare a b; min a b ]

let[@inline always] shifts a n = show [ a lsl n; a lsr n; a asr n ]

let () =
  operations max_int 2;
  operations min_int (-1);
  shifts (-5) 1;
  let values = Sys.opaque_identity [ 7; -7; 2; -1; max_int; min_int ] in
  List.iter (fun a -> List.iter (operations a) values) values;
  List.iter (fun a -> List.iter (shifts a) [ 0; 1; 31; 62 ]) values;
  List.iter (fun a -> show [ a / 4; a mod 4; a / 7; a mod 7; a / -3; a mod 1; succ a; pred a ]) values;
  List.iter (fun f -> try show [ f 1 (Sys.opaque_identity 0) ] with Division_by_zero -> print_endline "zero") [ ( / );
    ( mod ) ];
  (try ignore (1 / 0) with Division_by_zero -> print_endline "an unused division still raises");
  show [ int_of_float 3.99; int_of_float (-3.99); int_of_string "-0x1F"; Sys.int_size ]
