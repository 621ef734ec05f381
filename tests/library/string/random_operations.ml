(* Every result, or exception, of String and Bytes on short random strings and positions, digested by operation. *)

let alphabet = "aAbz ,\n\"\000\128\160\191\194\216\220\224\237\240\244"
let char () = alphabet.[Random.int (String.length alphabet)]
let text () = String.init (Random.int 7) (fun _ -> char ())
let bytes () = Bytes.of_string (text ())
let position () = Random.int 9 - 2
let int = string_of_int
let option = function None -> "none" | Some n -> int n
let bool = string_of_bool

let decode d =
  Uchar.(Printf.sprintf "%b %d %d" (utf_decode_is_valid d) (utf_decode_length d) (to_int (utf_decode_uchar d)))

let uchar () = Uchar.of_int [| 0x41; 0xE9; 0x20AC; 0x1F42B |].(Random.int 4)

let changed f =
  let target = bytes () in
  f target;
  Bytes.to_string target

let operations =
  let open String in
  [
    ("sub", fun () -> sub (text ()) (position ()) (position ()));
    ("make", fun () -> make (position ()) (char ()));
    ("concat", fun () -> concat (text ()) (List.init (Random.int 4) (fun _ -> text ())));
    ("split_on_char", fun () -> concat "|" (split_on_char (char ()) (text ())));
    ("trim", fun () -> trim (text ()) ^ Bytes.to_string (Bytes.trim (bytes ())));
    ("escaped", fun () -> escaped (text ()) ^ Char.escaped (char ()));
    ("case", fun () -> uppercase_ascii (text ()) ^ capitalize_ascii (text ()) ^ uncapitalize_ascii (text ()));
    ("index_from", fun () -> int (index_from (text ()) (position ()) (char ())));
    ("index_from_opt", fun () -> option (index_from_opt (text ()) (position ()) (char ())));
    ("rindex_from_opt", fun () -> option (rindex_from_opt (text ()) (position ()) (char ())));
    ("rindex", fun () -> int (rindex (text ()) (char ())));
    ("contains_from", fun () -> bool (contains_from (text ()) (position ()) (char ())));
    ("rcontains_from", fun () -> bool (rcontains_from (text ()) (position ()) (char ())));
    ("ends", fun () ->
      bool (starts_with ~prefix:(make 1 (char ())) (text ()) || ends_with ~suffix:(text ()) (text ())));
    ("compare", fun () -> int (compare (text ()) (text ())) ^ int (hash (text ())));
    ("folds", fun () ->
      fold_left (fun s c -> make 1 c ^ s) "" (text ()) ^ fold_right (fun c s -> s ^ make 1 c) (text ()) "");
    ("integers", fun () -> int (get_int16_be (text ()) (Random.int 5)) ^ Int32.to_string (get_int32_le (text ()) 1));
    ("utf_8", fun () -> decode (get_utf_8_uchar (text ()) (Random.int 3)) ^ bool (is_valid_utf_8 (text ())));
    ("utf_16", fun () -> decode (get_utf_16be_uchar (text ()) (Random.int 3)) ^ bool (is_valid_utf_16le (text ())));
    ("fill", fun () -> changed (fun b -> Bytes.fill b (position ()) (position ()) '*'));
    ("blit", fun () -> changed (fun b -> Bytes.blit b (position ()) b (position ()) (Random.int 3)));
    ("blit_string", fun () -> changed (fun b -> Bytes.blit_string (text ()) (position ()) b (position ()) 1));
    ("extend", fun () -> Bytes.to_string (Bytes.extend (bytes ()) (-Random.int 3) (-Random.int 3)));
    ("set_utf_8", fun () -> changed (fun b -> ignore (Bytes.set_utf_8_uchar b (position ()) (uchar ()))));
    ("set_utf_16", fun () -> changed (fun b -> ignore (Bytes.set_utf_16le_uchar b (position ()) (uchar ()))));
    ("set_int16", fun () -> changed (fun b -> Bytes.set_int16_be b (position ()) (Random.bits ())));
  ]

let () =
  operations
  |> List.iter (fun (name, operation) ->
         Random.init 1;
         let results = List.init 300 (fun _ -> try operation () with failure -> Printexc.to_string failure) in
         Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (String.concat "|" results))))
