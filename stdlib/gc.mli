(** A value is freed at its last use. The collector is only for cycles and weak references: see docs/cycles.md. *)

type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}
type control = {
  minor_heap_size : int;
  major_heap_increment : int;
  space_overhead : int;
  verbose : int;
  max_overhead : int;
  stack_limit : int;
  allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}

(** [heap_words] and [top_heap_words] measure the whole process, and the counts of major collections count the calls
    below. All other figures are 0. *)
val stat : unit -> stat
val quick_stat : unit -> stat
val counters : unit -> float * float * float
val minor_words : unit -> float

(** Settings are remembered, and change nothing. *)
val get : unit -> control
val set : control -> unit

(** All but [major_slice] collect. They run the finalisers that are due, and raise any exception that one has raised.
    The last three also run the alarms, and [compact] returns free memory to the system. *)
val minor : unit -> unit
val major_slice : int -> int
val major : unit -> unit
val full_major : unit -> unit
val compact : unit -> unit

(** Prints the figures that are measured. *)
val print_stat : out_channel -> unit

(** Always 0. *)
val allocated_bytes : unit -> float
val get_minor_free : unit -> int

(** Run the function promptly once the last reference to the value has gone. *)
val finalise : ('a -> unit) -> 'a -> unit
val finalise_last : (unit -> unit) -> 'a -> unit
val finalise_release : unit -> unit

(** Actions to run at each major collection. *)
type alarm

val create_alarm : (unit -> unit) -> alarm
val delete_alarm : alarm -> unit

(** These do nothing. *)
val eventlog_pause : unit -> unit
val eventlog_resume : unit -> unit
