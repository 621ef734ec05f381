type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external neg : float -> float = "%negfloat"
external add : float -> float -> float = "%addfloat"
external sub : float -> float -> float = "%subfloat"
external mul : float -> float -> float = "%mulfloat"
external div : float -> float -> float = "%divfloat"
external abs : float -> float = "%absfloat"
external of_int : int -> float = "%floatofint"
external to_int : float -> int = "%intoffloat"
external cbrt : float -> float = "cbrt" "cbrt" [@@unboxed] [@@noalloc] [@@percaml.pure]
external exp2 : float -> float = "exp2" "exp2" [@@unboxed] [@@noalloc] [@@percaml.pure]
external log2 : float -> float = "log2" "log2" [@@unboxed] [@@noalloc] [@@percaml.pure]
external erf : float -> float = "erf" "erf" [@@unboxed] [@@noalloc] [@@percaml.pure]
external erfc : float -> float = "erfc" "erfc" [@@unboxed] [@@noalloc] [@@percaml.pure]
external trunc : float -> float = "trunc" "trunc" [@@unboxed] [@@noalloc] [@@percaml.pure]
external round : float -> float = "round" "round" [@@unboxed] [@@noalloc] [@@percaml.pure]
external next_after : float -> float -> float = "nextafter" "nextafter" [@@unboxed] [@@noalloc] [@@percaml.pure]
external fma : float -> float -> float -> float = "fma" "fma" [@@unboxed] [@@noalloc] [@@percaml.pure]
external bits : float -> int64 = "%pc.bits_of_float"
external of_bits : int64 -> float = "%pc.float_of_bits"

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 0x1.921fb54442d18p+1
let quiet_nan = nan
let signaling_nan = of_bits 0x7FF0_0000_0000_0001L
let epsilon = epsilon_float
let rem = mod_float
let pow = ( ** )
let copy_sign = copysign
let of_string = float_of_string
let of_string_opt = float_of_string_opt
let to_string = string_of_float
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let max_float = max_float
let min_float = min_float
let classify_float = classify_float
let sqrt = sqrt
let exp = exp
let log = log
let log10 = log10
let expm1 = expm1
let log1p = log1p
let cos = cos
let sin = sin
let tan = tan
let acos = acos
let asin = asin
let atan = atan
let atan2 = atan2
let hypot = hypot
let cosh = cosh
let sinh = sinh
let tanh = tanh
let acosh = acosh
let asinh = asinh
let atanh = atanh
let ceil = ceil
let floor = floor
let frexp = frexp
let ldexp = ldexp
let modf = modf
let succ x = next_after x infinity
let pred x = next_after x neg_infinity
let is_nan (x : t) = x <> x
let is_finite x = abs x < infinity
let is_infinite x = abs x = infinity
let is_integer x = is_finite x && trunc x = x
let sign_bit x = bits x < 0L
let compare (a : t) b = compare a b
let equal a b = compare a b = 0
let seeded_hash seed (value : t) = Percaml_hash.seeded seed value
let hash value = seeded_hash 0 value

(* For numbers: -0. comes before 0. *)
let precedes a b = a < b || (a = b && sign_bit a)
let min a b = if precedes a b || is_nan a then a else b
let max a b = if precedes b a || is_nan a then a else b
let min_num a b = if precedes a b || is_nan b then a else b
let max_num a b = if precedes b a || is_nan b then a else b
let min_max a b = (min a b, max a b)
let min_max_num a b = (min_num a b, max_num a b)

(* A [float array] is already flat, so this is [Array] under another type. *)
module Array = struct
  type t = floatarray

  external plain : t -> float array = "%identity"
  external flat : float array -> t = "%identity"
  external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"
  external length : t -> int = "%floatarray_length"
  external get : t -> int -> float = "%floatarray_safe_get"
  external set : t -> int -> float -> unit = "%floatarray_safe_set"

  let require holds name = if not holds then invalid_arg ("Float.Array." ^ name)
  let has_range a start count = start >= 0 && count >= 0 && start <= length a - count
  let same_lengths a b name = require (length a = length b) (name ^ ": arrays must have the same length")
  let create count = flat (Array.create_float count)
  let make count x = flat (Array.make count x)
  let init count f = require (count >= 0) "init"; flat (Array.init count f)

  let make_matrix rows columns x =
    require (columns >= 0) "make_matrix";
    Array.map flat (Array.make_matrix rows columns x)

  let init_matrix rows columns f =
    require (columns >= 0) "init_matrix";
    Array.init rows (fun row -> init columns (fun column -> f row column))

  let append a b = flat (Array.append (plain a) (plain b))
  let concat arrays = flat (Array.concat (List.map plain arrays))
  let sub a start count = require (has_range a start count) "sub"; flat (Array.sub (plain a) start count)
  let copy a = flat (Array.copy (plain a))
  let fill a start count x = require (has_range a start count) "fill"; Array.fill (plain a) start count x

  let blit source from target onto count =
    if not (has_range source from count && has_range target onto count) then invalid_arg "Float.array.blit";
    Array.blit (plain source) from (plain target) onto count

  let of_list list = flat (Array.of_list list)
  let of_seq seq = flat (Array.of_seq seq)
  let map f a = flat (Array.map f (plain a))
  let mapi f a = flat (Array.mapi f (plain a))
  let map_to_array f a = Array.map f (plain a)
  let map_from_array f a = flat (Array.map f a)
  let fold_left f initial a = Array.fold_left f initial (plain a)
  let fold_right f a initial = Array.fold_right f (plain a) initial
  let iter2 f a b = same_lengths a b "iter2"; Array.iter2 f (plain a) (plain b)
  let map2 f a b = same_lengths a b "map2"; flat (Array.map2 f (plain a) (plain b))
  let mem x a = Array.exists (equal x) (plain a)
  let mem_ieee (x : float) a = Array.exists (fun y -> x = y) (plain a)
  let shuffle ~rand a = Array.shuffle ~rand (plain a)
  let to_list a = Array.to_list (plain a)
  let to_seq a = Array.to_seq (plain a)
  let to_seqi a = Array.to_seqi (plain a)
  let iter f a = Array.iter f (plain a)
  let iteri f a = Array.iteri f (plain a)
  let map_inplace f a = Array.map_inplace f (plain a)
  let mapi_inplace f a = Array.mapi_inplace f (plain a)
  let for_all f a = Array.for_all f (plain a)
  let exists f a = Array.exists f (plain a)
  let find_opt f a = Array.find_opt f (plain a)
  let find_index f a = Array.find_index f (plain a)
  let find_map f a = Array.find_map f (plain a)
  let find_mapi f a = Array.find_mapi f (plain a)
  let sort f a = Array.sort f (plain a)
  let stable_sort f a = Array.stable_sort f (plain a)
  let fast_sort f a = Array.fast_sort f (plain a)
end

module ArrayLabels = struct
  include Array

  let init count ~f = init count f
  let make_matrix ~dimx ~dimy x = make_matrix dimx dimy x
  let init_matrix ~dimx ~dimy ~f = init_matrix dimx dimy f
  let sub a ~pos ~len = sub a pos len
  let fill a ~pos ~len x = fill a pos len x
  let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
  let fold_left ~f ~init a = fold_left f init a
  let fold_right ~f a ~init = fold_right f a init
  let iter2 ~f a b = iter2 f a b
  let map2 ~f a b = map2 f a b
  let mem x ~set = mem x set
  let mem_ieee x ~set = mem_ieee x set
  let iter ~f a = iter f a
  let iteri ~f a = iteri f a
  let map ~f a = map f a
  let mapi ~f a = mapi f a
  let map_inplace ~f a = map_inplace f a
  let mapi_inplace ~f a = mapi_inplace f a
  let for_all ~f a = for_all f a
  let exists ~f a = exists f a
  let find_opt ~f a = find_opt f a
  let find_index ~f a = find_index f a
  let find_map ~f a = find_map f a
  let find_mapi ~f a = find_mapi f a
  let map_to_array ~f a = map_to_array f a
  let map_from_array ~f a = map_from_array f a
  let sort ~cmp a = sort cmp a
  let stable_sort ~cmp a = stable_sort cmp a
  let fast_sort ~cmp a = fast_sort cmp a
end
