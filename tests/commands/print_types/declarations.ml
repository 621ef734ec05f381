(* RUN: check --print-types *)
type ('a, _) t = A | B of 'a * ('a -> 'a) | C : { x : 'b; mutable y : int } -> ('b, int) t
and long = { first_field : string list; mutable second_field : int option; every : 'a. 'a -> 'a }
type 'a tagged = [> `A ] as 'a
type hidden = private [< `A | `B > `A ]
type extensible = ..
type extensible += X | Y of int
exception E of string
module type S = sig type +!'a t val ( + ) : 'a t -> 'a t end
module F (M : S) () = struct let twice x = M.(( + ) (( + ) x)) end
let rec depth = function `Leaf -> 0 | `Node t -> 1 + depth t
let same = function `A -> `A | other -> other
let labelled ~f ?(start = 0) (module M : S) = f start
(* CHECK: type ('a, _) t = *)
(* CHECK-NEXT:     A *)
(* CHECK-NEXT:   | B of 'a * ('a -> 'a) *)
(* CHECK-NEXT:   | C : { x : 'b; mutable y : int; } -> ('b, int) t *)
(* CHECK-NEXT: and long = { *)
(* CHECK-NEXT:   first_field : string list; *)
(* CHECK-NEXT:   mutable second_field : int option; *)
(* CHECK-NEXT:   every : 'a. 'a -> 'a; *)
(* CHECK-NEXT: } *)
(* CHECK-NEXT: type 'a tagged = 'a constraint 'a = [> `A ] *)
(* CHECK-NEXT: type hidden = private [< `A | `B > `A ] *)
(* CHECK-NEXT: type extensible = .. *)
(* CHECK-NEXT: type extensible += X | Y of int *)
(* CHECK-NEXT: exception E of string *)
(* CHECK-NEXT: module type S = sig type +!'a t val ( + ) : 'a t -> 'a t end *)
(* CHECK-NEXT: module F : (M : S) () -> sig val twice : 'a M.t -> 'a M.t end *)
(* CHECK-NEXT: val depth : ([< `Leaf | `Node of 'a ] as 'a) -> int *)
(* CHECK-NEXT: val same : ([> `A ] as 'a) -> 'a *)
(* CHECK-NEXT: val labelled : f:(int -> 'a) -> ?start:int -> (module S) -> 'a *)
