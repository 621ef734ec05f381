let rec reverse done_ = function [] -> done_ | x :: rest -> reverse (x :: done_) rest

let palindrome list = list = reverse [] list [@@in_place]
(* CHECK: line 3, characters 29-44: *)
(* CHECK: is part of `list`, which is still used on line 3. *)
