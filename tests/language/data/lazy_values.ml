(* A lazy value runs at most once, remembers an exception, and is forced only by the patterns that need it. *)

let noisy name value = lazy (print_string ("<" ^ name ^ ">"); value)
let pick = function false, _ -> "skipped" | true, (lazy (Some s)) -> s | true, (lazy None) -> "none"

let () =
  let text = noisy "text" (Some (string_of_int 5)) and real = noisy "real" 1.5 in
  let never = noisy "never" [ "unused" ^ "!" ] in
  print_endline (pick (false, text));
  Printf.printf "%b\n" (Lazy.is_val text);
  print_endline (pick (true, text));
  print_endline (pick (true, text));
  let reals = [| real; Lazy.from_val 2.; Lazy.map (fun x -> x *. 2.) real; Lazy.from_fun (fun () -> 4.) |] in
  Array.iter (fun (lazy x) -> print_float x) reals;
  let nested = noisy "outer" (noisy "inner" 7) in
  print_int (Lazy.force (Lazy.force nested));
  let failing = lazy (print_string "<failing>"; failwith (string_of_int 42)) in
  for _ = 1 to 2 do try Lazy.force failing with Failure message -> print_endline message done;
  let knot = ref (lazy 0) in
  knot := lazy (1 + Lazy.force !knot);
  (try print_int (Lazy.force !knot) with Lazy.Undefined -> print_endline "undefined");
  Printf.printf "%b\n" (Lazy.is_val never)
