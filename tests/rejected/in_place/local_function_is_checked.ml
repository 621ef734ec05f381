let outer n =
  let[@in_place] inner list = n :: list in
  n
(* CHECK: line 2, characters 30-39: *)
(* CHECK: inner is marked [@@in_place] *)
