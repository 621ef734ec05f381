let show name draw = Printf.printf "%s:%s\n" name (String.concat "" (List.init 6 (fun _ -> " " ^ draw ())))
let int name draw = show name (fun () -> string_of_int (draw ()))

let () =
  int "unseeded" Random.bits;
  Random.full_init [| 1; -2; max_int |];
  List.iter (fun bound -> int "int" (fun () -> Random.int bound)) [ 1; 10; 0x2000_0001 ];
  List.iter (fun bound -> int "full_int" (fun () -> Random.full_int bound)) [ 9; 0x4000_0001; 0x8000_0000; max_int ];
  [ (-3, 3); (-0x4000_0000, 0x3FFF_FFFF); (-0x7000_0000, 0x7000_0000); (0, 0x5000_0000); (-9, 1 lsl 40); (min_int, 9) ]
  |> List.iter (fun (min, max) -> int "int_in_range" (fun () -> Random.int_in_range ~min ~max));
  show "int32" (fun () -> Int32.to_string (Random.int32 0x5000_0000l));
  show "int32_in_range" (fun () -> Int32.to_string (Random.int32_in_range ~min:(-5l) ~max:5l));
  show "wide int32_in_range" (fun () -> Int32.to_string (Random.int32_in_range ~min:(-5l) ~max:Int32.max_int));
  show "int64" (fun () -> Int64.to_string (Random.int64 0x5000_0000_0000_0000L));
  show "int64_in_range" (fun () -> Int64.to_string (Random.int64_in_range ~min:Int64.min_int ~max:5L));
  show "nativeint" (fun () -> Nativeint.to_string (Random.nativeint 1000n));
  show "bits32" (fun () -> Int32.to_string (Random.bits32 ()));
  show "float" (fun () -> Printf.sprintf "%h" (Random.float 3.));
  show "bool" (fun () -> string_of_bool (Random.bool ()));
  let child = Random.split () in
  let saved = Random.State.to_binary_string child in
  Printf.printf "%S\n" saved;
  int "split" (fun () -> Random.State.bits child);
  Random.set_state (Random.State.of_binary_string saved);
  int "restored" Random.bits;
  try ignore (Random.int 0) with Invalid_argument text -> print_endline text
