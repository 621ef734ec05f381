(* RUN: not ir --after lower *)
external size : int -> int = "%no_such_thing"

(* CHECK: line 2, *)
(* CHECK: Error: Unknown builtin primitive "%no_such_thing" *)
