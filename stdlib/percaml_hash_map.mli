(** Persistent maps on [Hashtbl.hash] and structural equality. An update changes a map in place when it is not used
    again, and otherwise copies one path of a tree that branches 32 ways. *)

type ('key, 'a) t

val empty : ('key, 'a) t
val is_empty : ('key, 'a) t -> bool
val singleton : 'key -> 'a -> ('key, 'a) t

val cardinal : ('key, 'a) t -> int
(** The number of bindings, counted in linear time. *)

val add : 'key -> 'a -> ('key, 'a) t -> ('key, 'a) t
(** Binds a key, in place of any binding it had. *)

val remove : 'key -> ('key, 'a) t -> ('key, 'a) t
(** Unbinds a key, if it was bound. *)

val update : 'key -> ('a option -> 'a option) -> ('key, 'a) t -> ('key, 'a) t
(** Sets or removes a key's binding, as the function decides from the present one, which it may update in place. *)

val find : 'key -> ('key, 'a) t -> 'a
(** The value of a key. Raises [Not_found] if it is not bound. *)

val find_opt : 'key -> ('key, 'a) t -> 'a option
val mem : 'key -> ('key, 'a) t -> bool

val fold : ('key -> 'a -> 'acc -> 'acc) -> ('key, 'a) t -> 'acc -> 'acc
(** Threads an accumulator through the bindings. Here and below, their order is unspecified. *)

val iter : ('key -> 'a -> unit) -> ('key, 'a) t -> unit
val map : ('a -> 'b) -> ('key, 'a) t -> ('key, 'b) t
val to_list : ('key, 'a) t -> ('key * 'a) list

val of_list : ('key * 'a) list -> ('key, 'a) t
(** Adds each pair in turn to [empty], so the last one of a key wins. *)
