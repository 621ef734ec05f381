(** Integers of 64 bits, which wrap around. The [unsigned] functions read the same bits as a natural number. *)

val zero : int64
val one : int64
val minus_one : int64

(** Arithmetic. Division rounds toward zero and raises [Division_by_zero]. *)
external neg : int64 -> int64 = "%int64_neg"
external add : int64 -> int64 -> int64 = "%int64_add"
external sub : int64 -> int64 -> int64 = "%int64_sub"
external mul : int64 -> int64 -> int64 = "%int64_mul"
external div : int64 -> int64 -> int64 = "%int64_div"
val unsigned_div : int64 -> int64 -> int64
external rem : int64 -> int64 -> int64 = "%int64_mod"
val unsigned_rem : int64 -> int64 -> int64
val succ : int64 -> int64
val pred : int64 -> int64
val abs : int64 -> int64
val max_int : int64
val min_int : int64

(** Operations on bits. *)
external logand : int64 -> int64 -> int64 = "%int64_and"
external logor : int64 -> int64 -> int64 = "%int64_or"
external logxor : int64 -> int64 -> int64 = "%int64_xor"
val lognot : int64 -> int64
external shift_left : int64 -> int -> int64 = "%int64_lsl"
external shift_right : int64 -> int -> int64 = "%int64_asr"
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"

(** Conversions. An integer keeps its low bits, and a float is rounded toward zero. *)
external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int64_to_int"
val unsigned_to_int : int64 -> int option
val of_float : float -> int64
val to_float : int64 -> float
external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int64_to_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"

(** To and from text; bad or overflowing text raises [Failure] or gives [None]. *)
val of_string : string -> int64
val of_string_opt : string -> int64 option
val to_string : int64 -> string

(** The IEEE 754 encoding of a double, and back. *)
val bits_of_float : float -> int64
val float_of_bits : int64 -> float

type t = int64

(** Comparisons. *)
val compare : t -> t -> int
val unsigned_compare : t -> t -> int
val equal : t -> t -> bool
val min : t -> t -> t
val max : t -> t -> t

(** The hashes of [Hashtbl]. *)
val seeded_hash : int -> t -> int
val hash : t -> int
