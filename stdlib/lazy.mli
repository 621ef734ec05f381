(** Computations that run at most once, when first needed. *)

type 'a t = 'a lazy_t

(** Raised by forcing a value that is being computed. *)
exception Undefined

(** The result. If the computation raised, each call raises that exception. *)
external force : 'a t -> 'a = "%lazy_force"

(** Applies the function when the result is forced. *)
val map : ('a -> 'b) -> 'a t -> 'b t

(** Whether the result is already there. *)
val is_val : 'a t -> bool

(** An already forced value. *)
val from_val : 'a -> 'a t

(** Like [map], but at once if the argument has been forced. *)
val map_val : ('a -> 'b) -> 'a t -> 'b t

(** Suspends a call. *)
val from_fun : (unit -> 'a) -> 'a t

(** The same as [force]. *)
val force_val : 'a t -> 'a
