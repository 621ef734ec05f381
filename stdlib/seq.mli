(** Sequences computed on demand. Nothing is remembered: walking one twice computes it twice, unless it went through
    [memoize]. *)

type 'a t = unit -> 'a node
and +'a node = Nil | Cons of 'a * 'a t

exception Forced_twice
(** See [once]. *)

val is_empty : 'a t -> bool
(** Whether there is no element. *)

val uncons : 'a t -> ('a * 'a t) option
(** The first element and the rest, if any. *)

val length : 'a t -> int
(** The number of elements. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each element, first to last. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Threads an accumulator through the elements, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a t -> unit
(** Like [iter], with the index, counted from 0. *)

val fold_lefti : ('acc -> int -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Like [fold_left], with the index, counted from 0. *)

val for_all : ('a -> bool) -> 'a t -> bool
(** Whether the predicate holds everywhere. Stops at the first [false]. *)

val exists : ('a -> bool) -> 'a t -> bool
(** Whether the predicate holds somewhere. Stops at the first [true]. *)

val find : ('a -> bool) -> 'a t -> 'a option
(** The first element that the predicate accepts, if any. *)

val find_index : ('a -> bool) -> 'a t -> int option
(** The index of the first element that the predicate accepts, if any. *)

val find_map : ('a -> 'b option) -> 'a t -> 'b option
(** The first result of the function that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
(** Like [find_map], with the index, counted from 0. *)

val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit
(** [iter] on two in step, until either ends. *)

val fold_left2 : ('acc -> 'a -> 'b -> 'acc) -> 'acc -> 'a t -> 'b t -> 'acc
(** [fold_left] on two in step, until either ends. *)

val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
(** [for_all] on two in step, until either ends. *)

val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
(** [exists] on two in step, until either ends. *)

val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
(** Whether the lengths agree and the elements are equal position by position. *)

val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int
(** Dictionary order, given that of the elements. *)

val empty : 'a t
(** No elements. *)

val return : 'a -> 'a t
(** One element. *)

val cons : 'a -> 'a t -> 'a t
(** One element in front of a sequence. *)

val init : int -> (int -> 'a) -> 'a t
(** [f 0] to [f (n - 1)]. Raises [Invalid_argument] at once if [n < 0]. *)

val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t
(** The elements that a step function yields from a state, until it returns [None]. *)

val repeat : 'a -> 'a t
(** One value without end. *)

val forever : (unit -> 'a) -> 'a t
(** The results of calling the function again and again. *)

val cycle : 'a t -> 'a t
(** The sequence over and over; empty if it is. *)

val iterate : ('a -> 'a) -> 'a -> 'a t
(** [x], [f x], [f (f x)] and so on. *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** The results of the function on each element. *)

val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
(** Like [map], with the index, counted from 0. *)

val filter : ('a -> bool) -> 'a t -> 'a t
(** The elements that the predicate accepts, in order. *)

val filter_map : ('a -> 'b option) -> 'a t -> 'b t
(** The contents of the results that are [Some], in order. *)

val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t
(** Every value of the accumulator of [fold_left], the initial one included. *)

val take : int -> 'a t -> 'a t
(** At most [n] elements. Raises [Invalid_argument] at once if [n < 0]. *)

val drop : int -> 'a t -> 'a t
(** What follows the first [n] elements. Raises [Invalid_argument] at once if [n < 0]. *)

val take_while : ('a -> bool) -> 'a t -> 'a t
(** The longest prefix that the predicate accepts throughout. *)

val drop_while : ('a -> bool) -> 'a t -> 'a t
(** What follows the prefix of [take_while]. *)

val group : ('a -> 'a -> bool) -> 'a t -> 'a t t
(** The runs of neighbours that are equal to the first of their run. *)

val memoize : 'a t -> 'a t
(** The same elements, each computed at most once. *)

val once : 'a t -> 'a t
(** The same elements; asking for any node again raises [Forced_twice]. *)

val transpose : 'a t t -> 'a t t
(** The columns of a sequence of rows, which may be ragged or endless. *)

val append : 'a t -> 'a t -> 'a t
(** One sequence and then the other. *)

val concat : 'a t t -> 'a t
(** The sequences one after the other. *)

val flat_map : ('a -> 'b t) -> 'a t -> 'b t
(** [concat (map f xs)]. *)

val concat_map : ('a -> 'b t) -> 'a t -> 'b t
(** Another name for [flat_map]. *)

val zip : 'a t -> 'b t -> ('a * 'b) t
(** Pairs up elements at the same position, until either ends. *)

val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t
(** [map] on two in step, until either ends. *)

val interleave : 'a t -> 'a t -> 'a t
(** Takes from each in turn, and then from the one that is left. *)

val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t
(** Merges two sorted sequences. Among equals, those of the first come first. *)

val product : 'a t -> 'b t -> ('a * 'b) t
(** Every pair, in an order that reaches each one even if the sequences are endless. *)

val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t
(** The results of the function on the pairs of [product]. *)

val unzip : ('a * 'b) t -> 'a t * 'b t
(** The first components and the second components. Each result walks the pairs on its own. *)

val split : ('a * 'b) t -> 'a t * 'b t
(** Another name for [unzip]. *)

val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t
(** The contents of the [Left] results, and those of the [Right] ones. *)

val partition : ('a -> bool) -> 'a t -> 'a t * 'a t
(** The elements that the predicate accepts, and the others. *)

val of_dispenser : (unit -> 'a option) -> 'a t
(** The results of calling the function until it returns [None]. *)

val to_dispenser : 'a t -> (unit -> 'a option)
(** A function that returns the next element at each call. *)

val ints : int -> int t
(** The integers from the given one upwards. *)
