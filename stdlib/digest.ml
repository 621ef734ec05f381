module type S = sig
  type t = string

  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end

module Make (Hash : sig
  val length : int
  val start : unit -> bytes
  val add : bytes -> string -> int -> int -> unit
  val finish : bytes -> string
end) : S = struct
  type t = string

  let hash_length = Hash.length
  let compare = String.compare
  let equal = String.equal

  let part caller text start count =
    if start < 0 || count < 0 || start > String.length text - count then invalid_arg caller;
    let state = Hash.start () in
    Hash.add state text start count;
    Hash.finish state

  let substring text start count = part "Digest.substring" text start count
  let string text = substring text 0 (String.length text)
  let bytes data = string (Bytes.unsafe_to_string data)
  let subbytes data start count = part "Digest.subbytes" (Bytes.unsafe_to_string data) start count

  let channel source count =
    let state = Hash.start () and chunk = Bytes.create 4096 in
    let rec absorb left =
      match input source chunk 0 (min left (Bytes.length chunk)) with
      | 0 -> if count >= 0 && left > 0 then raise End_of_file
      | got ->
          Hash.add state (Bytes.unsafe_to_string chunk) 0 got;
          absorb (left - got)
    in
    absorb (if count < 0 then max_int else count);
    Hash.finish state

  let file path = channel (open_in_bin path) (-1)
  let output = output_string
  let input source = really_input_string source hash_length

  let to_hex digest =
    if String.length digest <> hash_length then invalid_arg "Digest.to_hex";
    let nibble i = (Char.code digest.[i / 2] lsr if i land 1 = 0 then 4 else 0) land 15 in
    String.init (2 * hash_length) (fun i -> "0123456789abcdef".[nibble i])

  let of_hex text =
    let reject () = invalid_arg "Digest.of_hex" in
    let nibble i =
      match String.index_opt "0123456789abcdef" (Char.lowercase_ascii text.[i]) with Some n -> n | None -> reject ()
    in
    if String.length text <> 2 * hash_length then reject ()
    else String.init hash_length (fun i -> Char.chr ((16 * nibble (2 * i)) + nibble ((2 * i) + 1)))
end

module MD5 = Make (struct
  let length = 16

  external start : unit -> bytes = "pc_md5_start" [@@noalloc] [@@percaml.fresh]
  external add : bytes -> string -> int -> int -> unit = "pc_md5_add" [@@noalloc] [@@percaml.bytes]
  external finish : bytes -> string = "pc_md5_finish" [@@noalloc] [@@percaml.bytes]
end)

external blake2_start : int -> bytes = "pc_blake2_start" [@@noalloc] [@@percaml.fresh]
external blake2_add : bytes -> string -> int -> int -> unit = "pc_blake2_add" [@@noalloc] [@@percaml.bytes]
external blake2_finish : bytes -> int -> string = "pc_blake2_finish" [@@noalloc] [@@percaml.bytes]

module Blake2 (Size : sig
  val length : int
end) =
Make (struct
  let length = Size.length
  let start () = blake2_start length
  let add = blake2_add
  let finish state = blake2_finish state length
end)

module BLAKE128 = Blake2 (struct let length = 16 end)
module BLAKE256 = Blake2 (struct let length = 32 end)
module BLAKE512 = Blake2 (struct let length = 64 end)
include MD5

let from_hex text = if String.length text = 2 * hash_length then of_hex text else invalid_arg "Digest.from_hex"
