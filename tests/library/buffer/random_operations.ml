(* Random operations on two buffers, with bad ranges among them. Earlier contents stay alive and must not change. *)

let pick bound = Random.int (bound + 3) - 1
let letters = "ab $(){}\\_"
let text () = String.init (Random.int 12) (fun _ -> letters.[Random.int (String.length letters)])

let step buffer other =
  let length = Buffer.length buffer in
  match Random.int 16 with
  | 0 -> Buffer.add_char buffer (Char.chr (Random.int 256)); ""
  | 1 -> Buffer.add_string buffer (text ()); ""
  | 2 -> Buffer.add_substring buffer (text ()) (pick 4) (pick 4); ""
  | 3 -> Buffer.add_subbytes buffer (Bytes.of_string (text ())) (pick 4) (pick 4); ""
  | 4 -> Buffer.add_buffer buffer (if Random.bool () then other else buffer); ""
  | 5 -> Buffer.truncate buffer (pick length); ""
  | 6 -> if length > 200 then Buffer.reset buffer else if length > 100 then Buffer.clear buffer; ""
  | 7 -> Buffer.sub buffer (pick length) (pick 9)
  | 8 -> String.make 1 (Buffer.nth buffer (pick length))
  | 9 ->
      let target = Bytes.make 8 '.' in
      Buffer.blit buffer (pick length) target (pick 4) (pick 4);
      Bytes.to_string target
  | 10 -> Buffer.add_substitute buffer (fun name -> "<" ^ name ^ ">") (text ()); ""
  | 11 ->
      let u = Uchar.of_int [| 0x41; 0xE9; 0x20AC; 0x1F42B |].(Random.int 4) in
      Buffer.[| add_utf_8_uchar; add_utf_16be_uchar; add_utf_16le_uchar |].(Random.int 3) buffer u;
      ""
  | 12 -> Buffer.[| add_int8; add_uint16_be; add_int16_le |].(Random.int 3) buffer (Random.bits () - 99999); ""
  | 13 -> Buffer.add_int32_be buffer (Random.bits32 ()); Buffer.add_int64_le buffer (Random.bits64 ()); ""
  | 14 -> Buffer.add_seq buffer (String.to_seq (text ())); ""
  | _ -> String.of_seq (Buffer.to_seq buffer)

let () =
  Random.init 5;
  let buffers = [| Buffer.create 0; Buffer.create 16 |] and history = ref [] in
  for round = 1 to 3000 do
    let which = Random.int 2 in
    let result = try step buffers.(which) buffers.(1 - which) with failure -> Printexc.to_string failure in
    history := Buffer.contents buffers.(which) :: result :: !history;
    if round mod 100 = 0 then begin
      print_endline (Digest.to_hex (Digest.string (String.concat "|" !history)));
      history := []
    end
  done
