(* Known and unknown functions applied to too few, enough and too many arguments, with heap values captured. *)

let join a b c d = String.concat "," [ a; b; c; d ]
let staged a = print_endline ("first " ^ a); fun b -> print_endline ("second " ^ b); fun c d -> join a b c d

let[@inline never] one_by_one f =
  let g = f (string_of_int 1) in let h = g "2" in h "3" "4" ^ " " ^ h "5" "6" ^ g "" "" ""

let[@inline never] all_at_once f = f "a" (string_of_int 2) "c" "d"
let many a b c d e f g h i j k l = float (a + b + c + d + e + f + g) +. h +. i +. float (String.length j + k + l)
let compose f g x = f (g x)
let tupled (a, b) (c, d) = (a * d) - (b * c)
let choose flag = if flag then ( + ) else fun a -> let square = a * a in fun b -> square - b

let () =
  List.iter (fun f -> print_endline (one_by_one f); print_endline (all_at_once f)) [ join; staged;
    (fun a b -> join b a) ];
  let partial = many 1 2 3 4 5 in
  let more = Sys.opaque_identity partial 6 7 0.5 in
  Printf.printf "%g %g\n" (more 0.25 "abc" 1 2) (partial 0 0 0. 0. "" 0 0);
  Printf.printf "%d\n" (Fun.id Fun.id compose succ (fun x -> x * 2) 20);
  Printf.printf "%d %d\n" (List.fold_left ( + ) 0 (List.map (tupled (1, 2)) [ (3, 4); (5, 7) ])) (tupled (2, 0) (0, 2));
  Printf.printf "%d %d\n" (choose true 3 4) (choose false 3 4);
  let unused = join (string_of_int 10) (string_of_int 20) in
  ignore (Sys.opaque_identity unused)
