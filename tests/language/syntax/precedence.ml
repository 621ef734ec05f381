(* Operators bind by their first characters; [if], [match], [let] and [;] reach as far as they do in OCaml. *)

let node name a b = "(" ^ a ^ name ^ b ^ ")"
let ( +! ) = node "+" and ( *! ) = node "*" and ( **! ) = node "**" and ( @! ) = node "@" and ( =! ) = node "="
let ( |! ) = node "|" and ( %! ) = node "%" and ( ^! ) = node "^" and ( #! ) = node "#" and ( $ ) = node "$"
let ( !! ) a = "!" ^ a and ( ~! ) a = "~" ^ a
let wrap a = "f" ^ a
let line n = print_int n; print_newline ()

let () =
  print_endline ("a" +! "b" *! "c" **! "d" **! "e" +! "f" %! "g");
  print_endline ("a" @! "b" ^! "c" =! "d" |! "e" +! "f" $ "g");
  print_endline (wrap "a" #! "b" *! wrap !!"c" +! ~!"d");
  line (-2 * 3 - -4 + 7 mod 4 lsl 1 lsl 1);
  line (1 + 2 land 6 lor 8 - succ 1 * 2);
  line (List.length (1 :: [ 2 ] @ 3 :: 4 :: []));
  line (if true || false && false then 1 else 2 + 10);
  line (10 + match 1 with 0 -> 0 | n -> n + let k = 5 in k * 2);
  let cell = ref (0, 0) in
  cell := 1, 2;
  if fst !cell = 0 then cell := 5, 6;
  if true then if false then line 0 else line (snd !cell);
  line @@ succ @@ (3 |> succ |> fun n -> n * n);
  print_float (-2. ** 2. -. -1.);
  begin end;
  print_newline ()
;;

line (( * ) 6 7);;
let f = function -1 -> "minus one" | _ -> "other" in print_endline (f (-1));;
