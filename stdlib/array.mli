(** Mutable arrays of fixed length. Those of floats store their elements unboxed. *)

type 'a t = 'a array

external length : 'a array -> int = "%array_length"
(** The number of elements. *)

external get : 'a array -> int -> 'a = "%array_safe_get"
(** [a.(i)]. Raises [Invalid_argument] outside the array. *)

external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
(** [a.(i) <- x]. Raises [Invalid_argument] outside the array. *)

external make : int -> 'a -> 'a array = "pc_array_make"
(** [make n x] holds the one value [x], [n] times. Raises [Invalid_argument] on an impossible length. *)

external create_float : int -> float array = "pc_array_create_float"
(** An array of floats whose contents are unspecified. *)

val init : int -> (int -> 'a) -> 'a array
(** [init n f] holds [f 0] to [f (n - 1)], computed in that order. Raises [Invalid_argument] if [n < 0]. *)

val make_matrix : int -> int -> 'a -> 'a array array
(** [make_matrix rows columns x] is an array of distinct rows filled with [x]. *)

val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array
(** [init_matrix rows columns f] holds [f i j] at [.(i).(j)], computed row by row. *)

val append : 'a array -> 'a array -> 'a array
(** A fresh array with the elements of both. *)

val concat : 'a array list -> 'a array
(** A fresh array with the elements of all. *)

val sub : 'a array -> int -> int -> 'a array
(** [sub a start count] copies a range. Raises [Invalid_argument] unless it lies within [a]. *)

val copy : 'a array -> 'a array
(** A fresh one with the same elements. *)

val fill : 'a array -> int -> int -> 'a -> unit
(** [fill a start count x] stores [x] in a range. Raises [Invalid_argument] unless it lies within [a]. *)

val blit : 'a array -> int -> 'a array -> int -> int -> unit
(** [blit source i target j count] copies a range, even onto one that it overlaps. Raises [Invalid_argument] unless both
    lie within their arrays. *)

val to_list : 'a array -> 'a list
(** The elements as a list, in order. *)

val of_list : 'a list -> 'a array
(** The elements of a list, in order. *)

val iter : ('a -> unit) -> 'a array -> unit
(** Calls the function on each element, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a array -> unit
(** Like [iter], with the index, counted from 0. *)

val map : ('a -> 'b) -> 'a array -> 'b array
(** The results of the function on each element, computed first to last. *)

val map_inplace : ('a -> 'a) -> 'a array -> unit
(** Replaces each element by the result of the function on it. *)

val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
(** Like [map], with the index, counted from 0. *)

val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit
(** Like [map_inplace], with the index. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a array -> 'acc
(** Threads an accumulator through the elements, first to last. *)

val fold_left_map : ('acc -> 'a -> 'acc * 'b) -> 'acc -> 'a array -> 'acc * 'b array
(** A [map] that also threads an accumulator, first to last. *)

val fold_right : ('a -> 'acc -> 'acc) -> 'a array -> 'acc -> 'acc
(** Threads an accumulator through the elements, last to first. *)

val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit
(** [iter] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
(** [map] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val for_all : ('a -> bool) -> 'a array -> bool
(** Whether the predicate holds everywhere. Stops at the first [false]. *)

val exists : ('a -> bool) -> 'a array -> bool
(** Whether the predicate holds somewhere. Stops at the first [true]. *)

val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** [for_all] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** [exists] on two in step. Raises [Invalid_argument] if their lengths differ. *)

val mem : 'a -> 'a array -> bool
(** Whether some element is structurally equal to the value. *)

val memq : 'a -> 'a array -> bool
(** Whether some element is physically equal to the value. *)

val find_opt : ('a -> bool) -> 'a array -> 'a option
(** The first element that the predicate accepts, if any. *)

val find_index : ('a -> bool) -> 'a array -> int option
(** The index of the first element that the predicate accepts, if any. *)

val find_map : ('a -> 'b option) -> 'a array -> 'b option
(** The first result of the function that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option
(** Like [find_map], with the index, counted from 0. *)

val split : ('a * 'b) array -> 'a array * 'b array
(** The first components and the second components. *)

val combine : 'a array -> 'b array -> ('a * 'b) array
(** Pairs up elements at the same position. Raises [Invalid_argument] if the lengths differ. *)

val sort : ('a -> 'a -> int) -> 'a array -> unit
(** Heap sort into increasing order, in place. Equal elements may change order. *)

val stable_sort : ('a -> 'a -> int) -> 'a array -> unit
(** Merge sort into increasing order, with a buffer of half the length. Equal elements keep their order. *)

val fast_sort : ('a -> 'a -> int) -> 'a array -> unit
(** Another name for [stable_sort]. *)

val shuffle : rand:(int -> int) -> 'a array -> unit
(** Permutes the elements. [rand n] must return a number from 0 to [n - 1], as [Random.int] does. *)

val to_seq : 'a array -> 'a Seq.t
(** The elements, first to last, on demand. *)

val to_seqi : 'a array -> (int * 'a) Seq.t
(** Like [to_seq], with each element's index. *)

val of_seq : 'a Seq.t -> 'a array
(** Collects a finite sequence. *)

external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
(** [get] without the bounds check. *)

external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
(** [set] without the bounds check. *)

(** The primitives behind [Float.Array]. *)
module Floatarray : sig
  external create : int -> floatarray = "pc_array_create_float"
  external length : floatarray -> int = "%floatarray_length"
  external get : floatarray -> int -> float = "%floatarray_safe_get"
  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"
end
