(* Closures capture values, share references and outlive the calls that made them. *)

let counter () =
  let n = ref 0 in
  ((fun () -> incr n; !n), fun () -> n := 0)

let church n f x = let rec go k acc = if k = 0 then acc else go (k - 1) (f acc) in go n x
let rec sum_cps list k = match list with [] -> k 0 | x :: rest -> sum_cps rest (fun total -> k (total + x))

type 'a fix = Fix of ('a fix -> 'a)

let fix f = (fun (Fix g as x) -> f (fun a -> g x a)) (Fix (fun (Fix g as x) -> f (fun a -> g x a)))

let () =
  let next, reset = counter () and other, _ = counter () in
  ignore (next (), other ());
  let second = next () in
  reset ();
  Printf.printf "%d %d\n" second (next ());
  let delayed = ref [] in
  for i = 1 to 3 do
    let name = "n" ^ string_of_int i and half = float i /. 2. in
    delayed := (fun () -> Printf.printf "%s %d %g\n" name i half) :: !delayed
  done;
  List.iter (fun f -> f ()) (!delayed @ !delayed);
  print_endline (church 3 (church 2 (fun s -> s ^ "x")) "");
  Printf.printf "%d\n" (sum_cps (List.init 1000 succ) Fun.id);
  Printf.printf "%d\n" (fix (fun self n -> if n = 0 then 1 else n * self (n - 1)) 10);
  let x = 1 in
  let f () = x in
  let x = x + 1 in
  Printf.printf "%d %d\n" (f ()) x
