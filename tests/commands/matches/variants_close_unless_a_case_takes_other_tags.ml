(* RUN: check --print-types *)
let closed = function `A -> 1 | `B -> 2
(* CHECK: val closed : [< `A | `B ] -> int *)

let still_open = function `A -> 1 | _ -> 2
(* CHECK: val still_open : [> `A ] -> int *)

let one_side = function true, `A -> 1 | false, _ -> 2
(* CHECK: val one_side : bool * [< `A ] -> int *)

let both_sides = function `A, _ -> 1 | _, `B -> 2
(* CHECK: val both_sides : [> `A ] * [> `B ] -> int *)

let nested = function Some `A -> 1 | Some `B -> 2 | None -> 3
(* CHECK: val nested : [< `A | `B ] option -> int *)
