(* RUN: check *)
let after_wildcard = function _ -> 0 | 1 -> 1
(* CHECK: line 2, characters 39-40: *)
(* CHECK: Warning 11 [redundant-case]: this match case is unused. *)

let covered_together = function true, _ -> 0 | _, true -> 1 | false, false -> 2 | _ -> 3
(* CHECK: line 6, characters 82-83: *)

let handlers f = try f () with Not_found -> 0 | Exit -> 1 | Not_found -> 2
(* CHECK: line 9, characters 60-69: *)

let inside_range = function 'a' .. 'z' -> 0 | 'q' -> 1 | _ -> 2
(* CHECK: line 12, characters 46-49: *)
(* CHECK: Warning 11 *)

let after_guard = function n when n > 0 -> 0 | _ -> 1
(* CHECK-NOT: Warning *)
