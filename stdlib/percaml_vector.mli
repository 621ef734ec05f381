(** Persistent arrays. An update changes a vector in place when it is not used again, and otherwise copies one path of a
    tree that branches 32 ways. *)

type 'a t

val empty : 'a t

val make : int -> 'a -> 'a t
(** [make n x] holds [x], [n] times. Raises [Invalid_argument] if [n < 0]. *)

val init : int -> (int -> 'a) -> 'a t
(** [init n f] holds [f 0] to [f (n - 1)], computed in that order. Raises [Invalid_argument] if [n < 0]. *)

val length : 'a t -> int
val is_empty : 'a t -> bool

val get : 'a t -> int -> 'a
(** The element at an index from 0. Raises [Invalid_argument] outside the vector. *)

val set : 'a t -> int -> 'a -> 'a t
(** The vector with another element at an index. Raises [Invalid_argument] outside the vector. *)

val update : 'a t -> int -> ('a -> 'a) -> 'a t
(** [update v i f] is [set v i (f (get v i))], but hands the element over, so that [f] can update it in place too. *)

val push : 'a t -> 'a -> 'a t
(** The vector with one more element at the end. *)

val pop : 'a t -> 'a t
(** The vector without its last element. Raises [Invalid_argument] if it is empty. *)

val last : 'a t -> 'a
(** The last element. Raises [Invalid_argument] if there is none. *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** The results of the function on each element, computed first to last. *)

val iter : ('a -> unit) -> 'a t -> unit
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
val of_list : 'a list -> 'a t
val to_list : 'a t -> 'a list
val of_seq : 'a Seq.t -> 'a t
val to_seq : 'a t -> 'a Seq.t
