let[@inline never] watched name =
  let value = Sys.opaque_identity (ref name) in
  Gc.finalise (fun value -> print_endline ("finalised " ^ !value)) value;
  value

let[@inline never] run () =
  let kept = watched "kept" in
  ignore (Sys.opaque_identity (watched "dropped"));
  Gc.full_major ();
  print_endline ("still have " ^ !kept);
  ignore (Sys.opaque_identity kept)

let () =
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  run ();
  Gc.compact ();
  Printf.printf "%d %b\n" (Gc.get ()).space_overhead ((Gc.stat ()).heap_words > 0)
