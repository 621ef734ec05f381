(* Conversions with random flags, widths and precisions, through formats that are built at run time. *)

let choose choices = choices.(Random.int (Array.length choices))
let flags () = choose [| ""; ""; "-"; "0"; "+"; " "; "#"; "-+"; "0+"; "0#"; "0 "; "-0" |]
let sizes () = choose [| ""; ""; "1"; "7"; "24" |] ^ choose [| ""; ""; ".0"; ".3"; ".17" |]
let log = Buffer.create 4096

let convert prefix letters (model : ('a -> string, unit, string) format) (value : 'a) =
  let text = "%" ^ prefix ^ choose letters in
  Printf.bprintf log "%s=[%s] " text (Printf.sprintf (Scanf.format_from_string text model) value)

let int () = choose [| 0; 1; -1; 999; -1000; 1234567; max_int; min_int; Random.bits () |]

let string () = choose [| ""; "a\"\n\200" |]

let float () =
  choose [| 0.; -0.; 1.; 0.5; -2.5; 1e15; 1e100; 4.9e-324; infinity; neg_infinity; nan; Random.float 1000. |]

let () =
  Random.init 3;
  for round = 1 to 600 do
    convert (flags () ^ sizes ()) [| "d"; "i"; "u"; "x"; "X"; "o" |] "%d" (int ());
    convert (flags () ^ sizes ()) [| "ld"; "lu"; "lx"; "lo" |] "%ld" (Int32.of_int (int ()));
    convert (flags () ^ sizes ()) [| "Ld"; "Lu"; "LX"; "Lo" |] "%Ld" (Int64.mul 3L (Int64.of_int (int ())));
    convert (flags () ^ sizes ()) [| "nd"; "nx" |] "%nd" (Nativeint.of_int (int ()));
    convert (flags () ^ sizes ()) [| "f"; "e"; "E"; "g"; "G"; "F"; "h"; "H" |] "%f" (float ());
    convert (choose [| ""; "-"; "0" |] ^ choose [| "2"; "9"; ".7" |]) [| "s"; "S" |] "%s" (string ());
    convert (choose [| ""; "7"; "-7" |]) [| "b"; "B" |] "%b" (Random.bool ());
    convert "" [| "c"; "C" |] "%c" (Char.chr (Random.int 256));
    if round mod 20 = 0 then begin
      print_endline (Digest.to_hex (Digest.string (Buffer.contents log)));
      Buffer.clear log
    end
  done
