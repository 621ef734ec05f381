(** What every program sees without opening anything. The library's other modules are loaded when first named, as [List]
    or as [Stdlib.List]. A comment covers the run of definitions below it. *)

(** Both are the same here, since no backtrace is kept. *)
external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"

(** Raise [Invalid_argument] and [Failure] with the message. *)
val invalid_arg : string -> 'a
val failwith : string -> 'a

(** For programs to use; the library never raises it. *)
exception Exit

(** The exceptions that the language and the runtime raise. *)
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_error of string
exception End_of_file
exception Division_by_zero
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)

(** Structural comparisons. They raise [Invalid_argument] on functions; only [<>] holds of a NaN. *)
external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"

(** A total order, giving -1, 0 or 1. NaN equals itself and comes before other floats. *)
external compare : 'a -> 'a -> int = "%compare"

(** The lesser and the greater; the first if they are equal. *)
val min : 'a -> 'a -> 'a
val max : 'a -> 'a -> 'a

(** Whether two values are one and the same in memory. *)
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"

(** Booleans. The right operand is evaluated only when it decides the result. *)
external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"

(** The place in the source where the name is written. *)
external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(** Application, with the argument on the left or on the right. *)
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"

(** Arithmetic on 63 bits, which wraps around. Division rounds toward zero and raises [Division_by_zero]. *)
external ( ~- ) : int -> int = "%negint"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"
val abs : int -> int
val max_int : int
val min_int : int

(** Operations on the bits of integers. [lsr] shifts zeros in, and [asr] the sign. *)
external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
val lnot : int -> int
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"

(** IEEE 754 arithmetic on doubles. *)
external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"

(** The C library's functions of the same meaning. Angles are in radians. *)
val ( ** ) : float -> float -> float
val sqrt : float -> float
val exp : float -> float
val log : float -> float
val log10 : float -> float
val expm1 : float -> float
val log1p : float -> float
val cos : float -> float
val sin : float -> float
val tan : float -> float
val acos : float -> float
val asin : float -> float
val atan : float -> float
val atan2 : float -> float -> float
val hypot : float -> float -> float
val cosh : float -> float
val sinh : float -> float
val tanh : float -> float
val acosh : float -> float
val asinh : float -> float
val atanh : float -> float
val ceil : float -> float
val floor : float -> float
external abs_float : float -> float = "%absfloat"
val copysign : float -> float -> float
val mod_float : float -> float -> float

(** A fraction and an exponent of two, and back. *)
val frexp : float -> float * int
val ldexp : float -> int -> float

(** The fractional part, then the whole part. *)
val modf : float -> float * float

(** Conversions. A float is rounded toward zero. *)
external float : int -> float = "%floatofint"
external float_of_int : int -> float = "%floatofint"
external truncate : float -> int = "%intoffloat"
external int_of_float : float -> int = "%intoffloat"

(** Special floats. [min_float] is the least positive normal one, and [epsilon_float] the gap above 1. *)
val infinity : float
val neg_infinity : float
val nan : float
val max_float : float
val min_float : float
val epsilon_float : float

(** The five sorts of float. *)
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

val classify_float : float -> fpclass

(** Joins two strings. *)
val ( ^ ) : string -> string -> string

(** A character's code, and back; a code outside 0 to 255 raises [Invalid_argument]. *)
external int_of_char : char -> int = "%identity"
val char_of_int : int -> char

(** Discards a value. *)
external ignore : 'a -> unit = "%ignore"

(** To and from text, in the syntax of literals. Bad text gives [None], or raises [Failure] ([Invalid_argument] for a
    boolean). *)
val string_of_bool : bool -> string
val bool_of_string_opt : string -> bool option
val bool_of_string : string -> bool
val string_of_int : int -> string
val int_of_string_opt : string -> int option
val int_of_string : string -> int
val string_of_float : float -> string
val float_of_string_opt : string -> float option
val float_of_string : string -> float

(** The parts of a pair. *)
external fst : 'a * 'b -> 'a = "%field0"
external snd : 'a * 'b -> 'b = "%field1"

(** Joins two lists, in constant stack. *)
val ( @ ) : 'a list -> 'a list -> 'a list

(** Buffered files. One that nothing refers to any more is flushed and closed. A failure of the system raises
    [Sys_error]. *)
type in_channel
type out_channel

(** The standard channels, which stay open. *)
val stdin : in_channel
val stdout : out_channel
val stderr : out_channel

(** Write to [stdout]. The last two add a newline and flush. *)
val print_char : char -> unit
val print_string : string -> unit
val print_bytes : bytes -> unit
val print_int : int -> unit
val print_float : float -> unit
val print_endline : string -> unit
val print_newline : unit -> unit

(** The same on [stderr]. *)
val prerr_char : char -> unit
val prerr_string : string -> unit
val prerr_bytes : bytes -> unit
val prerr_int : int -> unit
val prerr_float : float -> unit
val prerr_endline : string -> unit
val prerr_newline : unit -> unit

(** Flush [stdout], then read and convert one line of [stdin]. *)
val read_line : unit -> string
val read_int_opt : unit -> int option
val read_int : unit -> int
val read_float_opt : unit -> float option
val read_float : unit -> float

(** How to open a file. Binary and text mode are the same on this system. *)
type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

(** Create or empty a file for writing. The integer is the permissions of a new file. *)
val open_out : string -> out_channel
val open_out_bin : string -> out_channel
val open_out_gen : open_flag list -> int -> string -> out_channel

(** Write out the buffer of one channel, or of every open one. *)
val flush : out_channel -> unit
val flush_all : unit -> unit

(** Add to a channel's buffer. Ranges are a start and a count. *)
val output_char : out_channel -> char -> unit
val output_string : out_channel -> string -> unit
val output_bytes : out_channel -> bytes -> unit
val output : out_channel -> bytes -> int -> int -> unit
val output_substring : out_channel -> string -> int -> int -> unit
val output_byte : out_channel -> int -> unit

(** Writes the low 32 bits, highest byte first. *)
val output_binary_int : out_channel -> int -> unit

(** Positions and sizes, in bytes. *)
val seek_out : out_channel -> int -> unit
val pos_out : out_channel -> int
val out_channel_length : out_channel -> int

(** Flush and close. Closing twice is harmless. *)
val close_out : out_channel -> unit
val close_out_noerr : out_channel -> unit
val set_binary_mode_out : out_channel -> bool -> unit

(** Open a file for reading. *)
val open_in : string -> in_channel
val open_in_bin : string -> in_channel
val open_in_gen : open_flag list -> int -> string -> in_channel

(** These raise [End_of_file] when nothing is left. A line comes without its newline. *)
val input_char : in_channel -> char
val input_line : in_channel -> string

(** Reads up to a count of bytes and gives how many came: 0 means the end. *)
val input : in_channel -> bytes -> int -> int -> int

(** Read exactly so much, or raise [End_of_file]. *)
val really_input : in_channel -> bytes -> int -> int -> unit
val really_input_string : in_channel -> int -> string
val input_byte : in_channel -> int
val input_binary_int : in_channel -> int

(** Positions and sizes, in bytes. *)
val seek_in : in_channel -> int -> unit
val pos_in : in_channel -> int
val in_channel_length : in_channel -> int

(** Release the file. *)
val close_in : in_channel -> unit
val close_in_noerr : in_channel -> unit
val set_binary_mode_in : in_channel -> bool -> unit

(** Positions as 64-bit integers. *)
module LargeFile : sig
  val seek_out : out_channel -> int64 -> unit
  val pos_out : out_channel -> int64
  val out_channel_length : out_channel -> int64
  val seek_in : in_channel -> int64 -> unit
  val pos_in : in_channel -> int64
  val in_channel_length : in_channel -> int64
end

(** Mutable cells. *)
type 'a ref = { mutable contents : 'a }

external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"

(** A success or a failure. *)
type ('a, 'b) result = Ok of 'a | Error of 'b

(** Formats for [Printf], [Format] and [Scanf]. *)
type nonrec ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) format6
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

(** The text of a format. *)
val string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string

(** Makes the type checker read a literal as a format. *)
external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

(** One format after another. *)
val ( ^^ ) : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 -> ('a, 'b, 'c, 'd, 'g, 'h) format6

(** Runs the exit actions, flushes the channels and ends the process with the status. *)
val exit : int -> 'a

(** Adds an action to run once when the program ends, before those added earlier. *)
val at_exit : (unit -> unit) -> unit

(** For the library's own use. *)
val valid_float_lexem : string -> string
val unsafe_really_input : in_channel -> bytes -> int -> int -> unit
val do_at_exit : unit -> unit
val do_domain_local_at_exit : (unit -> unit) ref

module CamlinternalLazy : sig
 exception Undefined

 val is_forced : 'a lazy_t -> bool
 val of_value : 'a -> 'a lazy_t
end

module CamlinternalExit : sig
 (** If set, it reports an uncaught exception in place of the runtime. *)
 val reporter : (exn -> unit) option ref
end
