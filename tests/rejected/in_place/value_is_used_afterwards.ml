let bump list =
  match list with
  | [] -> 0
  | x :: rest ->
      let bumped = Sys.opaque_identity ((x + 1) :: rest) in
      compare bumped list
[@@in_place]
(* CHECK: line 5, *)
(* CHECK: is fresh: `list` is still used on line 6. *)
