type t = in_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external isatty : t -> bool = "pc_channel_is_terminal" [@@noalloc] [@@percaml.bytes]

let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close = close_in
let close_noerr = close_in_noerr
let using channel work = Fun.protect ~finally:(fun () -> close_noerr channel) (fun () -> work channel)
let with_open_bin path work = using (open_bin path) work
let with_open_text path work = using (open_text path) work
let with_open_gen flags permissions path work = using (open_gen flags permissions path) work
let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in
let is_binary_mode _ = true
let stdin = stdin
let input = input
let unless_at_end read channel = match read channel with x -> Some x | exception End_of_file -> None
let input_char channel = unless_at_end input_char channel
let input_byte channel = unless_at_end input_byte channel
let input_line channel = unless_at_end input_line channel
let really_input channel bytes start count = unless_at_end (fun c -> really_input c bytes start count) channel
let really_input_string channel count = unless_at_end (fun c -> really_input_string c count) channel

let rec fold_lines f result channel =
  match input_line channel with Some line -> fold_lines f (f result line) channel | None -> result

let[@tail_mod_cons] rec input_lines channel =
  match input_line channel with Some line -> line :: input_lines channel | None -> []

let input_all channel =
  let rec gather bytes count =
    let bytes = if count < Bytes.length bytes then bytes else Bytes.extend bytes 0 count in
    match input channel bytes count (Bytes.length bytes - count) with
    | 0 -> Bytes.sub_string bytes 0 count
    | got -> gather bytes (count + got)
  in
  gather (Bytes.create 4096) 0
