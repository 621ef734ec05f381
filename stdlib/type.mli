(** Evidence about types. *)

(** Matching on [Equal] shows that two types are one. *)
type (_, _) eq = Equal : ('a, 'a) eq

(** Identifiers that remember a type. *)
module Id : sig
  type !'a t

  (** A new identifier, and a number that no other has. *)
  val make : unit -> 'a t
  val uid : 'a t -> int

  (** Evidence, if the two are the same identifier. *)
  val provably_equal : 'a t -> 'b t -> ('a, 'b) eq option
end
