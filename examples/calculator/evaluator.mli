(** Runs the statements in order, printing each value and each error. *)
val run : Syntax.statement list -> unit
