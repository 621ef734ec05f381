(* The generator is L64X128, of Steele and Vigna's LXM family: the sum of a linear congruential generator and a
   xoroshiro one, passed through a mixing function. Seeding and the ways of drawing follow OCaml's, so that a seed gives
   the same numbers. *)

module State = struct
  (* Four 64-bit words: the congruential generator's increment and state, then the two words of xoroshiro. *)
  type t = bytes

  external load : t -> int -> int64 = "%caml_bytes_get64u"
  external store : t -> int -> int64 -> unit = "%caml_bytes_set64u"
  external entropy : unit -> int array = "pc_sys_random_seed" [@@noalloc]

  let size = 32

  let[@inline] bits64 state =
    let open Int64 in
    let rotate x count = logor (shift_left x count) (shift_right_logical x (64 - count)) in
    let fold x = logxor x (shift_right_logical x 32) in
    let stir x = mul (fold x) 0xDABA_0B6E_B093_22E3L in
    let linear = load state 8 and low = load state 16 in
    let high = logxor low (load state 24) in
    store state 8 (add (mul linear 0xD134_2543_DE82_EF95L) (load state 0));
    store state 16 (logxor (logxor (rotate low 24) high) (shift_left high 16));
    store state 24 (rotate high 37);
    fold (stir (stir (add linear low)))

  (* The increment must be odd, and xoroshiro must not start from zeros. *)
  let of_words state =
    store state 0 (Int64.logor (load state 0) 1L);
    if load state 16 = 0L then store state 16 1L;
    if load state 24 = 0L then store state 24 2L;
    state

  let make seed =
    let words = Bytes.create (8 * Array.length seed) in
    Array.iteri (fun i n -> store words (8 * i) (Int64.of_int n)) seed;
    let half mark = Digest.string (Bytes.to_string words ^ mark) in
    of_words (Bytes.of_string (half "\001" ^ half "\002"))

  let make_self_init () = make (entropy ())
  let copy = Bytes.copy

  let split state =
    let child = Bytes.create size in
    for i = 0 to 3 do
      store child (8 * i) (bits64 state)
    done;
    of_words child

  let prefix = "lxm1:"
  let to_binary_string state = prefix ^ Bytes.to_string state

  let of_binary_string text =
    if String.length text = String.length prefix + size && String.starts_with ~prefix text then
      of_words (Bytes.of_string (String.sub text (String.length prefix) size))
    else failwith ("Random.State.of_binary_string: expected a format compatible with OCaml " ^ Sys.ocaml_version)

  let mask30 = 0x3FFF_FFFF
  let mask31 = 0x7FFF_FFFF
  let word state = Int64.to_int (bits64 state)
  let bits state = word state land mask30
  let bits32 state = Int64.to_int32 (bits64 state)
  let nativebits state = Int64.to_nativeint (bits64 state)
  let bool state = bits64 state < 0L

  let rec float state bound =
    match Int64.to_int (Int64.shift_right_logical (bits64 state) 11) with
    | 0 -> float state bound
    | n -> float_of_int n *. 0x1p-53 *. bound

  (* A draw is thrown away if it falls in the last, incomplete run of [bound] values, which would bias the result. *)
  let rec below state bound ~shift ~mask =
    let draw = (word state lsr shift) land mask in
    let result = draw mod bound in
    if draw - result > mask - bound + 1 then below state bound ~shift ~mask else result

  (* Signed draws of one bit more than [mask] serve a range too wide for [below]. *)
  let rec within state low high ~shift ~mask =
    let count = high - low + 1 in
    if count > 0 && count <= mask then low + below state count ~shift ~mask
    else
      let draw = word state in
      let draw = (draw land mask) - (draw land (mask + 1)) in
      if draw >= low && draw <= high then draw else within state low high ~shift ~mask

  let mask_for size = if size <= mask30 then mask30 else if size <= mask31 then mask31 else max_int

  let int state bound =
    if bound <= 0 || bound > mask30 then invalid_arg "Random.int" else below state bound ~shift:0 ~mask:mask30

  let full_int state bound =
    if bound <= 0 then invalid_arg "Random.full_int" else below state bound ~shift:0 ~mask:(mask_for bound)

  let int_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int_in_range"
    else within state min max ~shift:0 ~mask:(mask_for (Int.max (lnot min) max))

  let int32 state bound =
    if bound <= 0l then invalid_arg "Random.int32"
    else Int32.of_int (below state (Int32.to_int bound) ~shift:1 ~mask:mask31)

  let int32_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int32_in_range"
    else Int32.of_int (within state (Int32.to_int min) (Int32.to_int max) ~shift:1 ~mask:mask31)

  let rec below64 state bound =
    let draw = Int64.shift_right_logical (bits64 state) 1 in
    let result = Int64.rem draw bound in
    if Int64.sub draw result > Int64.(succ (sub max_int bound)) then below64 state bound else result

  let rec within64 state low high =
    let count = Int64.(succ (sub high low)) in
    if count > 0L then Int64.add low (below64 state count)
    else
      let draw = bits64 state in
      if draw >= low && draw <= high then draw else within64 state low high

  let int64 state bound = if bound <= 0L then invalid_arg "Random.int64" else below64 state bound
  let int64_in_range state ~min ~max = if min > max then invalid_arg "Random.int64_in_range" else within64 state min max
  let nativeint state bound = Int64.to_nativeint (int64 state (Int64.of_nativeint bound))

  let nativeint_in_range state ~min ~max =
    Int64.to_nativeint (int64_in_range state ~min:(Int64.of_nativeint min) ~max:(Int64.of_nativeint max))
end

let key = Domain.DLS.new_key ~split_from_parent:State.split (fun () -> State.make [| 314159265 |])
let state () = Domain.DLS.get key
let get_state () = State.copy (state ())
let set_state source = Bytes.blit source 0 (state ()) 0 State.size
let full_init seed = set_state (State.make seed)
let init seed = full_init [| seed |]
let self_init () = set_state (State.make_self_init ())
let split () = State.split (state ())
let bits () = State.bits (state ())
let bits32 () = State.bits32 (state ())
let bits64 () = State.bits64 (state ())
let nativebits () = State.nativebits (state ())
let bool () = State.bool (state ())
let int bound = State.int (state ()) bound
let full_int bound = State.full_int (state ()) bound
let int32 bound = State.int32 (state ()) bound
let int64 bound = State.int64 (state ()) bound
let nativeint bound = State.nativeint (state ()) bound
let float bound = State.float (state ()) bound
let int_in_range ~min ~max = State.int_in_range (state ()) ~min ~max
let int32_in_range ~min ~max = State.int32_in_range (state ()) ~min ~max
let int64_in_range ~min ~max = State.int64_in_range (state ()) ~min ~max
let nativeint_in_range ~min ~max = State.nativeint_in_range (state ()) ~min ~max
