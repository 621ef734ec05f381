(* Loops with their bounds computed once, and references that stay local, escape, or are live across a handler. *)

let[@inline never] bump cell = cell := !cell @ [ List.length !cell ]

let () =
  let limit = ref 3 in
  for i = (print_string "from "; 1) to (print_string "to "; !limit) do incr limit; print_int i done;
  for i = 2 downto 0 do print_int i done;
  for _ = 1 to 0 do print_string "never" done;
  for i = max_int - 1 to max_int do print_int (max_int - i) done;
  for i = min_int + 1 downto min_int do print_int (i - min_int) done;
  print_newline ();
  let a = ref "a" and b = ref "b" and steps = ref 0 in
  while String.length !b < 12 do
    let old = !a in
    a := !b;
    b := old ^ !b;
    incr steps
  done;
  Printf.printf "%s %d\n" !b !steps;
  let found = ref [] and weight = ref 0. in
  (try
     for i = 1 to 100 do
       found := string_of_int i :: !found;
       weight := !weight +. 0.5;
       for j = 1 to i do if i * j = 12 then raise Exit done
     done
   with Exit -> found := "stop" :: !found);
  Printf.printf "%s %g\n" (String.concat " " !found) !weight;
  let escaping = ref [] in
  let nested = ref escaping in
  bump escaping;
  bump !nested;
  nested := ref [ 9 ];
  Printf.printf "%d %d\n" (List.length escaping.contents) (List.hd !(!nested))
