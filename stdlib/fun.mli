(** Combinators. *)

external id : 'a -> 'a = "%identity"

(** Ignores its second argument. *)
val const : 'a -> (_ -> 'a)

(** Applies the second function, then the first. *)
val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c

(** Swaps the arguments. *)
val flip : ('a -> 'b -> 'c) -> ('b -> 'a -> 'c)

(** The opposite test. *)
val negate : ('a -> bool) -> ('a -> bool)

(** Runs the work, then [finally], whether or not the work raised. *)
val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a

(** Wraps an exception that escaped from a [finally]. *)
exception Finally_raised of exn
