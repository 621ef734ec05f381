(** The process, the file system and the platform. A failure of the system raises [Sys_error]. *)

(** The command line, starting with the program's name. *)
val argv : string array

(** The path of the running program. *)
val executable_name : string

(** Questions about a path. The last two raise if it names nothing. *)
val file_exists : string -> bool
val is_directory : string -> bool
val is_regular_file : string -> bool

(** Delete and move files. *)
val remove : string -> unit
val rename : string -> string -> unit

(** A variable of the environment; [Not_found] or [None] if it is unset. *)
val getenv : string -> string
val getenv_opt : string -> string option

(** Runs a line in the shell, and gives its exit status. *)
val command : string -> int

(** Seconds of processor time used so far. *)
val time : unit -> float

(** Directories. [readdir] leaves out the entries for the directory itself and its parent. *)
val chdir : string -> unit
val mkdir : string -> int -> unit
val rmdir : string -> unit
val getcwd : unit -> string
val readdir : string -> string array

(** Facts about the platform: native code on 64-bit little-endian Unix. *)
val interactive : bool ref
val os_type : string

type backend_type = Native | Bytecode | Other of string

val backend_type : backend_type
val unix : bool
val win32 : bool
val cygwin : bool
val word_size : int
val int_size : int
val big_endian : bool

(** Limits on sizes. *)
val max_string_length : int
val max_array_length : int
val max_floatarray_length : int

(** Both are empty. *)
val runtime_variant : unit -> string
val runtime_parameters : unit -> string

(** Runs the handlers of the signals that have arrived. *)
val poll_actions : unit -> unit

(** A handler runs only within [poll_actions] and [command]. A second request to stop that arrives before then ends the
    program. *)
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)

(** Set what a signal does; the first gives what it did before. *)
val signal : int -> signal_behavior -> signal_behavior
val set_signal : int -> signal_behavior -> unit

(** Portable numbers for the POSIX signals. *)
val sigabrt : int
val sigalrm : int
val sigfpe : int
val sighup : int
val sigill : int
val sigint : int
val sigkill : int
val sigpipe : int
val sigquit : int
val sigsegv : int
val sigterm : int
val sigusr1 : int
val sigusr2 : int
val sigchld : int
val sigcont : int
val sigstop : int
val sigtstp : int
val sigttin : int
val sigttou : int
val sigvtalrm : int
val sigprof : int
val sigbus : int
val sigpoll : int
val sigsys : int
val sigtrap : int
val sigurg : int
val sigxcpu : int
val sigxfsz : int

(** Raised by an interrupt after [catch_break true]. *)
exception Break

val catch_break : bool -> unit

(** The version of OCaml whose language and library these are. *)
val ocaml_version : string
val development_version : bool

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

val ocaml_release : ocaml_release_info

(** A setting that is only remembered. *)
val enable_runtime_warnings : bool -> unit
val runtime_warnings_enabled : unit -> bool

(** Hides a value from the optimizer. *)
external opaque_identity : 'a -> 'a = "%opaque"

(** Chooses the immediate one of two types. *)
module Immediate64 : sig
  module type Non_immediate = sig
    type t
  end

  module type Immediate = sig
    type t [@@immediate]
  end

  module Make(Immediate : Immediate)(Non_immediate : Non_immediate) : sig
    type t [@@immediate64]
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr

    val repr : t repr
  end
end
