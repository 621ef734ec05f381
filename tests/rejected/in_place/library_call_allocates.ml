let count list =
  let n = List.length list in
  String.length (string_of_int n)
[@@in_place]
(* CHECK: line 3, characters 16-33: *)
(* CHECK: count is marked [@@in_place], but *)
