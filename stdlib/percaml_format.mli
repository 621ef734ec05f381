(** Internal: the parser, the converters and the collector of arguments that [Printf], [Format] and [Scanf] share. *)

(** Takes a conversion's letter, its flags (1 for minus, 2 for zero, 4 for plus, 8 for space, 16 for hash), its width
    (0 if none, negative to justify left), its precision (-1 if none) and the value. The compiler calls converters
    directly where it expands a literal format. *)
type 'a converter = char -> int -> int -> int -> 'a -> string

val convert_int : int converter
val convert_int32 : int32 converter
val convert_int64 : int64 converter
val convert_nativeint : nativeint converter
val convert_float : float converter
val convert_string : string converter
val convert_char : char converter
val convert_bool : bool converter

(** One conversion. [size] is the [l], [L] or [n] of a boxed integer, or a space; [next] is the index after [letter]. *)
type spec = { letter : char; size : char; flags : int; width : int; precision : int; next : int }

(** The width or precision of a conversion that has none. *)
val absent : int

(** The flag of an underscore. *)
val skip_flag : int

(** The conversion whose percent sign is at the index. *)
val parse : string -> int -> spec

(** The first conversion at or after the index. *)
val next_spec : string -> int -> spec option

(** The index after a conversion, including its character set or sub-format. *)
val spec_end : string -> spec -> int

(** The text of a conversion's sub-format. *)
val group : string -> spec -> string

(** The text from the index on. *)
val rest_from : string -> int -> string

(** The shortest format of the same type: ["x=%5d %S"] gives ["%i%s"]. Raises [Failure] on a malformed format. *)
val signature : string -> string

type any

(** What a format prints, in order. A [Literal] is the part of a format between two indices. *)
type piece = Literal of string * int * int | Text of string | Value of spec * any | Printer of (any -> any) | Flush

(** Takes the arguments that the format asks for, then passes its pieces to the function. *)
val collect : (piece list -> 'result) -> ('a, 'b, 'c, 'd, 'e, 'result) format6 -> 'a

(** Converts a [Value]. *)
val text_of : spec -> any -> string

(** Runs a [Printer]; the caller knows its types from the format's. *)
val call : (any -> any) -> 'out -> 'result
