type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
external escaped : char -> string = "pc_char_escaped" [@@noalloc] [@@percaml.fresh]

let chr n = if n land -256 = 0 then unsafe_chr n else invalid_arg "Char.chr"
let lowercase_ascii c = if c >= 'A' && c <= 'Z' then unsafe_chr (code c lor 0x20) else c
let uppercase_ascii c = if c >= 'a' && c <= 'z' then unsafe_chr (code c lxor 0x20) else c
let compare a b = code a - code b
let equal (a : t) b = a = b
let seeded_hash seed (value : t) = Percaml_hash.seeded seed value
let hash value = seeded_hash 0 value
