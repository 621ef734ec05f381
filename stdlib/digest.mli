(** Message digests: MD5 at the top level, and BLAKE2b. *)

(** Sixteen bytes. *)
type t = string

val compare : t -> t -> int
val equal : t -> t -> bool

(** The digest of a whole text or of a range. *)
val string : string -> t
val bytes : bytes -> t
val substring : string -> int -> int -> t
val subbytes : bytes -> int -> int -> t

(** The digest of so many bytes of input, or of all that is left if the count is negative. *)
val channel : in_channel -> int -> t

(** The digest of a file. *)
val file : string -> t

(** Write and read the digest itself. *)
val output : out_channel -> t -> unit
val input : in_channel -> t

(** To and from hexadecimal; malformed text raises [Invalid_argument]. *)
val to_hex : t -> string
val of_hex : string -> t
val from_hex : string -> t

(** The same operations, for any hash function. *)
module type S = sig
  type t = string

  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end

(** BLAKE2b at three lengths, in bits. *)
module BLAKE128 : S
module BLAKE256 : S
module BLAKE512 : S
module MD5 : S
