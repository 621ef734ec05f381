(* Everything that only reads its argument is written here, and [Bytes] borrows it. *)

type t = string

external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_safe_get"
external unsafe_get : string -> int -> char = "%string_unsafe_get"
external create : int -> bytes = "pc_bytes_create" [@@percaml.fresh]
external store : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external freeze : bytes -> string = "%bytes_to_string"
external thaw : string -> bytes = "%bytes_of_string"
external unsafe_fill : bytes -> int -> int -> char -> unit = "pc_bytes_fill" [@@noalloc] [@@percaml.bytes]
external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "pc_bytes_blit" [@@noalloc] [@@percaml.bytes]
external unsafe_sub : string -> int -> int -> string = "pc_string_sub" [@@noalloc] [@@percaml.fresh]
external concat : string -> string list -> string = "pc_string_join" [@@noalloc] [@@percaml.fresh]
external escaped : string -> string = "pc_string_escaped" [@@noalloc] [@@percaml.reads]

(* The first position of the character from a start that is within bounds, or -1. *)
external search : string -> int -> char -> int = "pc_string_search" [@@noalloc] [@@percaml.reads]

let empty = ""
let cat = ( ^ )
let equal (a : t) b = a = b
let compare (a : t) b = compare a b
let seeded_hash seed (value : t) = Percaml_hash.seeded seed value
let hash value = seeded_hash 0 value

let make count c =
  let bytes = create count in
  unsafe_fill bytes 0 count c;
  freeze bytes

let init count f =
  let bytes = create count in
  for i = 0 to count - 1 do
    store bytes i (f i)
  done;
  freeze bytes

let copy text = unsafe_sub text 0 (length text)
let of_bytes bytes = copy (freeze bytes)
let to_bytes text = thaw (copy text)
let is_outside text start count = start < 0 || count < 0 || start > length text - count

let sub text start count =
  if is_outside text start count then invalid_arg "String.sub / Bytes.sub" else unsafe_sub text start count

let blit source from target onto count =
  if is_outside source from count || is_outside (freeze target) onto count then
    invalid_arg "String.blit / Bytes.blit_string"
  else unsafe_blit source from target onto count

(* Traversals *)

let iteri f text =
  for i = 0 to length text - 1 do
    f i (unsafe_get text i)
  done

let iter f text =
  for i = 0 to length text - 1 do
    f (unsafe_get text i)
  done

let map f text = init (length text) (fun i -> f (unsafe_get text i))
let mapi f text = init (length text) (fun i -> f i (unsafe_get text i))

let fold_left f initial text =
  let rec from i result = if i = length text then result else from (i + 1) (f result (unsafe_get text i)) in
  from 0 initial

let fold_right f text initial =
  let rec from i result = if i < 0 then result else from (i - 1) (f (unsafe_get text i) result) in
  from (length text - 1) initial

let for_all holds text =
  let rec from i = i = length text || (holds (unsafe_get text i) && from (i + 1)) in
  from 0

let exists holds text =
  let rec from i = i < length text && (holds (unsafe_get text i) || from (i + 1)) in
  from 0

let uppercase_ascii text = map Char.uppercase_ascii text
let lowercase_ascii text = map Char.lowercase_ascii text

let map_first f text =
  let bytes = to_bytes text in
  if length text > 0 then store bytes 0 (f (unsafe_get text 0));
  freeze bytes

let capitalize_ascii text = map_first Char.uppercase_ascii text
let uncapitalize_ascii text = map_first Char.lowercase_ascii text

let trim text =
  let is_blank i = match unsafe_get text i with ' ' | '\t' | '\n' | '\012' | '\r' -> true | _ -> false in
  let rec skip_front i = if i < length text && is_blank i then skip_front (i + 1) else i in
  let start = skip_front 0 in
  let rec skip_back i = if i > start && is_blank (i - 1) then skip_back (i - 1) else i in
  let count = skip_back (length text) - start in
  if count = length text then text else unsafe_sub text start count

(* Searching *)

let rec search_back text i c = if i < 0 || unsafe_get text i = c then i else search_back text (i - 1) c
let found i = if i < 0 then raise Not_found else i
let found_opt i = if i < 0 then None else Some i
let reject name = invalid_arg ("String." ^ name ^ " / Bytes." ^ name)
let forward name text start c = if start < 0 || start > length text then reject name else search text start c
let backward name text start c = if start < -1 || start >= length text then reject name else search_back text start c
let index text c = found (search text 0 c)
let index_opt text c = found_opt (search text 0 c)
let index_from text start c = found (forward "index_from" text start c)
let index_from_opt text start c = found_opt (forward "index_from_opt" text start c)
let rindex text c = found (search_back text (length text - 1) c)
let rindex_opt text c = found_opt (search_back text (length text - 1) c)
let rindex_from text start c = found (backward "rindex_from" text start c)
let rindex_from_opt text start c = found_opt (backward "rindex_from_opt" text start c)
let contains text c = search text 0 c >= 0
let contains_from text start c = forward "contains_from" text start c >= 0

let rcontains_from text start c =
  if start < 0 then reject "rcontains_from" else backward "rcontains_from" text start c >= 0

let occurs_at text start part =
  let rec from i = i = length part || (unsafe_get text (start + i) = unsafe_get part i && from (i + 1)) in
  length part <= length text && from 0

let starts_with ~prefix text = occurs_at text 0 prefix
let ends_with ~suffix text = occurs_at text (length text - length suffix) suffix

let split_on_char separator text =
  let rec before stop pieces =
    let cut = search_back text (stop - 1) separator in
    let pieces = unsafe_sub text (cut + 1) (stop - cut - 1) :: pieces in
    if cut < 0 then pieces else before cut pieces
  in
  before (length text) []

(* Sequences *)

let rec characters text i () =
  if i < length text then Seq.Cons (unsafe_get text i, characters text (i + 1)) else Seq.Nil
let rec indexed text i () = if i < length text then Seq.Cons ((i, unsafe_get text i), indexed text (i + 1)) else Seq.Nil
let to_seq text = characters text 0
let to_seqi text = indexed text 0

let of_seq characters =
  let rec gather bytes count rest =
    match rest () with
    | Seq.Nil -> unsafe_sub (freeze bytes) 0 count
    | Seq.Cons (c, rest) ->
        let bytes = if count < length (freeze bytes) then bytes else thaw (freeze bytes ^ freeze bytes) in
        store bytes count c;
        gather bytes (count + 1) rest
  in
  gather (create 64) 0 characters

(* Binary integers. The target is little-endian. *)

external get_uint16_le : string -> int -> int = "%caml_string_get16"
external get_int32_le : string -> int -> int32 = "%caml_string_get32"
external get_int64_le : string -> int -> int64 = "%caml_string_get64"
external swap16 : int -> int = "%bswap16"
external swap32 : int32 -> int32 = "%bswap_int32"
external swap64 : int64 -> int64 = "%bswap_int64"

let signed bits n = (n lsl (63 - bits)) asr (63 - bits)
let get_uint8 text i = int_of_char (get text i)
let get_int8 text i = signed 8 (get_uint8 text i)
let get_uint16_be text i = swap16 (get_uint16_le text i)
let get_int16_le text i = signed 16 (get_uint16_le text i)
let get_int16_be text i = signed 16 (get_uint16_be text i)
let get_int32_be text i = swap32 (get_int32_le text i)
let get_int64_be text i = swap64 (get_int64_le text i)
let get_uint16_ne = get_uint16_le
let get_int16_ne = get_int16_le
let get_int32_ne = get_int32_le
let get_int64_ne = get_int64_le

(* Unicode. A malformed sequence consumes its longest prefix that could begin a character, or else one unit. *)

let decoded count code = Uchar.utf_decode count (Uchar.unsafe_of_int code)

let get_utf_8_uchar text start =
  (* The narrower range of a second byte rules out overlong forms, surrogates and what lies past U+10FFFF. *)
  let rec continue total count code low high =
    if count = total then decoded total code
    else
      let byte = if start + count < length text then get_uint8 text (start + count) else 0 in
      if byte < low || byte > high then Uchar.utf_decode_invalid count
      else continue total (count + 1) ((code lsl 6) lor (byte land 0x3F)) 0x80 0xBF
  in
  let lead = get_uint8 text start in
  if lead < 0x80 then decoded 1 lead
  else if lead < 0xC2 || lead > 0xF4 then Uchar.utf_decode_invalid 1
  else
    let total = if lead < 0xE0 then 2 else if lead < 0xF0 then 3 else 4 in
    let low = match lead with 0xE0 -> 0xA0 | 0xF0 -> 0x90 | _ -> 0x80 in
    let high = match lead with 0xED -> 0x9F | 0xF4 -> 0x8F | _ -> 0xBF in
    continue total 1 (lead land (0x7F lsr total)) low high

let get_utf_16_uchar get_unit text start =
  let left = length text - start in
  if start < 0 || left <= 0 then invalid_arg "index out of bounds"
  else if left = 1 then Uchar.utf_decode_invalid 1
  else
    let first = get_unit text start in
    if first land 0xF800 <> 0xD800 then decoded 2 first
    else if first >= 0xDC00 then Uchar.utf_decode_invalid 2
    else if left < 4 then Uchar.utf_decode_invalid left
    else
      let second = get_unit text (start + 2) in
      if second land 0xFC00 <> 0xDC00 then Uchar.utf_decode_invalid 2
      else decoded 4 (0x10000 + ((first land 0x3FF) lsl 10) + (second land 0x3FF))

let get_utf_16be_uchar text start = get_utf_16_uchar get_uint16_be text start
let get_utf_16le_uchar text start = get_utf_16_uchar get_uint16_le text start

let rec is_valid_from decode text i =
  i >= length text
  ||
  let step = decode text i in
  Uchar.utf_decode_is_valid step && is_valid_from decode text (i + Uchar.utf_decode_length step)

let is_valid_utf_8 text = is_valid_from get_utf_8_uchar text 0
let is_valid_utf_16be text = is_valid_from get_utf_16be_uchar text 0
let is_valid_utf_16le text = is_valid_from get_utf_16le_uchar text 0
