(** Values with their types forgotten. Fields are packed by their types, so [magic] is safe only between types that are
    the same underneath, and a block can be read but neither built nor changed. *)

type t
type raw_data = nativeint

(** Changes of type, which do nothing at run time. *)
external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"

(** Whether OCaml would keep the value in a block or as an integer. *)
val is_block : t -> bool
external is_int : t -> bool = "%obj_is_int"

(** The tag, the size and the fields that the value has in OCaml. *)
val tag : t -> int
val size : t -> int
val field : t -> int -> t
val double_field : t -> int -> float

(** OCaml's tags. A lazy value is an ordinary block here. *)
val first_non_constant_constructor_tag : int
val last_non_constant_constructor_tag : int
val forcing_tag : int
val cont_tag : int
val lazy_tag : int
val closure_tag : int
val object_tag : int
val infix_tag : int
val forward_tag : int
val no_scan_tag : int
val abstract_tag : int
val string_tag : int
val double_tag : int
val double_array_tag : int
val custom_tag : int
val int_tag : int
val out_of_heap_tag : int
val unaligned_tag : int

(** The constructors of exceptions and of other extensible types. *)
module Extension_constructor : sig
  type t = extension_constructor

  val of_val : 'a -> t
  val name : t -> string
  val id : t -> int
end
