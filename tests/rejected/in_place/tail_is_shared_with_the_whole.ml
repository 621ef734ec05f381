let rec reverse done_ = function [] -> done_ | x :: rest -> reverse (x :: done_) rest

let odd list = match list with [] -> true | _ :: tail -> list = reverse [] tail [@@in_place]
(* CHECK: line 3, characters 64-79: *)
(* CHECK: `list`, which is still used on line 3. *)
