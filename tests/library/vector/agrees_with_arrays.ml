(* Random operations on vectors and on plain arrays that are copied each time. Some versions are kept and checked again
   at the end; the others are unique, and updated in place. *)

module Vector = Percaml.Vector

let seed = ref 5
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let agrees (vector, model) = Vector.length vector = Array.length model && Vector.to_list vector = Array.to_list model
let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)

let step element (vector, model) =
  let n = Array.length model and x = element (random 1000) and count = random 70 in
  match random 6 with
  | 0 | 1 -> (repeat count (fun v -> Vector.push v x) vector, Array.append model (Array.make count x))
  | 2 -> (repeat (min count n) Vector.pop vector, Array.sub model 0 (max 0 (n - count)))
  | 3 when n > 0 -> let i = random n in (Vector.set vector i x, Array.mapi (fun j y -> if i = j then x else y) model)
  | 4 when n > 0 ->
      let i = random n in
      assert (Vector.get vector i = model.(i) && Vector.last vector = model.(n - 1));
      (Vector.update vector i (min x), Array.mapi (fun j y -> if i = j then min x y else y) model)
  | _ -> (Vector.map (max (element count)) vector, Array.map (max (element count)) model)

let history name element start =
  let kept = ref [] in
  let advance state = if random 4 = 0 then kept := state :: !kept; step element state in
  let last = repeat 60 advance (Vector.init start element, Array.init start element) in
  Printf.printf "%s: %d versions, last of %d, agree %b\n" name (List.length !kept) (Vector.length (fst last))
    (List.for_all agrees (last :: !kept))

let () =
  history "strings" string_of_int 0;
  history "floats" (fun n -> 1e200 *. float n) 20;
  history "zeros, across a level" (fun n -> n mod 2) 900;
  let drained = repeat 1098 Vector.pop (Vector.of_seq (Seq.init 1100 succ)) in
  Vector.iter print_int (Vector.push drained 9);
  Seq.iter print_string (Vector.to_seq (Vector.make 2 "x"));
  print_endline (Vector.fold_left ( ^ ) "" (Vector.map string_of_float (Vector.of_list [ 1.; 2. ])));
  [ (fun v -> Vector.set v 2 0); (fun v -> Vector.push v (Vector.get v (-1))); repeat 3 Vector.pop ]
  |> List.iter (fun f -> try ignore (f drained) with Invalid_argument message -> print_endline message)

(* The optimizer knows that these elements are floats. *)
let () =
  let halves = Vector.set (Vector.init 40 (fun i -> float i /. 2.)) 1 1e300 in
  let doubled = Vector.map (fun x -> 2. *. x) (Vector.update (Vector.push halves 0.25) 2 sqrt) in
  Printf.printf "%g %g %g\n" (Vector.get halves 1) (Vector.last doubled) (Vector.fold_left Float.min 9. doubled)
