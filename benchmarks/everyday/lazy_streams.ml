(* Memoized streams: a sieve of primes, smooth numbers by merging, and a real-time queue. The argument scales all
   three. *)

type 'a stream = 'a cell Lazy.t
and 'a cell = Nil | Cons of 'a * 'a stream

let rec from n = lazy (Cons (n, from (n + 1)))
let rec map f s = lazy (match Lazy.force s with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest))

let rec filter p s =
  let rec next s =
    match Lazy.force s with Nil -> Nil | Cons (x, rest) -> if p x then Cons (x, filter p rest) else next rest
  in
  lazy (next s)

let rec nth s n =
  match s with (lazy Nil) -> invalid_arg "nth" | (lazy (Cons (x, rest))) -> if n = 0 then x else nth rest (n - 1)

let rec sieve s =
  lazy (match Lazy.force s with Nil -> Nil | Cons (p, rest) -> Cons (p, sieve (filter (fun n -> n mod p <> 0) rest)))

let rec merge (a : int stream) b =
  lazy
    (match (Lazy.force a, Lazy.force b) with
    | Nil, cell | cell, Nil -> cell
    | Cons (x, xs), Cons (y, ys) -> if x < y then Cons (x, merge xs b) else Cons (y, merge a ys))

(* The numbers with no other prime factors than the given ones, in increasing order. Each stream is a cycle. *)
let smooth primes =
  let with_factor others p =
    let rec all = lazy (Cons (p, merge others (map (( * ) p) all))) in
    all
  in
  List.fold_left (fun others p -> with_factor others p) (lazy Nil) primes

(* A persistent queue with constant time per operation: each one forces a step of the pending reversal. *)
type 'a queue = { front : 'a stream; back : 'a list; schedule : 'a stream }

let rec rotate front back reversed =
  lazy
    (match (Lazy.force front, back) with
    | Nil, y :: _ -> Cons (y, reversed)
    | Cons (x, xs), y :: ys -> Cons (x, rotate xs ys (lazy (Cons (y, reversed))))
    | _, [] -> Lazy.force reversed)

let settle q =
  match Lazy.force q.schedule with
  | Cons (_, schedule) -> { q with schedule }
  | Nil ->
      let front = rotate q.front q.back (lazy Nil) in
      { front; back = []; schedule = front }

let push x q = settle { q with back = x :: q.back }
let pop q = match Lazy.force q.front with Nil -> None | Cons (x, front) -> Some (x, settle { q with front })

let rec churn steps total q =
  if steps = 0 then total
  else if steps mod 2000 >= 1000 then churn (steps - 1) total (push steps q)
  else match pop q with Some (x, q) -> churn (steps - 1) (total + x) q | None -> churn (steps - 1) total q

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 3500

let () =
  Printf.printf "prime %d\n" (nth (sieve (from 2)) size);
  Printf.printf "smooth %d\n" (nth (smooth [ 23; 19; 17; 13; 11; 7; 5; 3; 2 ]) (250 * size));
  Printf.printf "queue %d\n" (churn (2000 * size) 0 { front = lazy Nil; back = []; schedule = lazy Nil })
