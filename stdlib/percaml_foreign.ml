(* A C type is a way to load and store values at an address, with a code that tells libffi its shape. Blocks never move,
   so C is given the addresses of OCaml's own strings and bytes. An address is a plain integer and keeps nothing alive:
   each store therefore adds what it points into to a list, which its owner holds for as long as C may look. *)

exception Error of string

type address = int
type interface
type trampoline

external dlopen : string -> address = "pc_foreign_open"
external dlsym : address -> string -> address = "pc_foreign_symbol"
external prepare : string -> int -> interface = "pc_foreign_prepare"
external invoke : interface -> address -> address -> address -> int = "pc_foreign_call" [@@noalloc] [@@percaml.calls]

external new_trampoline : interface -> (address * address -> unit) -> trampoline = "pc_foreign_trampoline"
[@@percaml.calls]

external entry_of : trampoline -> address = "pc_foreign_entry" [@@noalloc]
external address_of : bytes -> address = "pc_foreign_address" [@@noalloc]
external copy_string : address -> string = "pc_foreign_string" [@@noalloc]
external load_bits : address -> int -> int64 = "pc_foreign_load" [@@noalloc]
external store_bits : address -> int -> int64 -> unit = "pc_foreign_store" [@@noalloc]
external keep_alive : 'a -> unit = "pc_foreign_keep_alive" [@@noalloc]

(* Types *)

type kept = Obj.t list ref

type 'a typ = {
  code : string; (* as runtime/library/foreign.h lists them *)
  size : int;
  alignment : int;
  load : address -> 'a;
  store : kept -> address -> 'a -> unit;
}

let keep (kept : kept) value = kept := Obj.repr value :: !kept
let round_up size alignment = (size + alignment - 1) / alignment * alignment
let size_of typ = typ.size
let void = { code = "v"; size = 0; alignment = 1; load = ignore; store = (fun _ _ () -> ()) }

let scalar code size of_bits to_bits =
  let load address = of_bits (load_bits address size) in
  { code; size; alignment = size; load; store = (fun _ address x -> store_bits address size (to_bits x)) }

let unsigned code size = scalar code size Int64.to_int Int64.of_int

let signed code size =
  let spare = 64 - (8 * size) in
  scalar code size (fun bits -> Int64.(to_int (shift_right (shift_left bits spare) spare))) Int64.of_int

let int8 = signed "b" 1
let uint8 = unsigned "B" 1
let int16 = signed "h" 2
let uint16 = unsigned "H" 2
let int = signed "i" 4
let uint = unsigned "I" 4
let long = signed "l" 8
let size_t = long
let int32 = scalar "i" 4 Int64.to_int32 Int64.of_int32
let int64 = scalar "l" 8 Fun.id Fun.id
let double = scalar "d" 8 Int64.float_of_bits Int64.bits_of_float

let view typ of_c to_c =
  let store kept address x = typ.store kept address (to_c kept x) in
  { typ with load = (fun address -> of_c (typ.load address)); store }

let bool = view uint8 (fun n -> n <> 0) (fun _ b -> Bool.to_int b)
let char = view int8 (fun n -> Char.chr (n land 255)) (fun _ c -> Char.code c)
let float = view { int32 with code = "f" } Int32.float_of_bits (fun _ x -> Int32.bits_of_float x)
let word = { long with code = "p" }
let pin kept bytes = keep kept bytes; address_of bytes
let pin_string kept text = pin kept (Bytes.unsafe_of_string text)
let not_null address = if address = 0 then invalid_arg "Percaml.Foreign: null pointer" else address
let bytes = view word (fun _ -> invalid_arg "Percaml.Foreign: bytes cannot come from C") pin
let string = view word (fun address -> copy_string (not_null address)) pin_string

let string_opt =
  view word
    (fun address -> if address = 0 then None else Some (copy_string address))
    (fun kept text -> Option.fold text ~none:0 ~some:(pin_string kept))

(* Structures *)

type ('whole, 'rest) fields = { so_far : 'whole typ; read : address -> 'rest }

let structure make =
  let so_far = { void with code = ""; load = (fun _ -> assert false); store = (fun _ _ _ -> ()) } in
  { so_far; read = (fun _ -> make) }

let field typ get { so_far; read } =
  if typ.size = 0 then invalid_arg "Percaml.Foreign.field: void";
  let offset = round_up so_far.size typ.alignment in
  let store kept address whole =
    so_far.store kept address whole;
    typ.store kept (address + offset) (get whole)
  in
  let alignment = max so_far.alignment typ.alignment in
  {
    so_far = { so_far with code = so_far.code ^ typ.code; size = offset + typ.size; alignment; store };
    read = (fun address -> read address (typ.load (address + offset)));
  }

let seal { so_far; read } =
  { so_far with code = "{" ^ so_far.code ^ "}"; size = round_up so_far.size so_far.alignment; load = read }

(* Pointers *)

type memory = { storage : bytes; targets : kept }
type 'a ptr = { element : 'a typ; at : address; memory : memory option }

let foreign_pointer element at = { element; at; memory = None }
let ptr element = view word (foreign_pointer element) (fun kept p -> Option.iter (keep kept) p.memory; p.at)
let null element = foreign_pointer element 0
let is_null p = p.at = 0
let address p = Nativeint.of_int p.at
let offset p count = { p with at = p.at + (count * p.element.size) }
let cast element p = { p with element }

let allocate element count =
  if count < 0 || count > Sys.max_string_length / max 1 element.size then invalid_arg "Percaml.Foreign.allocate";
  let storage = Bytes.make (count * element.size) '\000' in
  { element; at = address_of storage; memory = Some { storage; targets = ref [] } }

let place p index =
  let at = not_null p.at + (index * p.element.size) in
  let is_outside { storage; _ } =
    at < address_of storage || at - address_of storage > Bytes.length storage - p.element.size
  in
  if Option.fold p.memory ~none:false ~some:is_outside then invalid_arg "index out of bounds" else at

let get p index =
  let value = p.element.load (place p index) in
  keep_alive p;
  value

let for_ever : kept = ref []
let lock = Mutex.create ()

let set p index value =
  let kept = ref [] in
  p.element.store kept (place p index) value;
  (* Memory that points into itself needs no help to stay alive, and holding it would be a cycle. *)
  let owner, kept =
    match p.memory with
    | Some memory -> (memory.targets, List.filter (fun target -> target != Obj.repr memory) !kept)
    | None -> (for_ever, !kept)
  in
  if kept != [] then Mutex.protect lock (fun () -> owner := kept @ !owner);
  keep_alive p

(* Signatures *)

type _ fn =
  | Returning : 'a typ -> 'a fn
  | Returning_errno : 'a typ -> ('a * int) fn
  | Taking : 'a typ * 'b fn -> ('a -> 'b) fn
  | Variadic : 'a fn -> 'a fn

let ( @-> ) parameter rest = Taking (parameter, rest)
let returning typ = Returning typ
let returning_errno typ = Returning_errno typ
let variadic rest = Variadic rest

(* A call's frame holds the address of each argument, then the arguments, then the result. *)
type plan = { interface : interface; count : int; frame_size : int }

let slot_size typ = round_up typ.size 8

let plan name signature =
  let finish result codes count fixed size =
    match prepare (result.code ^ codes) fixed with
    | interface -> { interface; count; frame_size = size + max 8 (slot_size result) }
    | exception Failure reason -> raise (Error (name ^ ": " ^ reason))
  in
  let rec walk : type a. a fn -> string -> int -> int -> int -> plan =
   fun signature codes count fixed size ->
    match signature with
    | Returning result -> finish result codes count fixed size
    | Returning_errno result -> finish result codes count fixed size
    | Variadic rest -> walk rest codes count count size
    | Taking (typ, rest) when typ.code = void.code -> walk rest codes count fixed size
    | Taking (typ, rest) -> walk rest (codes ^ typ.code) (count + 1) fixed (size + 8 + slot_size typ)
  in
  walk signature "" 0 (-1) 0

(* Calls *)

let callback_failure : exn option Domain.DLS.key = Domain.DLS.new_key (fun () -> None)

type argument = Argument : 'a typ * 'a -> argument

let call plan code arguments result =
  let kept = ref [] in
  let frame = pin kept (Bytes.make plan.frame_size '\000') in
  let rec fill table slot = function
    | [] -> slot
    | Argument (typ, value) :: rest ->
        word.store kept table slot;
        typ.store kept slot value;
        fill (table + 8) (slot + slot_size typ) rest
  in
  let result_slot = fill frame (frame + (8 * plan.count)) (List.rev arguments) in
  let errno = invoke plan.interface code frame result_slot in
  match Domain.DLS.get callback_failure with
  | Some failure ->
      Domain.DLS.set callback_failure None;
      raise failure
  | None ->
      let value = result.load result_slot in
      keep_alive kept;
      (value, errno)

let rec gather : type a. plan -> address -> argument list -> a fn -> a =
 fun plan code arguments -> function
  | Returning result -> fst (call plan code arguments result)
  | Returning_errno result -> call plan code arguments result
  | Variadic rest -> gather plan code arguments rest
  | Taking (typ, rest) ->
      fun value ->
        gather plan code (if typ.code = void.code then arguments else Argument (typ, value) :: arguments) rest

type library = address

let open_library path = try dlopen path with Failure reason -> raise (Error reason)
let symbol library name = try dlsym library name with Failure reason -> raise (Error reason)
let bind ?(from = 0) name signature = gather (plan name signature) (symbol from name) [] signature
let variable ?(from = 0) name typ = foreign_pointer typ (symbol from name)

(* Callbacks *)

let rec answer : type a. kept -> address -> address -> a fn -> a -> unit =
 fun kept table result_slot signature f ->
  match signature with
  | Returning result -> result.store kept result_slot f
  | Returning_errno _ | Variadic _ -> invalid_arg "Percaml.Foreign: a callback cannot be variadic or set errno"
  | Taking (typ, rest) when typ.code = void.code -> answer kept table result_slot rest (f (typ.load 0))
  | Taking (typ, rest) -> answer kept (table + 8) result_slot rest (f (typ.load (word.load table)))

(* What the closure's results point into lives as long as the trampoline. *)
let trampoline plan signature f =
  let kept = ref [] in
  new_trampoline plan.interface (fun (table, result_slot) ->
      if Option.is_none (Domain.DLS.get callback_failure) then
        try answer kept table result_slot signature f with failure -> Domain.DLS.set callback_failure (Some failure))

let pin_trampoline kept trampoline = keep kept trampoline; entry_of trampoline

let funptr signature =
  let plan = plan "funptr" signature in
  view word
    (fun code -> gather plan (not_null code) [] signature)
    (fun kept f -> pin_trampoline kept (trampoline plan signature f))

type callback = trampoline option ref

let unreleased : callback list ref = ref []

let make_callback signature f =
  let callback = ref (Some (trampoline (plan "make_callback" signature) signature f)) in
  Mutex.protect lock (fun () -> unreleased := callback :: !unreleased);
  callback

let release callback =
  callback := None;
  Mutex.protect lock (fun () -> unreleased := List.filter (fun other -> other != callback) !unreleased)

let callback =
  view word
    (fun _ -> invalid_arg "Percaml.Foreign: a callback cannot come from C")
    (fun kept (callback : callback) ->
      match !callback with
      | Some trampoline -> pin_trampoline kept trampoline
      | None -> invalid_arg "Percaml.Foreign: the callback was released")
