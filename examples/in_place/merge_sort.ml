let[@tail_mod_cons] rec merge (left : int list) right =
  match (left, right) with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: _ when x <= y -> x :: merge xs right
  | _, y :: ys -> y :: merge left ys
[@@in_place]

(* Deals the cells onto two piles, in turn, and then sorts those. No pair of halves is ever built. *)
let rec deal one other = function
  | [] -> merge (sort one) (sort other)
  | x :: rest -> deal (x :: other) one rest
[@@in_place]

and sort = function ([] | [ _ ]) as short -> short | long -> deal [] [] long [@@in_place]

let () =
  let numbers = List.init 10_000 (fun i -> i * 7919 mod 10_007) in
  print_int (List.nth (sort numbers) 5_000)
