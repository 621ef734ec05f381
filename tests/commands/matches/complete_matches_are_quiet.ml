(* RUN: check --print-types *)
(* CHECK-NOT: Warning *)
(* CHECK: val last : int *)
type _ t = Int : int t | Bool : bool t
type empty = |
type (_, _) equal = Equal : ('a, 'a) equal

let only_int : int t -> int = function Int -> 0
let same : type a. a t * a t -> int = function Int, Int -> 0 | Bool, Bool -> 1
let refuted : type a. a t * a t -> int = function Int, Int -> 0 | Bool, Bool -> 1 | _ -> .
let never : empty -> int = function _ -> .
let never_inside : (int * empty) option -> int = function None -> 0 | Some _ -> .
let different : (int, bool) equal option -> int = function None -> 0
let every_character = function '\000' .. 'm' -> 0 | 'n' .. '\255' -> 1
let forced = function (lazy true) -> 0 | (lazy false) -> 1
let silenced = (function Some x -> x) [@warning "-8"]
let[@warning "-11"] repeated = function _ -> 0 | _ -> 1
let last = 0
