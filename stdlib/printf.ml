open Percaml_format

let rec output_pieces channel = function
  | [] -> ()
  | piece :: rest ->
      (match piece with
      | Literal (format, start, stop) -> output_substring channel format start (stop - start)
      | Text text -> output_string channel text
      | Value (spec, value) -> output_string channel (text_of spec value)
      | Printer printer -> call printer channel
      | Flush -> flush channel);
      output_pieces channel rest

let rec add_pieces buffer run_printer = function
  | [] -> ()
  | piece :: rest ->
      (match piece with
      | Literal (format, start, stop) -> Buffer.add_substring buffer format start (stop - start)
      | Text text -> Buffer.add_string buffer text
      | Value (spec, value) -> Buffer.add_string buffer (text_of spec value)
      | Printer printer -> run_printer printer buffer
      | Flush -> ());
      add_pieces buffer run_printer rest

let string_of_pieces pieces =
  let buffer = Buffer.create 64 in
  add_pieces buffer (fun printer buffer -> Buffer.add_string buffer (call printer ())) pieces;
  Buffer.contents buffer

let kfprintf finish channel format = collect (fun pieces -> output_pieces channel pieces; finish channel) format
let kbprintf finish buffer format = collect (fun pieces -> add_pieces buffer call pieces; finish buffer) format
let ksprintf finish format = collect (fun pieces -> finish (string_of_pieces pieces)) format
let ikfprintf finish out format = collect (fun _ -> finish out) format
let fprintf channel format = collect (output_pieces channel) format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let sprintf format = collect string_of_pieces format
let bprintf buffer format = kbprintf ignore buffer format
let ifprintf _ format = collect ignore format
let ibprintf = ifprintf
let ikbprintf = ikfprintf
let kprintf = ksprintf
