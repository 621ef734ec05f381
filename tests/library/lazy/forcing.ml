let noisy name value = lazy (print_string name; value)

let () =
  let a = noisy "a" 1.5 in
  let b = Lazy.map (fun x -> [ x; x ]) a in
  Printf.printf "%b " (Lazy.is_val a);
  Printf.printf " %d" (List.length (Lazy.force b));
  Printf.printf " %g %b\n" (Lazy.force a) (Lazy.is_val (Lazy.map_val truncate a));
  let failing = lazy (print_string "once "; failwith "again") in
  for _ = 1 to 2 do
    try Lazy.force failing with Failure text -> print_endline text
  done;
  let self = ref (lazy 0) in
  self := lazy (Lazy.force !self + 1);
  (try print_int (Lazy.force !self) with Lazy.Undefined -> print_endline "undefined");
  Printf.printf "%b\n" (a = Lazy.from_val 1.5)

let () = print_endline (Printexc.to_string Lazy.Undefined)
