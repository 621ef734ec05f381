type pair = Pair of int list * int list
let rec reverse done_ = function [] -> done_ | x :: rest -> reverse (x :: done_) rest
let[@inline never] both (Pair (a, b)) = Pair (reverse [] a, reverse [] b)
let doubled (Pair (a, _)) = both (Pair (a, a)) [@@in_place]
(* CHECK: line 4, *)
(* CHECK: `a` gets a second reference, *)
