(** Calling C at run time, from a description of the function's type:

    {[
      let cos = bind ~from:(open_library "libm.so.6") "cos" (double @-> returning double)
    ]}

    Nothing can check a description against the C code, and a wrong one may crash the program. *)

(** A library or a symbol is missing, or libffi rejects a signature. The text names it. *)
exception Error of string

(** {1 Types} *)

(** A C type whose values appear in OCaml as ['a]. *)
type 'a typ

(** As the only parameter, it describes a function that takes none. *)
val void : unit typ

val bool : bool typ
val char : char typ

(** C's integers. A value keeps its low bits on the way in; [long] and [size_t] lose their top bit on the way out. *)
val int8 : int typ
val uint8 : int typ
val int16 : int typ
val uint16 : int typ
val int : int typ
val uint : int typ
val long : int typ
val size_t : int typ

(** With every bit, signed or not. *)
val int32 : int32 typ
val int64 : int64 typ

val float : float typ
val double : float typ

(** [const char *]. C sees the string itself, and a string from C is copied. A null one raises [Invalid_argument], or
    gives [None]. *)
val string : string typ
val string_opt : string option typ

(** A pointer to the first byte, for C to write through. It cannot come from C. *)
val bytes : bytes typ

val size_of : 'a typ -> int

(** {1 Structures}

    {[
      let div_t = structure (fun quot rem -> (quot, rem)) |> field int fst |> field int snd |> seal
    ]} *)

(** The first fields of a structure that appears in OCaml as ['whole]. ['rest] takes the remaining ones. *)
type ('whole, 'rest) fields

(** Starts from the function that makes the OCaml value out of all the fields. *)
val structure : 'make -> ('whole, 'make) fields

(** The next field, and how to get it from the OCaml value. It is aligned as C aligns it. *)
val field : 'a typ -> ('whole -> 'a) -> ('whole, 'a -> 'rest) fields -> ('whole, 'rest) fields

(** The structure, passed and returned by value. *)
val seal : ('whole, 'whole) fields -> 'whole typ

(** {1 Pointers} *)

type 'a ptr

val ptr : 'a typ -> 'a ptr typ
val null : 'a typ -> 'a ptr
val is_null : 'a ptr -> bool
val address : 'a ptr -> nativeint

(** Zeroed memory for so many elements. It lives while OCaml holds a pointer derived from this one; a copy that C keeps
    or hands back does not count. *)
val allocate : 'a typ -> int -> 'a ptr

(** The same memory: so many elements further on, or as another type. *)
val offset : 'a ptr -> int -> 'a ptr
val cast : 'b typ -> 'a ptr -> 'b ptr

(** The element at an index. These raise [Invalid_argument] on a null pointer, and outside memory from [allocate]. What
    [set] stores a pointer to lives as long as that memory, or for ever if the memory is C's. *)
val get : 'a ptr -> int -> 'a
val set : 'a ptr -> int -> 'a -> unit

(** Keeps a value alive up to this point. Without it, a value is freed at its last use. *)
val keep_alive : 'a -> unit

(** {1 Functions} *)

(** The signature of a C function that appears in OCaml as ['a]. *)
type 'a fn

val ( @-> ) : 'a typ -> 'b fn -> ('a -> 'b) fn
val returning : 'a typ -> 'a fn

(** Also gives the value of [errno], which is 0 before the call. *)
val returning_errno : 'a typ -> ('a * int) fn

(** Stands where C has its three dots: the parameters after it are one call's variable arguments, which must be at least
    as wide as [int] or [double]. *)
val variadic : 'a fn -> 'a fn

type library

(** Loads a shared library for the rest of the run. *)
val open_library : string -> library

(** A function of the library, or by default of the program and the libraries that it was linked with. *)
val bind : ?from:library -> string -> ('a -> 'b) fn -> 'a -> 'b

(** The address of a C variable. *)
val variable : ?from:library -> string -> 'a typ -> 'a ptr

(** {1 Callbacks}

    C must call back on a thread that is running OCaml code. An exception never unwinds through C: the callback returns
    zero, as do later ones without running, and the exception is raised once C has returned. *)

(** A pointer to a function. A closure passed as an argument can be called until that call returns. *)
val funptr : ('a -> 'b) fn -> ('a -> 'b) typ

(** A pointer to a closure, which C can call until it is released. *)
type callback

val callback : callback typ
val make_callback : ('a -> 'b) fn -> ('a -> 'b) -> callback

(** Passing the callback afterwards raises [Invalid_argument]. *)
val release : callback -> unit
