type t = int

let min = 0
let max = 0x10FFFF
let bom = 0xFEFF
let rep = 0xFFFD
let is_valid n = n >= min && n <= max && (n < 0xD800 || n > 0xDFFF)
let succ u = if u = max then invalid_arg "U+10FFFF has no successor" else if u = 0xD7FF then 0xE000 else u + 1
let pred u = if u = min then invalid_arg "U+0000 has no predecessor" else if u = 0xE000 then 0xD7FF else u - 1
let hexadecimal digits n = Percaml_format.convert_int 'X' 0 0 digits n
let of_int n = if is_valid n then n else invalid_arg (hexadecimal 1 n ^ " is not a Unicode scalar value")
let unsafe_of_int n = n
let to_int u = u
let is_char u = u < 256
let of_char = int_of_char

external unsafe_to_char : t -> char = "%identity"

let to_char u =
  if is_char u then unsafe_to_char u else invalid_arg ("U+" ^ hexadecimal 4 u ^ " is not a latin1 character")

let equal (a : t) b = a = b
let compare (a : t) b = compare a b
let seeded_hash seed (value : t) = Percaml_hash.seeded seed value
let hash value = seeded_hash 0 value

(* From the lowest bit: whether it is valid, three bits for the bytes consumed, then the character. *)
type utf_decode = int

let utf_decode length u = (u lsl 4) lor (length lsl 1) lor 1
let utf_decode_invalid length = (rep lsl 4) lor (length lsl 1)
let utf_decode_is_valid decode = decode land 1 = 1
let utf_decode_length decode = (decode lsr 1) land 7
let utf_decode_uchar decode = decode lsr 4
let utf_8_byte_length u = if u < 0x80 then 1 else if u < 0x800 then 2 else if u < 0x10000 then 3 else 4
let utf_16_byte_length u = if u < 0x10000 then 2 else 4
