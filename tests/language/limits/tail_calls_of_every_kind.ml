(* A call in any tail position takes no stack: to itself, to another, to an unknown function, with many arguments, or
   with too many. *)

let rounds = 300_000

let rec positions n =
  if n = 0 then true
  else
    match n mod 6 with
    | 0 -> n < 0 || positions (n - 1)
    | 1 -> n > 0 && positions (n - 1)
    | 2 -> ignore (Sys.opaque_identity n); let m = n - 1 in positions m
    | 3 -> ( try raise Exit with Exit -> positions (n - 1))
    | 4 -> ( match 10 / n with _ -> positions (n - 1) | exception Division_by_zero -> false)
    | _ -> n - 1 |> positions

let rec few n total = if n = 0 then total else many (n - 1) total 1 2 3 4 5 6 7 8 9 0.5 10 11
and many n total a b c d e f g h i x j k = few n (total + a + b + c + d + e + f + g + h + i + j + k + int_of_float x)

let rec staged n =
  let next = Sys.opaque_identity (n - 1) in fun total -> if n = 0 then total else staged next (total + 2)

let rec partial step n = if n = 0 then step else (Sys.opaque_identity (partial step)) (n - 1)
let rec optional ?(total = 0) ~n () = if n = 0 then total else optional ~n:(n - 1) ~total:(total + 3) ()
let rec continuations n k = if n = 0 then k 0 else continuations (n - 1) (fun total -> k (total + 1))

module Loop (Step : sig val next : (int -> string) -> int -> string end) = struct
  let rec run n = if n = 0 then "done" else Step.next run n
end

module Countdown = Loop (struct let next k n = k (n - 1) end)

let () =
  Printf.printf "%b %d %d %d %d %d %s\n" (positions rounds) (few rounds 0) (staged rounds 0) (partial 4 rounds)
    (optional ~n:rounds ()) (continuations rounds Fun.id) (Countdown.run rounds)
