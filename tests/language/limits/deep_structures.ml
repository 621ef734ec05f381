(* Releasing, comparing and hashing take no stack, whichever field is the deep one. *)

type t =
  | End
  | Left of t * int
  | Middle of string * t * string
  | Right of int * t
  | Cell of t ref
  | Row of t array
  | Delayed of (unit -> t)
  | Suspended of t Lazy.t

let rec build wrap n inner = if n = 0 then inner else build wrap (n - 1) (wrap inner)
let depth = 100_000

let () =
  [ (fun t -> Left (t, 1)); (fun t -> Middle ("a", t, "b")); (fun t -> Right (1, t)); (fun t -> Cell (ref t));
    (fun t -> Row [| End; t; End |]) ]
  |> List.iter (fun wrap ->
         let a = build wrap depth End and b = build wrap depth (Right (0, End)) in
         Printf.printf "%d %b %d\n" (compare a b) (a = b) (Hashtbl.hash a));
  [ (fun t -> Delayed (fun () -> t)); (fun t -> Suspended (lazy (Left (t, 0)))) ]
  |> List.iter (fun wrap -> print_endline (match build wrap depth End with End -> "empty" | _ -> "built"))
