(* Counting frees most values, and runs their finalisers. A collection adds cycles and weakly held values. *)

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

external collect : unit -> unit = "pc_gc_collect" [@@noalloc]
external watch : ('a -> unit) -> 'b -> bool -> unit = "pc_gc_watch"
external run_finalisers : unit -> bool = "pc_gc_run_finalisers" [@@noalloc] [@@percaml.calls]
external finalise_release : unit -> unit = "pc_gc_finalise_release" [@@noalloc]
external return_memory : unit -> unit = "pc_gc_return_memory" [@@noalloc]
external resident_words : unit -> int = "pc_gc_resident_words" [@@noalloc]
external peak_words : unit -> int = "pc_gc_peak_words" [@@noalloc]

(* A safe point cannot raise, so a finaliser's exception waits for the next explicit collection. *)
let failure : exn option Atomic.t = Atomic.make None

let guarded finaliser value = try finaliser value with raised -> Atomic.set failure (Some raised)
let finalise (finaliser : 'a -> unit) (value : 'a) = watch (guarded finaliser) value false
let finalise_last finaliser value = watch (guarded finaliser) value true

let finish () =
  ignore (run_finalisers ());
  match Atomic.exchange failure None with Some raised -> raise raised | None -> ()

(* The second round frees what the finalisers of the first let go. *)
let sweep () =
  collect ();
  if run_finalisers () then collect ();
  finish ()

type alarm = (unit -> unit) ref

let alarms : alarm list ref = ref []

let create_alarm action =
  let alarm = ref action in
  alarms := alarm :: !alarms;
  alarm

let delete_alarm alarm = alarms := List.filter (fun other -> other != alarm) !alarms
let collections = ref 0
let minor () = sweep ()
let major_slice _ = finish (); 0

let major () =
  incr collections;
  sweep ();
  List.iter (fun alarm -> !alarm ()) !alarms

let full_major = major
let compact () = major (); return_memory ()

let stat () =
  {
    minor_words = 0.;
    promoted_words = 0.;
    major_words = 0.;
    minor_collections = 0;
    major_collections = !collections;
    heap_words = resident_words ();
    heap_chunks = 0;
    live_words = 0;
    live_blocks = 0;
    free_words = 0;
    free_blocks = 0;
    largest_free = 0;
    fragments = 0;
    compactions = 0;
    top_heap_words = peak_words ();
    stack_size = 0;
    forced_major_collections = !collections;
  }

let quick_stat = stat
let counters () = (0., 0., 0.)
let minor_words () = 0.
let allocated_bytes () = 0.
let get_minor_free () = 0
let eventlog_pause () = ()
let eventlog_resume () = ()

let print_stat channel =
  let line name count = output_string channel (name ^ ": " ^ string_of_int count ^ "\n") in
  line "major_collections" !collections;
  line "heap_words" (resident_words ());
  line "top_heap_words" (peak_words ())

let settings =
  ref
    {
      minor_heap_size = 262144;
      major_heap_increment = 0;
      space_overhead = 120;
      verbose = 0;
      max_overhead = 0;
      stack_limit = 134217728;
      allocation_policy = 0;
      window_size = 0;
      custom_major_ratio = 44;
      custom_minor_ratio = 100;
      custom_minor_max_size = 70000;
    }

let get () = !settings
let set control = settings := control
