(* Floats in variables, closures, data and polymorphic code, with the special values. *)

type point = { x : float; mutable y : float }
type mixed = { label : string; weight : float; mutable drift : float }
type 'a box = { content : 'a }

let show x = Printf.printf "%h %.17g\n" x x
let twice f x = f (f x)
let[@inline never] first (a, _) = a

let () =
  List.iter show [ 0.1 +. 0.2; 1. /. 3.; sqrt 2.; 2. ** 0.5; -1. /. 0.; -.0.; floor (-1.5); ceil 1.2;
    mod_float 7.5 2. ];
  let nan = Sys.opaque_identity nan in
  Printf.printf "%b %b %b %b %d %d\n"
    (nan = nan) (nan <> nan) (nan < 1.) (nan >= 1.) (compare nan nan) (compare nan 1.);
  Printf.printf "%b %b %d %b\n" ([ nan ] = [ nan ]) (0. = -0.) (compare [| nan |] [| nan |]) (Some nan < Some 1.);
  let p = { x = 1.5; y = 2.5 } and m = { label = "m"; weight = 0.25; drift = 0. } in
  let sum = ref 0. in
  for i = 1 to 10 do
    sum := !sum +. (float i *. p.x);
    p.y <- p.y *. 1.5;
    m.drift <- m.drift +. m.weight
  done;
  let scale = twice (fun v -> v *. !sum) in
  List.iter show [ scale p.y; { p with x = 0. }.y; m.drift; first (p.x, m.label); { content = m.weight }.content ];
  show (List.fold_left max neg_infinity [ 1.; 9.5; 3. ]);
  print_endline (match p.x with 1. -> "one" | 1.5 -> "one and a half" | _ -> "other");
  print_endline (string_of_float 100. ^ " " ^ string_of_float 1e-7)
