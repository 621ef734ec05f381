(* An update may move the value out of its place only if nothing can see the place empty. *)
let show xs = print_endline (String.concat " " (List.map string_of_int xs))
let rec append x = function [] -> [ x ] | y :: rest -> y :: append x rest
let rec checked x = function [] -> [ x ] | y :: rest -> if y = 0 then raise Exit else y :: checked x rest
let fresh () = Array.init 3 (fun i -> List.init (i + 2) (fun k -> k * (i + 1)))
let[@inline never] extend a i x = a.(i) <- append x a.(i)
let[@inline never] extend_checked a i x = a.(i) <- checked x a.(i)
let[@inline never] extend_into a i b j x = b.(j) <- append x a.(i)
let[@inline never] extend_next a i x = a.(i + 1) <- append x a.(i)
let[@inline never] extend_if a i x = match append x a.(i) with _ :: _ :: _ :: _ :: _ as long -> a.(i) <- long | _ -> ()

let[@inline never] extend_by_length a i j =
  let longer = append 7 a.(i) in
  a.(i) <- append (List.length a.(j)) longer

let[@inline never] extend_and_copy a i =
  let longer = append 8 a.(i) in
  let copy = Array.copy a in
  a.(i) <- longer;
  copy

let[@inline never] rotate a i (spare : _ ref) =
  let old = Sys.opaque_identity a.(i) in
  a.(i) <- !spare;
  spare := old

let () =
  let floats = [| 1.5; 2.5 |] and strings = [| "a"; "b" |] and float = ref 1e300 and string = ref "c" in
  rotate floats 1 float;
  rotate strings 0 string;
  Printf.printf "%g %g %s %s\n" floats.(1) !float strings.(0) !string

let[@inline] restored_after a (meanwhile : unit -> int) =
  let old = a.(0) in
  let seen = meanwhile () in
  a.(0) <- Sys.opaque_identity old;
  seen

let () =
  let numbers = Sys.opaque_identity [| 5 |] in
  let seen = restored_after numbers (fun () -> Array.unsafe_get numbers 0) in
  let set = restored_after numbers (fun () -> Array.unsafe_set numbers 0 6; 0) in
  Printf.printf "%d %d %d\n" seen set numbers.(0)

let attempt action =
  let a = fresh () in
  (try action a with Exit -> print_endline "Exit" | Invalid_argument why -> print_endline why);
  Array.iter show a

let () =
  attempt (fun a -> extend a 1 9);
  attempt (fun a -> extend a 3 9);
  attempt (fun a ->
      let kept = a.(1) in
      extend a 1 9;
      show kept);
  attempt (fun a -> extend_checked a 2 9);
  attempt (fun a -> extend_into a 0 a 1 9);
  attempt (fun a -> extend_into a 2 [| [] |] 2 9);
  attempt (fun a -> extend_next a 2 9);
  attempt (fun a -> extend_if a 0 9; extend_if a 2 9);
  attempt (fun a -> extend_by_length a 1 1);
  attempt (fun a -> Array.iter show (extend_and_copy a 1))
