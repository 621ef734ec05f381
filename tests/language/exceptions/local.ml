(* Each evaluation of a local exception makes a different one. *)

let with_return (type a) f =
  let exception Return of a in
  try f (fun x -> raise (Return x)) with Return x -> x

let rec nest depth outer =
  let exception Mine in
  if depth = 0 then raise outer
  else try nest (depth - 1) (if depth = 3 then Mine else outer) with Mine -> Printf.printf "caught at %d\n" depth

let fresh () = let exception E in E

let () =
  print_endline (with_return (fun outer -> string_of_float (with_return (fun _ -> ignore (outer "outer"); 1.)) ^ "!"));
  print_float (with_return (fun return -> List.iter (fun x -> if x > 1. then return x) [ 0.5; 1.5; 2.5 ]; 0.));
  print_newline ();
  nest 5 Exit;
  let e = fresh () in
  Printf.printf "%b %b %s\n" (e = e) (e = fresh ()) (Printexc.to_string e)
