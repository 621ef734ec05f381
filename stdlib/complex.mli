(** Complex numbers. *)

type t = { re : float; im : float }

val zero : t
val one : t
val i : t

(** Arithmetic. *)
val neg : t -> t
val conj : t -> t
val add : t -> t -> t
val sub : t -> t -> t
val mul : t -> t -> t
val inv : t -> t
val div : t -> t -> t

(** The root whose real part is not negative. *)
val sqrt : t -> t

(** The squared modulus, the modulus, and the angle from -pi to pi. *)
val norm2 : t -> float
val norm : t -> float
val arg : t -> float

(** From a modulus and an angle. *)
val polar : float -> float -> t

(** The exponential, its principal inverse, and powers. *)
val exp : t -> t
val log : t -> t
val pow : t -> t -> t
