(* What every unit sees without naming it. The compiler also calls into this unit by name: [do_at_exit],
   [report_uncaught], [lazy_make], [lazy_of_value] and [lazy_force]. *)

external magic : 'a -> 'b = "%identity"

(* Exceptions *)

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"

let invalid_arg message = raise (Invalid_argument message)
let failwith message = raise (Failure message)

exception Exit
exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error
exception End_of_file = End_of_file
exception Division_by_zero = Division_by_zero
exception Sys_blocked_io = Sys_blocked_io
exception Undefined_recursive_module = Undefined_recursive_module

(* Operations that the compiler knows *)

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"
external compare : 'a -> 'a -> int = "%compare"
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"
external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ( ~- ) : int -> int = "%negint"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"
external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"
external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external abs_float : float -> float = "%absfloat"
external float : int -> float = "%floatofint"
external float_of_int : int -> float = "%floatofint"
external truncate : float -> int = "%intoffloat"
external int_of_float : float -> int = "%intoffloat"
external int_of_char : char -> int = "%identity"
external ignore : 'a -> unit = "%ignore"
external fst : 'a * 'b -> 'a = "%field0"
external snd : 'a * 'b -> 'b = "%field1"
external sqrt : float -> float = "%pc.float_sqrt"

type 'a ref = { mutable contents : 'a }
type ('a, 'b) result = Ok of 'a | Error of 'b

external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"

let min a b = if a <= b then a else b
let max a b = if a >= b then a else b
let abs n = if n < 0 then -n else n
let lnot n = n lxor -1
let max_int = 0x3FFF_FFFF_FFFF_FFFF
let min_int = -0x4000_0000_0000_0000
let[@tail_mod_cons] rec ( @ ) front back = match front with [] -> back | x :: rest -> x :: (rest @ back)

(* Floats *)

external exp : float -> float = "exp" "exp" [@@unboxed] [@@noalloc] [@@percaml.pure]
external log : float -> float = "log" "log" [@@unboxed] [@@noalloc] [@@percaml.pure]
external log10 : float -> float = "log10" "log10" [@@unboxed] [@@noalloc] [@@percaml.pure]
external expm1 : float -> float = "expm1" "expm1" [@@unboxed] [@@noalloc] [@@percaml.pure]
external log1p : float -> float = "log1p" "log1p" [@@unboxed] [@@noalloc] [@@percaml.pure]
external cos : float -> float = "cos" "cos" [@@unboxed] [@@noalloc] [@@percaml.pure]
external sin : float -> float = "sin" "sin" [@@unboxed] [@@noalloc] [@@percaml.pure]
external tan : float -> float = "tan" "tan" [@@unboxed] [@@noalloc] [@@percaml.pure]
external acos : float -> float = "acos" "acos" [@@unboxed] [@@noalloc] [@@percaml.pure]
external asin : float -> float = "asin" "asin" [@@unboxed] [@@noalloc] [@@percaml.pure]
external atan : float -> float = "atan" "atan" [@@unboxed] [@@noalloc] [@@percaml.pure]
external cosh : float -> float = "cosh" "cosh" [@@unboxed] [@@noalloc] [@@percaml.pure]
external sinh : float -> float = "sinh" "sinh" [@@unboxed] [@@noalloc] [@@percaml.pure]
external tanh : float -> float = "tanh" "tanh" [@@unboxed] [@@noalloc] [@@percaml.pure]
external acosh : float -> float = "acosh" "acosh" [@@unboxed] [@@noalloc] [@@percaml.pure]
external asinh : float -> float = "asinh" "asinh" [@@unboxed] [@@noalloc] [@@percaml.pure]
external atanh : float -> float = "atanh" "atanh" [@@unboxed] [@@noalloc] [@@percaml.pure]
external ceil : float -> float = "ceil" "ceil" [@@unboxed] [@@noalloc] [@@percaml.pure]
external floor : float -> float = "floor" "floor" [@@unboxed] [@@noalloc] [@@percaml.pure]
external ( ** ) : float -> float -> float = "pow" "pow" [@@unboxed] [@@noalloc] [@@percaml.pure]
external atan2 : float -> float -> float = "atan2" "atan2" [@@unboxed] [@@noalloc] [@@percaml.pure]
external hypot : float -> float -> float = "hypot" "hypot" [@@unboxed] [@@noalloc] [@@percaml.pure]
external copysign : float -> float -> float = "copysign" "copysign" [@@unboxed] [@@noalloc] [@@percaml.pure]
external mod_float : float -> float -> float = "fmod" "fmod" [@@unboxed] [@@noalloc] [@@percaml.pure]
external frexp : float -> float * int = "pc_float_frexp" [@@noalloc] [@@percaml.fresh]
external modf : float -> float * float = "pc_float_modf" [@@noalloc] [@@percaml.fresh]

external ldexp : (float[@unboxed]) -> (int[@untagged]) -> (float[@unboxed]) = "pc_float_ldexp" "pc_float_ldexp"
[@@noalloc] [@@percaml.pure]

external float_of_bits : int64 -> float = "%pc.float_of_bits"

let infinity = float_of_bits 0x7FF0_0000_0000_0000L
let neg_infinity = float_of_bits 0xFFF0_0000_0000_0000L
let nan = float_of_bits 0x7FF8_0000_0000_0001L
let max_float = 0x1.f_ffff_ffff_ffffp1023
let min_float = 0x1p-1022
let epsilon_float = 0x1p-52

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float x =
  let size = abs_float x in
  if size >= min_float then if size <= max_float then FP_normal else FP_infinite
  else if size > 0. then FP_subnormal
  else if size = 0. then FP_zero
  else FP_nan

(* Strings and conversions *)

external string_length : string -> int = "%string_length"
external bytes_length : bytes -> int = "%bytes_length"
external bytes_create : int -> bytes = "pc_bytes_create" [@@percaml.fresh]
external as_string : bytes -> string = "%bytes_to_string"
external ( ^ ) : string -> string -> string = "pc_string_append" [@@noalloc] [@@percaml.fresh]
external string_of_int : int -> string = "pc_string_of_int" [@@noalloc] [@@percaml.fresh]
external string_of_float : float -> string = "pc_string_of_float" [@@noalloc] [@@percaml.fresh]
external valid_float_lexem : string -> string = "pc_float_lexeme" [@@noalloc] [@@percaml.fresh]
external int_of_string : string -> int = "pc_int_of_string" [@@percaml.reads]
external float_of_string : string -> float = "pc_float_of_string" [@@percaml.reads]

let char_of_int code : char = if code land -256 = 0 then magic code else invalid_arg "char_of_int"
let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None
let bool_of_string text = match bool_of_string_opt text with Some b -> b | None -> invalid_arg "bool_of_string"
let int_of_string_opt text = match int_of_string text with n -> Some n | exception Failure _ -> None
let float_of_string_opt text = match float_of_string text with x -> Some x | exception Failure _ -> None

(* Channels. Both kinds are the same C structure, so several C functions serve both. *)

type in_channel
type out_channel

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

external standard_input : int -> in_channel = "pc_channel_standard" [@@noalloc] [@@percaml.pure]
external standard_output : int -> out_channel = "pc_channel_standard" [@@noalloc] [@@percaml.pure]

let stdin = standard_input 0
let stdout = standard_output 1
let stderr = standard_output 2

let is_outside bytes start count = start < 0 || count < 0 || start > bytes_length bytes - count

external open_out_gen : open_flag list -> int -> string -> out_channel = "pc_channel_open_out" [@@percaml.bytes]
external flush : out_channel -> unit = "pc_channel_flush" [@@percaml.bytes]
external flush_all : unit -> unit = "pc_channel_flush_all" [@@noalloc] [@@percaml.bytes]
external output_char : out_channel -> char -> unit = "pc_channel_write_byte" [@@percaml.bytes]
external output_byte : out_channel -> int -> unit = "pc_channel_write_byte" [@@percaml.bytes]
external unsafe_output : out_channel -> string -> int -> int -> unit = "pc_channel_write" [@@percaml.bytes]
external seek_out : out_channel -> int -> unit = "pc_channel_seek" [@@percaml.bytes]
external pos_out : out_channel -> int = "pc_channel_position" [@@noalloc] [@@percaml.bytes]
external out_channel_length : out_channel -> int = "pc_channel_length" [@@percaml.bytes]
external close_unflushed : out_channel -> unit = "pc_channel_close" [@@percaml.bytes]
let set_binary_mode_out (_ : out_channel) (_ : bool) = ()

let open_out path = open_out_gen [ Open_wronly; Open_creat; Open_trunc; Open_text ] 0o666 path
let open_out_bin path = open_out_gen [ Open_wronly; Open_creat; Open_trunc; Open_binary ] 0o666 path
let output_string channel text = unsafe_output channel text 0 (string_length text)
let output_bytes channel bytes = output_string channel (as_string bytes)

let output channel bytes start count =
  if is_outside bytes start count then invalid_arg "output" else unsafe_output channel (as_string bytes) start count

let output_substring channel text start count =
  if is_outside (magic text) start count then invalid_arg "output_substring" else unsafe_output channel text start count

let output_binary_int channel n =
  for byte = 3 downto 0 do
    output_byte channel (n asr (8 * byte))
  done

let close_out channel =
  flush channel;
  close_unflushed channel

let close_out_noerr channel =
  (try flush channel with Sys_error _ | Sys_blocked_io -> ());
  try close_unflushed channel with Sys_error _ -> ()

external open_in_gen : open_flag list -> int -> string -> in_channel = "pc_channel_open_in" [@@percaml.bytes]
external input_char : in_channel -> char = "pc_channel_read_byte" [@@percaml.bytes]
external input_byte : in_channel -> int = "pc_channel_read_byte" [@@percaml.bytes]
external input_line : in_channel -> string = "pc_channel_read_line" [@@percaml.bytes]
external unsafe_input : in_channel -> bytes -> int -> int -> int = "pc_channel_read" [@@percaml.bytes]
external seek_in : in_channel -> int -> unit = "pc_channel_seek" [@@percaml.bytes]
external pos_in : in_channel -> int = "pc_channel_position" [@@noalloc] [@@percaml.bytes]
external in_channel_length : in_channel -> int = "pc_channel_length" [@@percaml.bytes]
external close_in : in_channel -> unit = "pc_channel_close" [@@percaml.bytes]
let set_binary_mode_in (_ : in_channel) (_ : bool) = ()

let open_in path = open_in_gen [ Open_rdonly; Open_text ] 0 path
let open_in_bin path = open_in_gen [ Open_rdonly; Open_binary ] 0 path
let close_in_noerr channel = try close_in channel with Sys_error _ -> ()

let input channel bytes start count =
  if is_outside bytes start count then invalid_arg "input" else unsafe_input channel bytes start count

let rec unsafe_really_input channel bytes start count =
  if count > 0 then
    match unsafe_input channel bytes start count with
    | 0 -> raise End_of_file
    | got -> unsafe_really_input channel bytes (start + got) (count - got)

let really_input channel bytes start count =
  if is_outside bytes start count then invalid_arg "really_input" else unsafe_really_input channel bytes start count

let really_input_string channel count =
  let bytes = bytes_create count in
  unsafe_really_input channel bytes 0 count;
  as_string bytes

let input_binary_int channel =
  let n = ref 0 in
  for _ = 1 to 4 do
    n := (!n lsl 8) lor input_byte channel
  done;
  (!n lsl 31) asr 31

module LargeFile = struct
  external widen : int -> int64 = "%int64_of_int"
  external narrow : int64 -> int = "%int64_to_int"

  let seek_out channel position = seek_out channel (narrow position)
  let pos_out channel = widen (pos_out channel)
  let out_channel_length channel = widen (out_channel_length channel)
  let seek_in channel position = seek_in channel (narrow position)
  let pos_in channel = widen (pos_in channel)
  let in_channel_length channel = widen (in_channel_length channel)
end

let end_line channel =
  output_char channel '\n';
  flush channel

let print_char c = output_char stdout c
let print_string text = output_string stdout text
let print_bytes bytes = output_bytes stdout bytes
let print_int n = output_string stdout (string_of_int n)
let print_float x = output_string stdout (string_of_float x)
let print_newline () = end_line stdout
let print_endline text = print_string text; end_line stdout
let prerr_char c = output_char stderr c
let prerr_string text = output_string stderr text
let prerr_bytes bytes = output_bytes stderr bytes
let prerr_int n = output_string stderr (string_of_int n)
let prerr_float x = output_string stderr (string_of_float x)
let prerr_newline () = end_line stderr
let prerr_endline text = prerr_string text; end_line stderr
let read_line () = flush stdout; input_line stdin
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())

(* Formats. At run time a format is its string. *)

type nonrec ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) format6
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

let string_of_format (format : (_, _, _, _, _, _) format6) : string = magic format

let ( ^^ ) first second : (_, _, _, _, _, _) format6 =
  magic (string_of_format first ^ "%," ^ string_of_format second)

(* Lazy values *)

module CamlinternalLazy = struct
  type any

  (* [compute] is the closure, or an integer from the moment that it starts. It and [value] are separate fields so
     that domains that race to force a value never take one for the other. *)
  type cell = { mutable forced : bool; mutable value : any; mutable compute : any }

  exception Undefined

  external cell : 'a lazy_t -> cell = "%identity"
  external is_taken : any -> bool = "%obj_is_int"

  let is_forced suspension = (cell suspension).forced
  let of_value (value : 'a) : 'a lazy_t = magic { forced = true; value = magic value; compute = magic () }

  let[@inline never] run cell =
    let compute = cell.compute in
    if is_taken compute then raise Undefined;
    cell.compute <- magic ();
    match (magic compute : unit -> any) () with
    | value ->
        cell.value <- value;
        cell.forced <- true;
        value
    | exception failure ->
        cell.compute <- magic (fun () : any -> raise failure);
        raise failure
end

let lazy_make (compute : unit -> 'a) : 'a lazy_t =
  magic { CamlinternalLazy.forced = false; value = magic (); compute = magic compute }

let lazy_of_value = CamlinternalLazy.of_value

let lazy_force (suspension : 'a lazy_t) : 'a =
  let cell = CamlinternalLazy.cell suspension in
  magic (if cell.forced then cell.value else CamlinternalLazy.run cell)

(* Ending the program *)

module CamlinternalExit = struct
  external print_uncaught : exn -> unit = "pc_exception_report" [@@noalloc]

  let reporter : (exn -> unit) option ref = ref None
end

external terminate : int -> 'a = "pc_sys_exit" [@@noalloc]

let exit_actions : (unit -> unit) list ref = ref []
let do_domain_local_at_exit : (unit -> unit) ref = ref (fun () -> ())
let at_exit action = exit_actions := action :: !exit_actions

(* An action leaves the list before it runs, so it runs once even if it raises or calls [exit]. *)
let rec run_exit_actions () =
  match !exit_actions with
  | [] -> flush_all ()
  | action :: rest ->
      exit_actions := rest;
      action ();
      run_exit_actions ()

(* The `abandon` pass knows the end of the program by the calls of this function and of [report_uncaught]. *)
let[@inline never] do_at_exit () =
  !do_domain_local_at_exit ();
  run_exit_actions ()

let exit status =
  do_at_exit ();
  terminate status

let[@inline never] report_uncaught failure =
  (try do_at_exit () with _ -> ());
  (match !CamlinternalExit.reporter with
  | None -> CamlinternalExit.print_uncaught failure
  | Some report -> report failure);
  2
