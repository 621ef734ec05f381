let rec reverse_onto done_ = function
  | [] -> done_
  | x :: rest -> reverse_onto (x :: done_) rest
[@@in_place]

let () =
  let numbers = List.init 10_000 Fun.id in
  print_int (List.hd (reverse_onto [] numbers))
