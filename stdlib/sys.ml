external arguments : unit -> string array = "pc_sys_arguments" [@@noalloc] [@@percaml.fresh]
external own_path : unit -> string = "pc_sys_executable" [@@noalloc] [@@percaml.fresh]

let argv = arguments ()
let executable_name = own_path ()

external file_exists : string -> bool = "pc_sys_file_exists" [@@noalloc] [@@percaml.bytes]
external is_directory : string -> bool = "pc_sys_is_directory" [@@percaml.bytes]
external is_regular_file : string -> bool = "pc_sys_is_regular_file" [@@percaml.bytes]
external remove : string -> unit = "pc_sys_remove" [@@percaml.bytes]
external rename : string -> string -> unit = "pc_sys_rename" [@@percaml.bytes]
external getenv : string -> string = "pc_sys_getenv" [@@percaml.bytes]
external run_shell : string -> int = "pc_sys_command" [@@percaml.bytes]
external time : unit -> float = "pc_sys_time" [@@noalloc] [@@percaml.bytes]
external chdir : string -> unit = "pc_sys_chdir" [@@percaml.bytes]
external mkdir : string -> int -> unit = "pc_sys_mkdir" [@@percaml.bytes]
external rmdir : string -> unit = "pc_sys_rmdir" [@@percaml.bytes]
external getcwd : unit -> string = "pc_sys_getcwd" [@@percaml.bytes]
external readdir : string -> string array = "pc_sys_readdir" [@@percaml.bytes]
external opaque_identity : 'a -> 'a = "%opaque"

let getenv_opt name = match getenv name with value -> Some value | exception Not_found -> None

type backend_type = Native | Bytecode | Other of string

let interactive = ref false
let os_type = "Unix"
let backend_type = Native
let unix = true
let win32 = false
let cygwin = false
let word_size = 64
let int_size = 63
let big_endian = false
let max_string_length = 0x1FF_FFFF_FFFF_FFF7
let max_array_length = 0x3F_FFFF_FFFF_FFFF
let max_floatarray_length = max_array_length
let runtime_variant () = ""
let runtime_parameters () = ""

(* Signals. Generated code has no safe points, so a handled signal is only noted when it arrives; its handler runs in
   [poll_actions]. *)

type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
type disposition = Default | Ignore | Note

external set_disposition : int -> disposition -> disposition = "pc_signal_set"
external system_number : int -> int = "pc_signal_number" [@@noalloc] [@@percaml.pure]
external take_pending : unit -> int = "pc_signal_take" [@@noalloc]

let handlers : (int * (int -> unit)) list ref = ref []

let rec find_handler number = function
  | [] -> None
  | (other, handler) :: rest ->
      if system_number other = system_number number then Some handler else find_handler number rest

let rec without_handler number = function
  | [] -> []
  | (other, _) :: rest when system_number other = system_number number -> rest
  | entry :: rest -> entry :: without_handler number rest

let signal number behavior =
  let wanted = match behavior with Signal_default -> Default | Signal_ignore -> Ignore | Signal_handle _ -> Note in
  let before =
    match (set_disposition number wanted, find_handler number !handlers) with
    | Note, Some handler -> Signal_handle handler
    | Ignore, _ -> Signal_ignore
    | _ -> Signal_default
  in
  let others = without_handler number !handlers in
  handlers := (match behavior with Signal_handle handler -> (number, handler) :: others | _ -> others);
  before

let set_signal number behavior = ignore (signal number behavior)

let rec poll_actions () =
  match take_pending () with
  | 0 -> ()
  | number ->
      (match find_handler number !handlers with Some handler -> handler number | None -> ());
      poll_actions ()

let command line =
  let status = run_shell line in
  poll_actions ();
  status

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28

exception Break

let catch_break on = set_signal sigint (if on then Signal_handle (fun _ -> raise Break) else Signal_default)

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

let ocaml_version = "5.3.0"
let development_version = false
let ocaml_release = { major = 5; minor = 3; patchlevel = 0; extra = None }
let warnings = ref false
let enable_runtime_warnings on = warnings := on
let runtime_warnings_enabled () = !warnings

module Immediate64 = struct
  module type Non_immediate = sig
    type t
  end

  module type Immediate = sig
    type t [@@immediate]
  end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) = struct
    type t = Immediate.t
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr

    let repr : t repr = Immediate
  end
end
