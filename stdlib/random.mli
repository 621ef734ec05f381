(** Pseudo-random numbers, the same as OCaml's for the same seed. Each domain has a generator of its own. A bound is
    excluded and must be positive; a range includes both ends. *)

(** Seed from an integer, from several, or from the system. *)
val init : int -> unit
val full_init : int array -> unit
val self_init : unit -> unit

(** 30 random bits. *)
val bits : unit -> int

(** Uniform draws. The bound of [int] must be below 2^30. *)
val int : int -> int
val full_int : int -> int
val int_in_range : min:int -> max:int -> int
val int32 : Int32.t -> Int32.t
val int32_in_range : min:int32 -> max:int32 -> int32
val nativeint : Nativeint.t -> Nativeint.t
val nativeint_in_range : min:nativeint -> max:nativeint -> nativeint
val int64 : Int64.t -> Int64.t
val int64_in_range : min:int64 -> max:int64 -> int64
val float : float -> float
val bool : unit -> bool

(** Random bits that fill the type. *)
val bits32 : unit -> Int32.t
val bits64 : unit -> Int64.t
val nativebits : unit -> Nativeint.t

(** The same draws from an explicit generator. *)
module State : sig
  type t

  val make : int array -> t
  val make_self_init : unit -> t
  val copy : t -> t
  val bits : t -> int
  val int : t -> int -> int
  val full_int : t -> int -> int
  val int_in_range : t -> min:int -> max:int -> int
  val int32 : t -> Int32.t -> Int32.t
  val int32_in_range : t -> min:int32 -> max:int32 -> int32
  val nativeint : t -> Nativeint.t -> Nativeint.t
  val nativeint_in_range : t -> min:nativeint -> max:nativeint -> nativeint
  val int64 : t -> Int64.t -> Int64.t
  val int64_in_range : t -> min:int64 -> max:int64 -> int64
  val float : t -> float -> float
  val bool : t -> bool
  val bits32 : t -> Int32.t
  val bits64 : t -> Int64.t
  val nativebits : t -> Nativeint.t

  (** A new generator, seeded from this one and independent of it. *)
  val split : t -> t

  (** Save and restore. Bad text raises [Failure]. *)
  val to_binary_string : t -> string
  val of_binary_string : string -> t
end

(** Copy this domain's generator out or in, or split it. *)
val get_state : unit -> State.t
val set_state : State.t -> unit
val split : unit -> State.t
