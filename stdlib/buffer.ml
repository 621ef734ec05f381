(* Every unchecked write goes to bytes whose length the same call has tested, so a race between domains can garble a
   buffer but never writes outside it. *)

type t = { mutable data : bytes; mutable length : int; initial_size : int }

let max_length = 0x1FF_FFFF_FFFF_FFF7

let create size =
  let initial_size = max 1 (min size max_length) in
  { data = Bytes.create initial_size; length = 0; initial_size }

let length buffer = buffer.length
let contents buffer = Bytes.sub_string buffer.data 0 buffer.length
let to_bytes buffer = Bytes.sub buffer.data 0 buffer.length
let clear buffer = buffer.length <- 0
let output_buffer channel buffer = output channel buffer.data 0 buffer.length
let is_outside length start count = start < 0 || count < 0 || start > length - count

let reset buffer =
  buffer.length <- 0;
  if Bytes.length buffer.data > buffer.initial_size then buffer.data <- Bytes.create buffer.initial_size

let truncate buffer length =
  if length < 0 || length > buffer.length then invalid_arg "Buffer.truncate" else buffer.length <- length

let sub buffer start count =
  if is_outside buffer.length start count then invalid_arg "Buffer.sub" else Bytes.sub_string buffer.data start count

let blit buffer from target onto count =
  if is_outside buffer.length from count || is_outside (Bytes.length target) onto count then invalid_arg "Buffer.blit"
  else Bytes.blit buffer.data from target onto count

let nth buffer i = if i < 0 || i >= buffer.length then invalid_arg "Buffer.nth" else Bytes.get buffer.data i

let[@inline never] grow buffer needed =
  if needed > max_length then failwith "Buffer.add: cannot grow buffer";
  let old = buffer.data in
  let larger = Bytes.create (min max_length (max needed (2 * Bytes.length old))) in
  Bytes.unsafe_blit old 0 larger 0 (min buffer.length (Bytes.length old));
  buffer.data <- larger;
  larger

(* The buffer's bytes, at least [needed] of them. *)
let room buffer needed =
  let data = buffer.data in
  if needed <= Bytes.length data then data else grow buffer needed

let add_char buffer c =
  let start = buffer.length in
  Bytes.unsafe_set (room buffer (start + 1)) start c;
  buffer.length <- start + 1

let unsafe_add buffer text from count =
  let start = buffer.length in
  Bytes.unsafe_blit_string text from (room buffer (start + count)) start count;
  buffer.length <- start + count

let add_string buffer text = unsafe_add buffer text 0 (String.length text)
let add_bytes buffer bytes = add_string buffer (Bytes.unsafe_to_string bytes)

let add_substring buffer text from count =
  if is_outside (String.length text) from count then invalid_arg "Buffer.add_substring"
  else unsafe_add buffer text from count

let add_subbytes buffer bytes from count =
  if is_outside (Bytes.length bytes) from count then invalid_arg "Buffer.add_subbytes"
  else unsafe_add buffer (Bytes.unsafe_to_string bytes) from count

let add_buffer buffer other = add_subbytes buffer other.data 0 other.length

let add_channel buffer channel count =
  if count < 0 || count > max_length then invalid_arg "Buffer.add_channel";
  let stop = buffer.length + count in
  let data = room buffer stop in
  while buffer.length < stop do
    match input channel data buffer.length (stop - buffer.length) with
    | 0 -> raise End_of_file
    | got -> buffer.length <- buffer.length + got
  done

let add_substitute buffer lookup text =
  let stop = String.length text in
  let rec name_end i =
    match if i < stop then text.[i] else ' ' with
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> name_end (i + 1)
    | _ -> i
  in
  let rec closing_at opening closing depth i =
    if i >= stop then None
    else if text.[i] = closing && depth = 0 then Some i
    else
      let change = if text.[i] = opening then 1 else if text.[i] = closing then -1 else 0 in
      closing_at opening closing (depth + change) (i + 1)
  in
  (* Where the name after the dollar at [i] starts and stops, and where the text resumes. *)
  let variable i =
    match if i + 1 < stop then text.[i + 1] else ' ' with
    | ('(' | '{') as opening -> (
        match closing_at opening (if opening = '(' then ')' else '}') 0 (i + 2) with
        | Some last -> Some (i + 2, last, last + 1)
        | None -> None)
    | _ ->
        let last = name_end (i + 1) in
        if last > i + 1 then Some (i + 1, last, last) else None
  in
  let rec from i =
    if i < stop then
      if text.[i] = '\\' && i + 1 < stop && text.[i + 1] = '$' then (add_char buffer '$'; from (i + 2))
      else
        match if text.[i] = '$' then variable i else None with
        | Some (first, last, next) -> add_string buffer (lookup (String.sub text first (last - first))); from next
        | None -> add_char buffer text.[i]; from (i + 1)
  in
  from 0

let rec indexed buffer i () =
  if i < buffer.length then Seq.Cons ((i, nth buffer i), indexed buffer (i + 1)) else Seq.Nil
let to_seqi buffer = indexed buffer 0
let to_seq buffer = Seq.map snd (to_seqi buffer)
let add_seq buffer characters = Seq.iter (add_char buffer) characters

let of_seq characters =
  let buffer = create 32 in
  add_seq buffer characters;
  buffer

let add_encoded buffer count set value =
  let start = buffer.length in
  ignore (set (room buffer (start + count)) start value);
  buffer.length <- start + count

let add_utf_8_uchar buffer u = add_encoded buffer (Uchar.utf_8_byte_length u) Bytes.set_utf_8_uchar u
let add_utf_16be_uchar buffer u = add_encoded buffer (Uchar.utf_16_byte_length u) Bytes.set_utf_16be_uchar u
let add_utf_16le_uchar buffer u = add_encoded buffer (Uchar.utf_16_byte_length u) Bytes.set_utf_16le_uchar u
let add_int8 buffer n = add_encoded buffer 1 Bytes.set_int8 n
let add_uint8 = add_int8
let add_int16_be buffer n = add_encoded buffer 2 Bytes.set_int16_be n
let add_int16_le buffer n = add_encoded buffer 2 Bytes.set_int16_le n
let add_int16_ne = add_int16_le
let add_int32_be buffer n = add_encoded buffer 4 Bytes.set_int32_be n
let add_int32_le buffer n = add_encoded buffer 4 Bytes.set_int32_le n
let add_int32_ne = add_int32_le
let add_int64_be buffer n = add_encoded buffer 8 Bytes.set_int64_be n
let add_int64_le buffer n = add_encoded buffer 8 Bytes.set_int64_le n
let add_int64_ne = add_int64_le
let add_uint16_be = add_int16_be
let add_uint16_le = add_int16_le
let add_uint16_ne = add_int16_ne
