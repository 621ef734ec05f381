(* Each loop passes a fresh value that its callee only reads, or leaves a matched cell unused. Releasing either after
   the call would take a frame for each round. *)

type state = Active of int * string | Idle of int

let rounds = 1_000_000
let rec reads n list = if n = 0 then List.length list else reads (n - 1) [ n; List.hd list ]

let rec ping n pair = if n = 0 then fst pair else pong (n - 1) (Some (fst pair + 1))
and pong n option = match option with Some k -> ping n (k, n) | None -> 0

let rec unused_cell = function
  | Active (0, s) -> String.length s
  | Active (n, s) -> if n land 1 = 0 then unused_cell (Active (n - 1, s)) else unused_cell (Idle (n - 1))
  | Idle n -> unused_cell (Active (n, "idle"))

type step = { run : step -> int -> int list -> int }

let indirect = { run = (fun self n list -> if n = 0 then List.hd list else self.run self (n - 1) [ List.hd list + 2 ]) }

let () =
  Printf.printf "%d %d %d %d\n" (reads rounds [ 0 ]) (ping rounds (0, 0)) (unused_cell (Active (rounds, "")))
    ((Sys.opaque_identity indirect).run indirect rounds [ 0 ])
