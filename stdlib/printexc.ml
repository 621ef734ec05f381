(* An exception is a return value here, so there are no backtraces: every one is empty. *)

type t = exn = ..

let exn_slot_name (failure : exn) = Obj.Extension_constructor.(name (of_val failure))
let exn_slot_id (failure : exn) = Obj.Extension_constructor.(id (of_val failure))
let quoted text = "\"" ^ String.escaped text ^ "\""

let string_of_argument argument =
  if Obj.is_int argument then string_of_int (Obj.obj argument)
  else if Obj.tag argument = Obj.string_tag then quoted (Obj.obj argument)
  else if Obj.tag argument = Obj.double_tag then string_of_float (Obj.obj argument)
  else "_"

let string_of_extension_constructor value =
  let rec arguments i =
    if i = Obj.size value then [] else string_of_argument (Obj.field value i) :: arguments (i + 1)
  in
  let name = Obj.Extension_constructor.(name (of_val value)) in
  if Obj.tag value = Obj.object_tag then name else name ^ "(" ^ String.concat ", " (arguments 1) ^ ")"

let located (file, line, column) width problem =
  let span = string_of_int column ^ "-" ^ string_of_int (column + width) in
  String.concat "" [ "File \""; file; "\", line "; string_of_int line; ", characters "; span; ": "; problem ]

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | Undefined_recursive_module place -> located place 6 "Undefined recursive module"
  | failure -> string_of_extension_constructor (Obj.repr failure)

let printers : (exn -> string option) list ref = ref []

let rec try_printers failure = function
  | printer :: rest ->
      ( match printer failure with Some _ as text -> text | None | (exception _) -> try_printers failure rest)
  | [] -> ( match failure with Fun.Finally_raised inner -> Some ("Fun.Finally_raised: " ^ to_string inner) | _ -> None)

and to_string failure = match try_printers failure !printers with Some text -> text | None -> to_string_default failure

let use_printers failure = try_printers failure !printers
let complain heading failure = prerr_endline (heading ^ to_string failure)
let print f x = try f x with failure -> complain "Uncaught exception: " failure; raise failure
let catch f x = try f x with failure -> flush stdout; complain "Uncaught exception: " failure; exit 2

(* Backtraces *)

type raw_backtrace = unit
type raw_backtrace_entry = int
type raw_backtrace_slot = unit
type backtrace_slot = unit
type location =
  { filename : string; line_number : int; start_char : int; end_char : int; end_line : int; end_col : int }

external raise_with_backtrace : exn -> raw_backtrace -> 'a = "%raise_with_backtrace"

let is_recording = ref false
let record_backtrace on = is_recording := on
let backtrace_status () = !is_recording
let get_backtrace () = ""
let print_backtrace _ = ()
let get_raw_backtrace () = ()
let get_callstack _ = ()
let print_raw_backtrace _ () = ()
let raw_backtrace_to_string () = ""
let raw_backtrace_entries () = [||]
let raw_backtrace_length () = 0
let backtrace_slots () = None
let backtrace_slots_of_raw_entry _ = None
let get_raw_backtrace_slot () _ = invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds"
let convert_raw_backtrace_slot () = ()
let get_raw_backtrace_next_slot () = None

module Slot = struct
  type t = backtrace_slot

  let is_raise () = false
  let is_inline () = false
  let location () = None
  let name () = None
  let format _ () = None
end

(* Uncaught exceptions. Until a program adds a printer or a handler, the runtime reports them by itself. *)

let default_uncaught_exception_handler failure () = complain "Fatal error: exception " failure

let set_uncaught_exception_handler handler =
  let report failure =
    try handler failure (); flush_all ()
    with second ->
      default_uncaught_exception_handler failure ();
      complain "Fatal error in uncaught exception handler: exception " second
  in
  CamlinternalExit.reporter := Some (fun failure -> try report failure with Sys_error _ -> ())

let register_printer printer =
  printers := printer :: !printers;
  match !CamlinternalExit.reporter with
  | None -> set_uncaught_exception_handler default_uncaught_exception_handler
  | Some _ -> ()
