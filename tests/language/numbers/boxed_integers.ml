(* [int32], [int64] and [nativeint]: wrapping, patterns, and life inside data and polymorphic code. *)

type header = { magic : int32; mutable offset : int64; address : nativeint }

let rec mix state rounds =
  if rounds = 0 then state
  else mix Int64.(add (mul (logxor state (shift_right_logical state 29)) 0x2545F4914F6CDD1DL) 1L) (rounds - 1)

let classify = function 0l -> "zero" | -1l -> "minus one" | 0x7fffffffl -> "greatest" | _ -> "other"

let () =
  Printf.printf "%ld %ld %lx %ld\n" Int32.(add max_int 1l) Int32.(div min_int (-1l)) (Int32.shift_right_logical (-1l) 4)
    (Int32.of_int 0x1_8000_0001);
  Printf.printf "%Ld %Lu %d %Ld\n" (mix 1L 100) (-1L) (Int64.to_int Int64.min_int) (Int64.rem (-7L) 2L);
  Printf.printf "%nd %Lx\n" (Nativeint.shift_left 1n 63) (Int64.bits_of_float 1.5);
  List.iter (fun n -> print_endline (classify n)) [ 0l; 0xffffffffl; Int32.max_int; 5l ];
  let h = { magic = -2l; offset = 1L; address = 16n } in
  Array.iter (fun n -> h.offset <- Int64.mul h.offset n) [| 1_000_000_007L; 998_244_353L; -9L |];
  Printf.printf "%Ld %b %d %Ld\n"
    h.offset (h = { h with magic = -2l }) (compare h { h with address = 17n }) (max 3L (-4L));
  Printf.printf "%d %d %d\n" (Hashtbl.hash h) (Hashtbl.hash 5L) (Hashtbl.hash [ 5l ]);
  try ignore (Int64.div 1L (Sys.opaque_identity 0L)) with Division_by_zero -> print_endline "zero"
