type t = int64

external neg : int64 -> int64 = "%int64_neg"
external add : int64 -> int64 -> int64 = "%int64_add"
external sub : int64 -> int64 -> int64 = "%int64_sub"
external mul : int64 -> int64 -> int64 = "%int64_mul"
external div : int64 -> int64 -> int64 = "%int64_div"
external rem : int64 -> int64 -> int64 = "%int64_mod"
external logand : int64 -> int64 -> int64 = "%int64_and"
external logor : int64 -> int64 -> int64 = "%int64_or"
external logxor : int64 -> int64 -> int64 = "%int64_xor"
external shift_left : int64 -> int -> int64 = "%int64_lsl"
external shift_right : int64 -> int -> int64 = "%int64_asr"
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"
external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int64_to_int"
external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int64_to_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"
external of_float : float -> int64 = "%pc.raw_of_float"
external to_float : int64 -> float = "%pc.float_of_raw"
external bits_of_float : float -> int64 = "%pc.bits_of_float"
external float_of_bits : int64 -> float = "%pc.float_of_bits"
external of_string : string -> int64 = "pc_int64_of_string" [@@percaml.reads]

let zero = 0L
let one = 1L
let minus_one = -1L
let max_int = 0x7FFF_FFFF_FFFF_FFFFL
let min_int = add max_int one
let succ n = add n one
let pred n = sub n one
let abs n = if n < zero then neg n else n
let lognot n = logxor n minus_one
let of_string_opt text = match of_string text with n -> Some n | exception Failure _ -> None
let to_string n = Percaml_format.convert_int64 'd' 0 0 (-1) n
let compare (a : t) b = compare a b
let equal (a : t) b = a = b
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b
let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)
let seeded_hash seed (value : t) = Percaml_hash.seeded seed value
let hash value = seeded_hash 0 value
let unsigned_to_int n = if shift_right_logical n 62 = zero then Some (to_int n) else None

(* Halving the dividend makes a signed division safe, and the doubled quotient is short by at most one. *)
let unsigned_div dividend divisor =
  let estimate = if divisor < zero then zero else shift_left (div (shift_right_logical dividend 1) divisor) 1 in
  if unsigned_compare (sub dividend (mul estimate divisor)) divisor >= 0 then succ estimate else estimate

let unsigned_rem dividend divisor = sub dividend (mul (unsigned_div dividend divisor) divisor)
