(* Local functions that call, return and store each other are freed once the last of them is dropped. *)

type machine = State of string * (char -> machine)

let parity name =
  let even_name = name ^ " even" and odd_name = name ^ " odd" in
  let rec even c = if c = '1' then State (odd_name, odd) else State (even_name, even)
  and odd c = if c = '1' then State (even_name, even) else State (odd_name, odd) in
  State (name, even)

let walkers weights =
  let rec down n = if n = 0 then 0 else List.hd weights + List.fold_left (fun s f -> s + f (n - 1)) 0 [ up; skip 1 ]
  and up n = if n = 0 then List.length weights else (fun () -> down (n - 1)) ()
  and skip k n = if n < k then 0 else down (n - k) in
  (up, skip 2)

let () =
  for i = 1 to 3 do
    let (State (name, _)) =
      String.fold_left (fun (State (_, next)) c -> next c) (parity (string_of_int i)) (String.make i '1')
    in
    let up, skip = walkers (List.init i succ) in
    let first = up 6 in
    Printf.printf "%s %d %d\n" name first (skip 7)
  done
