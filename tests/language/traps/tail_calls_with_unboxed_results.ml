(* Functions that reach each other by tail calls agree on how to return, whether the result is a float, a wide tuple or
   an exception, and whether the callee is known. *)

let rounds = 500_000

let rec halve n x = if n = 0 then x else double (n - 1) (x /. 2.)
and double n x = if n < 0 then raise Exit else halve n ((x *. 2.) +. 1.)

let rec wide n a b = if n = 0 then (a, b, a + 1, float a, b ^ "!") else wider (n - 1) a b 1 2 3 4 5 6 7
and wider n a b c d e f g h i = wide n (a + c + d + e + f + g + h + i) b

let[@inline never] bounce k n x = k n x
let rec through_unknown n x = if n = 0 then x +. 0.5 else bounce (Sys.opaque_identity through_unknown) (n - 1) (x +. 1.)

let rec search n = if n = 0 then None else if n = 7 then Some (n, 0.25) else relay (n - 1)
and relay : 'a. int -> (int * float) option = fun n -> if n = -5 then failwith "below" else search n

let () =
  let a, b, c, d, e = wide rounds 0 "b" in
  Printf.printf "%g %d %s %d %g %s %g\n" (halve rounds 1.) a b c d e (through_unknown rounds 0.);
  List.iter
    (fun n ->
      match search n with
      | Some (k, x) -> Printf.printf "%d %g\n" k x
      | None -> print_endline "none"
      | exception Failure message -> print_endline message)
    [ rounds; 3; -1 ]
