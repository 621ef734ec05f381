(* Bytes and strings have one representation, so what only reads is [String]'s code under another type. Where [String]
   may return its argument, the result is copied here. *)

type t = bytes

external length : bytes -> int = "%bytes_length"
external get : bytes -> int -> char = "%bytes_safe_get"
external set : bytes -> int -> char -> unit = "%bytes_safe_set"
external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external create : int -> bytes = "pc_bytes_create" [@@percaml.fresh]
external unsafe_fill : bytes -> int -> int -> char -> unit = "pc_bytes_fill" [@@noalloc] [@@percaml.bytes]
external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "pc_bytes_blit" [@@noalloc] [@@percaml.bytes]
external concat : bytes -> bytes list -> bytes = "pc_string_join" [@@noalloc] [@@percaml.fresh]
external view : bytes -> string = "%bytes_to_string"
external own : string -> bytes = "%bytes_of_string"
external own_all : string list -> bytes list = "%identity"

let unsafe_to_string = view
let unsafe_of_string = own
let unsafe_blit_string = String.unsafe_blit
let blit_string = String.blit
let of_string = String.to_bytes
let to_string = String.of_bytes
let empty = own ""
let make count c = own (String.make count c)
let init count f = own (String.init count f)
let copy bytes = of_string (view bytes)
let sub_string bytes start count = String.sub (view bytes) start count
let sub bytes start count = own (sub_string bytes start count)
let cat a b = own (view a ^ view b)
let equal a b = String.equal (view a) (view b)
let compare a b = String.compare (view a) (view b)
let is_outside bytes start count = start < 0 || count < 0 || start > length bytes - count

let fill bytes start count c =
  if is_outside bytes start count then invalid_arg "String.fill / Bytes.fill" else unsafe_fill bytes start count c

let blit source from target onto count =
  if is_outside source from count || is_outside target onto count then invalid_arg "Bytes.blit"
  else unsafe_blit source from target onto count

let extend bytes left right =
  let add a b = if (a < 0) = (b < 0) && (a + b < 0) <> (a < 0) then invalid_arg "Bytes.extend" else a + b in
  let result = create (add (add (length bytes) left) right) in
  let from = max 0 (-left) and onto = max 0 left in
  let count = min (length bytes - from) (length result - onto) in
  if count > 0 && left > min_int then unsafe_blit bytes from result onto count;
  result

let iter f bytes = String.iter f (view bytes)
let iteri f bytes = String.iteri f (view bytes)
let map f bytes = own (String.map f (view bytes))
let mapi f bytes = own (String.mapi f (view bytes))
let fold_left f initial bytes = String.fold_left f initial (view bytes)
let fold_right f bytes initial = String.fold_right f (view bytes) initial
let for_all holds bytes = String.for_all holds (view bytes)
let exists holds bytes = String.exists holds (view bytes)
let trim bytes = of_string (String.trim (view bytes))
let unsafe_escape bytes = own (String.escaped (view bytes))
let escaped bytes = copy (unsafe_escape bytes)
let uppercase_ascii bytes = own (String.uppercase_ascii (view bytes))
let lowercase_ascii bytes = own (String.lowercase_ascii (view bytes))
let capitalize_ascii bytes = own (String.capitalize_ascii (view bytes))
let uncapitalize_ascii bytes = own (String.uncapitalize_ascii (view bytes))
let index bytes c = String.index (view bytes) c
let index_opt bytes c = String.index_opt (view bytes) c
let rindex bytes c = String.rindex (view bytes) c
let rindex_opt bytes c = String.rindex_opt (view bytes) c
let contains bytes c = String.contains (view bytes) c
let index_from bytes start c = String.index_from (view bytes) start c
let index_from_opt bytes start c = String.index_from_opt (view bytes) start c
let rindex_from bytes start c = String.rindex_from (view bytes) start c
let rindex_from_opt bytes start c = String.rindex_from_opt (view bytes) start c
let contains_from bytes start c = String.contains_from (view bytes) start c
let rcontains_from bytes start c = String.rcontains_from (view bytes) start c
let starts_with ~prefix bytes = String.starts_with ~prefix:(view prefix) (view bytes)
let ends_with ~suffix bytes = String.ends_with ~suffix:(view suffix) (view bytes)
let split_on_char separator bytes = own_all (String.split_on_char separator (view bytes))
let to_seq bytes = String.to_seq (view bytes)
let to_seqi bytes = String.to_seqi (view bytes)
let of_seq characters = own (String.of_seq characters)

(* Binary integers. The target is little-endian. *)

external set_uint8 : bytes -> int -> int -> unit = "%bytes_safe_set"
external set_int16_le : bytes -> int -> int -> unit = "%caml_bytes_set16"
external set_int32_le : bytes -> int -> int32 -> unit = "%caml_bytes_set32"
external set_int64_le : bytes -> int -> int64 -> unit = "%caml_bytes_set64"
external swap16 : int -> int = "%bswap16"
external swap32 : int32 -> int32 = "%bswap_int32"
external swap64 : int64 -> int64 = "%bswap_int64"

let get_uint8 bytes i = String.get_uint8 (view bytes) i
let get_int8 bytes i = String.get_int8 (view bytes) i
let get_uint16_ne bytes i = String.get_uint16_ne (view bytes) i
let get_uint16_be bytes i = String.get_uint16_be (view bytes) i
let get_uint16_le bytes i = String.get_uint16_le (view bytes) i
let get_int16_ne bytes i = String.get_int16_ne (view bytes) i
let get_int16_be bytes i = String.get_int16_be (view bytes) i
let get_int16_le bytes i = String.get_int16_le (view bytes) i
let get_int32_ne bytes i = String.get_int32_ne (view bytes) i
let get_int32_be bytes i = String.get_int32_be (view bytes) i
let get_int32_le bytes i = String.get_int32_le (view bytes) i
let get_int64_ne bytes i = String.get_int64_ne (view bytes) i
let get_int64_be bytes i = String.get_int64_be (view bytes) i
let get_int64_le bytes i = String.get_int64_le (view bytes) i
let set_int8 = set_uint8
let set_int16_be bytes i n = set_int16_le bytes i (swap16 n)
let set_int16_ne = set_int16_le
let set_int32_be bytes i n = set_int32_le bytes i (swap32 n)
let set_int32_ne = set_int32_le
let set_int64_be bytes i n = set_int64_le bytes i (swap64 n)
let set_int64_ne = set_int64_le
let set_uint16_ne = set_int16_ne
let set_uint16_be = set_int16_be
let set_uint16_le = set_int16_le

(* Unicode *)

let get_utf_8_uchar bytes i = String.get_utf_8_uchar (view bytes) i
let is_valid_utf_8 bytes = String.is_valid_utf_8 (view bytes)
let get_utf_16be_uchar bytes i = String.get_utf_16be_uchar (view bytes) i
let is_valid_utf_16be bytes = String.is_valid_utf_16be (view bytes)
let get_utf_16le_uchar bytes i = String.get_utf_16le_uchar (view bytes) i
let is_valid_utf_16le bytes = String.is_valid_utf_16le (view bytes)

let set_utf_8_uchar bytes start u =
  let code = Uchar.to_int u and count = Uchar.utf_8_byte_length u in
  if count = 1 then (set_uint8 bytes start code; 1)
  else if start > length bytes - count then 0
  else begin
    set_uint8 bytes start ((0xF00 lsr count) lor (code lsr (6 * (count - 1))));
    for i = 1 to count - 1 do
      set_uint8 bytes (start + i) (0x80 lor ((code lsr (6 * (count - 1 - i))) land 0x3F))
    done;
    count
  end

let set_utf_16_uchar set_unit bytes start u =
  let code = Uchar.to_int u and count = Uchar.utf_16_byte_length u in
  if start < 0 || start >= length bytes then invalid_arg "index out of bounds"
  else if start > length bytes - count then 0
  else if count = 2 then (set_unit bytes start code; 2)
  else begin
    set_unit bytes start (0xD800 lor ((code - 0x10000) lsr 10));
    set_unit bytes (start + 2) (0xDC00 lor (code land 0x3FF));
    4
  end

let set_utf_16be_uchar bytes start u = set_utf_16_uchar set_uint16_be bytes start u
let set_utf_16le_uchar bytes start u = set_utf_16_uchar set_uint16_le bytes start u
