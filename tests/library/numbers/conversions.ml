let attempt f x = try f x with failure -> Printexc.to_string failure
let line items = print_endline (String.concat " " items)

let integers =
  [ "0"; "-0"; "+7"; ""; "-"; "_1"; "1_"; "1 "; "0x"; "0xFf"; "-0b11"; "0o8"; "0u4611686018427387904"; "1\000" ]
  @ [ "2147483647"; "2147483648"; "-2147483648"; "0xFFFFFFFF"; "0x100000000"; "4611686018427387904" ]
  @ [ "-4611686018427387904"; "0x7FFFFFFFFFFFFFFF"; "-9223372036854775808"; "18446744073709551616" ]

let floats = [ 0.; -0.; 1.; -2.5; 0.5; 1e15; 1e-7; 3e9; 5e-324; max_float; infinity; neg_infinity; nan ]
let hex x = if Float.is_nan x then "nan" else Printf.sprintf "%h" x
let complex { Complex.re; im } = hex re ^ "," ^ hex im

let () =
  integers
  |> List.iter (fun text ->
         line
           [
             attempt (fun s -> string_of_int (int_of_string s)) text;
             attempt (fun s -> Int32.(to_string (of_string s))) text;
             attempt (fun s -> Int64.(to_string (of_string s))) text;
           ]);
  line (List.map (attempt (fun s -> hex (float_of_string s))) [ "1_0.5"; ""; "1e"; "0x1.8p1"; ".5"; "-inf"; "1 " ]);
  floats
  |> List.iter (fun x ->
         let fraction, exponent = frexp x and part, whole = modf x in
         line
           ([ string_of_float x; string_of_int exponent; Int32.(to_string (of_float x)); string_of_int (Float.hash x) ]
           @ [ Int32.(to_string (bits_of_float x)); string_of_bool (classify_float x = FP_subnormal) ]
           @ List.map hex Float.[ fraction; part; whole; round x; succ x; min x 0.; max x (-0.); min_num x 1. ]));
  let wide = [ 1L; 7L; -1L; -7L; Int64.max_int; Int64.min_int ] in
  wide
  |> List.iter (fun a ->
         line (List.concat_map (fun b -> List.map Int64.to_string Int64.[ unsigned_div a b; unsigned_rem a b ]) wide));
  line (List.map Int32.to_string Int32.[ unsigned_div (-1l) 7l; unsigned_rem (-2l) (-5l); abs min_int ]);
  let points = Complex.[ { re = 3.; im = 0.7 }; { re = -0.3; im = 4. }; { re = -1e200; im = -1e199 } ] in
  points
  |> List.iter (fun z -> line (List.map complex Complex.[ sqrt z; inv z; div (List.hd points) z; log z; pow z i ]));
  let a = Float.Array.init 5 (fun i -> float (i * 7 mod 5)) in
  Float.Array.sort compare a;
  line (List.map hex (Float.Array.to_list (Float.Array.append a (Float.Array.map sqrt a))));
  line [ attempt (fun n -> hex (Float.Array.(get (sub a n 2)) 0)) 4; attempt (fun n -> hex (Float.Array.get a n)) 5 ];
  line (List.map (attempt (fun n -> Char.escaped Uchar.(to_char (succ (of_int n))))) [ 64; 255; 0xD800; 0x10FFFF ])
