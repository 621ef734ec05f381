let wrap x = Some x

let first = function [] -> None | x :: _ -> wrap x [@@in_place]
(* CHECK: line 3, characters 44-50: *)
(* CHECK: but this call leads to line 1, where *)
(* CHECK: the Some is fresh: *)
