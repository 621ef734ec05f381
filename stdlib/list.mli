(** Immutable lists. A list that is not used again is rewritten in place, and no function needs stack in proportion
    to its length. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

val length : 'a list -> int
(** The number of elements. *)

val compare_lengths : 'a list -> 'b list -> int
(** Orders two lists by length, walking only as far as the shorter. *)

val compare_length_with : 'a list -> int -> int
(** Orders the length of a list against a number, walking no further than needed. *)

val is_empty : 'a list -> bool
(** Whether there is no element. *)

val cons : 'a -> 'a list -> 'a list
(** [cons x xs] is [x :: xs]. *)

val hd : 'a list -> 'a
(** The first element. Raises [Failure "hd"] on [[]]. *)

val tl : 'a list -> 'a list
(** All but the first element. Raises [Failure "tl"] on [[]]. *)

val nth : 'a list -> int -> 'a
(** The element at an index from 0. Raises [Failure "nth"] past the end, and [Invalid_argument] below 0. *)

val nth_opt : 'a list -> int -> 'a option
(** Like [nth], with [None] past the end. *)

val rev : 'a list -> 'a list
(** The elements in the opposite order. *)

val init : int -> (int -> 'a) -> 'a list
(** [init n f] is [[f 0; ...; f (n - 1)]], computed in that order. Raises [Invalid_argument] if [n < 0]. *)

val append : 'a list -> 'a list -> 'a list
(** Another name for [( @ )]. *)

val rev_append : 'a list -> 'a list -> 'a list
(** [rev_append xs ys] is [rev xs @ ys], in one pass. *)

val concat : 'a list list -> 'a list
(** The lists one after the other. *)

val flatten : 'a list list -> 'a list
(** Another name for [concat]. *)

val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
(** Whether the lengths agree and the elements are equal position by position. *)

val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
(** Dictionary order, given that of the elements. *)

val iter : ('a -> unit) -> 'a list -> unit
(** Calls the function on each element, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a list -> unit
(** Like [iter], with the index, counted from 0. *)

val map : ('a -> 'b) -> 'a list -> 'b list
(** The results of the function on each element, computed first to last. *)

val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
(** Like [map], with the index, counted from 0. *)

val rev_map : ('a -> 'b) -> 'a list -> 'b list
(** [rev (map f xs)], in one pass. *)

val filter_map : ('a -> 'b option) -> 'a list -> 'b list
(** The contents of the results that are [Some], in order. *)

val concat_map : ('a -> 'b list) -> 'a list -> 'b list
(** [concat (map f xs)], in one pass. *)

val fold_left_map : ('acc -> 'a -> 'acc * 'b) -> 'acc -> 'a list -> 'acc * 'b list
(** A [map] that also threads an accumulator, first to last. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a list -> 'acc
(** Threads an accumulator through the elements, first to last. *)

val fold_right : ('a -> 'acc -> 'acc) -> 'a list -> 'acc -> 'acc
(** Threads an accumulator through the elements, last to first. *)

val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
(** [iter] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** [map] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** [rev (map2 f xs ys)], in one pass. *)

val fold_left2 : ('acc -> 'a -> 'b -> 'acc) -> 'acc -> 'a list -> 'b list -> 'acc
(** [fold_left] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val fold_right2 : ('a -> 'b -> 'acc -> 'acc) -> 'a list -> 'b list -> 'acc -> 'acc
(** [fold_right] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val for_all : ('a -> bool) -> 'a list -> bool
(** Whether the predicate holds everywhere. Stops at the first [false]. *)

val exists : ('a -> bool) -> 'a list -> bool
(** Whether the predicate holds somewhere. Stops at the first [true]. *)

val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** [for_all] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** [exists] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val mem : 'a -> 'a list -> bool
(** Whether some element is structurally equal to the value. *)

val memq : 'a -> 'a list -> bool
(** Whether some element is physically equal to the value. *)

val find : ('a -> bool) -> 'a list -> 'a
(** The first element that the predicate accepts. Raises [Not_found] if there is none. *)

val find_opt : ('a -> bool) -> 'a list -> 'a option
(** The first element that the predicate accepts, if any. *)

val find_index : ('a -> bool) -> 'a list -> int option
(** The index of the first element that the predicate accepts, if any. *)

val find_map : ('a -> 'b option) -> 'a list -> 'b option
(** The first result of the function that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option
(** Like [find_map], with the index, counted from 0. *)

val filter : ('a -> bool) -> 'a list -> 'a list
(** The elements that the predicate accepts, in order. *)

val find_all : ('a -> bool) -> 'a list -> 'a list
(** Another name for [filter]. *)

val filteri : (int -> 'a -> bool) -> 'a list -> 'a list
(** Like [filter], with the index, counted from 0. *)

val take : int -> 'a list -> 'a list
(** The first [n] elements, or all of a shorter list. Raises [Invalid_argument] if [n < 0]. *)

val drop : int -> 'a list -> 'a list
(** What follows the first [n] elements. Raises [Invalid_argument] if [n < 0]. *)

val take_while : ('a -> bool) -> 'a list -> 'a list
(** The longest prefix that the predicate accepts throughout. *)

val drop_while : ('a -> bool) -> 'a list -> 'a list
(** What follows the prefix of [take_while]. *)

val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
(** The elements that the predicate accepts, and the others. *)

val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
(** The contents of the [Left] results, and those of the [Right] ones. *)

val assoc : 'a -> ('a * 'b) list -> 'b
(** The value of the first pair whose key is structurally equal. Raises [Not_found] if there is none. *)

val assoc_opt : 'a -> ('a * 'b) list -> 'b option
(** Like [assoc], with [None] for a missing key. *)

val assq : 'a -> ('a * 'b) list -> 'b
(** Like [assoc], by physical equality. *)

val assq_opt : 'a -> ('a * 'b) list -> 'b option
(** Like [assoc_opt], by physical equality. *)

val mem_assoc : 'a -> ('a * 'b) list -> bool
(** Whether [assoc] would find the key. *)

val mem_assq : 'a -> ('a * 'b) list -> bool
(** Whether [assq] would find the key. *)

val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
(** The list without the pair that [assoc] finds, if any. *)

val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
(** The list without the pair that [assq] finds, if any. *)

val split : ('a * 'b) list -> 'a list * 'b list
(** The first components and the second components. *)

val combine : 'a list -> 'b list -> ('a * 'b) list
(** Pairs up elements at the same position. Raises [Invalid_argument] if the lengths differ. *)

val sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** Another name for [stable_sort]. *)

val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** Merge sort into increasing order. Equal elements keep their order. *)

val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** Another name for [stable_sort]. *)

val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
(** Sorts, and keeps one of each group of equal elements. *)

val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
(** Merges two sorted lists. Among equals, those of the first list come first. *)

val to_seq : 'a list -> 'a Seq.t
(** The elements, first to last, on demand. *)

val of_seq : 'a Seq.t -> 'a list
(** Collects a finite sequence. *)
