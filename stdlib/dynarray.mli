(** Arrays that grow and shrink at the end. A removed element is released at once. Changing the length during a
    traversal raises [Invalid_argument]. *)

type !'a t

val create : unit -> 'a t
(** A fresh, empty array. *)

val make : int -> 'a -> 'a t
(** [make n x] holds [x], [n] times. Raises [Invalid_argument] if [n < 0]. *)

val init : int -> (int -> 'a) -> 'a t
(** [init n f] holds [f 0] to [f (n - 1)]. Raises [Invalid_argument] if [n < 0]. *)

val get : 'a t -> int -> 'a
(** The element at an index. Raises [Invalid_argument] unless it is from 0 to [length - 1]. *)

val set : 'a t -> int -> 'a -> unit
(** Replaces the element at an index. Raises [Invalid_argument] unless it is from 0 to [length - 1]. *)

val length : 'a t -> int
(** The number of elements. *)

val is_empty : 'a t -> bool
(** Whether there is no element. *)

val get_last : 'a t -> 'a
(** The last element. Raises [Invalid_argument] if there is none. *)

val find_last : 'a t -> 'a option
(** The last element, if any. *)

val copy : 'a t -> 'a t
(** A fresh one with the same elements. *)

val add_last : 'a t -> 'a -> unit
(** Adds an element at the end, in amortized constant time. *)

val append_array : 'a t -> 'a array -> unit
(** Adds the elements of an array at the end. *)

val append_list : 'a t -> 'a list -> unit
(** Adds the elements of a list at the end. *)

val append : 'a t -> 'a t -> unit
(** [append a b] adds the elements of [b], which must be another array, at the end of [a]. *)

val append_seq : 'a t -> 'a Seq.t -> unit
(** Adds the elements of a sequence at the end. *)

val append_iter : 'a t -> (('a -> unit) -> 'x -> unit) -> 'x -> unit
(** [append_iter a iter source] adds what [iter] finds in [source] at the end. *)

val blit : src:'a t -> src_pos:int -> dst:'a t -> dst_pos:int -> len:int -> unit
(** Copies a range. The target range may run past the end of [dst], which grows, but must not start beyond it. *)

val pop_last_opt : 'a t -> 'a option
(** Removes and returns the last element, if any. *)

val pop_last : 'a t -> 'a
(** Removes and returns the last element. Raises [Not_found] if there is none. *)

val remove_last : 'a t -> unit
(** Removes the last element, if any. *)

val truncate : 'a t -> int -> unit
(** Keeps at most [n] elements. Raises [Invalid_argument] if [n < 0]. *)

val clear : 'a t -> unit
(** Removes every element. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each element, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a t -> unit
(** Like [iter], with the index, counted from 0. *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** The results of the function on each element, computed first to last. *)

val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
(** Like [map], with the index, counted from 0. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Threads an accumulator through the elements, first to last. *)

val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
(** Threads an accumulator through the elements, last to first. *)

val filter : ('a -> bool) -> 'a t -> 'a t
(** The elements that the predicate accepts, in order. *)

val filter_map : ('a -> 'b option) -> 'a t -> 'b t
(** The contents of the results that are [Some], in order. *)

val exists : ('a -> bool) -> 'a t -> bool
(** Whether the predicate holds somewhere. Stops at the first [true]. *)

val for_all : ('a -> bool) -> 'a t -> bool
(** Whether the predicate holds everywhere. Stops at the first [false]. *)

val mem : 'a -> 'a t -> bool
(** Whether some element is structurally equal to the value. *)

val memq : 'a -> 'a t -> bool
(** Whether some element is physically equal to the value. *)

val find_opt : ('a -> bool) -> 'a t -> 'a option
(** The first element that the predicate accepts, if any. *)

val find_index : ('a -> bool) -> 'a t -> int option
(** The index of the first element that the predicate accepts, if any. *)

val find_map : ('a -> 'b option) -> 'a t -> 'b option
(** The first result of the function that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
(** Like [find_map], with the index, counted from 0. *)

val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
(** Whether the lengths agree and the elements are equal position by position. *)

val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
(** Orders by length, and then by the first elements that differ. *)

val of_array : 'a array -> 'a t
(** The elements of an array, in order. *)

val to_array : 'a t -> 'a array
(** The elements as a fresh array. *)

val of_list : 'a list -> 'a t
(** The elements of a list, in order. *)

val to_list : 'a t -> 'a list
(** The elements as a list, in order. *)

val of_seq : 'a Seq.t -> 'a t
(** Collects a finite sequence. *)

val to_seq : 'a t -> 'a Seq.t
(** The elements, first to last, on demand. *)

val to_seq_reentrant : 'a t -> 'a Seq.t
(** Like [to_seq], but follows changes of length. *)

val to_seq_rev : 'a t -> 'a Seq.t
(** The elements, last to first, on demand. *)

val to_seq_rev_reentrant : 'a t -> 'a Seq.t
(** Like [to_seq_rev], but skips the elements that have been removed. *)

val capacity : 'a t -> int
(** How many elements fit before the storage has to grow. *)

val ensure_capacity : 'a t -> int -> unit
(** Makes room for [n] elements in all. *)

val ensure_extra_capacity : 'a t -> int -> unit
(** Makes room for [n] more elements. *)

val fit_capacity : 'a t -> unit
(** Shrinks the storage to the length. *)

val set_capacity : 'a t -> int -> unit
(** Makes the storage exactly this large, removing the elements that do not fit. *)

val reset : 'a t -> unit
(** Removes every element and gives up the storage. *)
