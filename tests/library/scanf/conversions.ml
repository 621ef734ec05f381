let attempt show text format receiver =
  let outcome = try show (Scanf.sscanf text format receiver) with failure -> Printexc.to_string failure in
  Printf.printf "%S %S -> %s\n" text (string_of_format format) outcome

let each format show texts = List.iter (fun text -> attempt show text format Fun.id) texts
let int format = each format string_of_int
let float format = each format string_of_float
let text format = each format String.escaped
let two format texts = List.iter (fun text -> attempt Fun.id text format (Printf.sprintf "%S %S")) texts

let () =
  int "%d" [ "12"; "-1_000x"; "+3"; ""; "x"; "-"; " 1"; "99999999999999999999" ];
  int " %3d" [ "\n\t 12345" ];
  int "%i" [ "0x1F"; "0b101"; "0o17"; "-017"; "0"; "0xg" ];
  int "%x" [ "fF"; "z" ];
  int "%o" [ "78"; "8" ];
  int "%u" [ "12"; "-1" ];
  int "%_d,%d%!" [ "1,2"; "1;2"; "1,2 " ];
  int "%_s %_s%n" [ "ab  cde f" ];
  int "%_d\n%_d\n%l" [ "1\r\n2\n"; "1 2" ];
  int "%d%%" [ "5%" ];
  each "%Ld" Int64.to_string [ "-9223372036854775808" ];
  each "%lx" Int32.to_string [ "ffffffff" ];
  float "%f" [ "1.5"; "-.5e2x"; "7"; "1e"; "1_0.2_5"; "x"; "1.e3" ];
  float "%4f" [ "3.14159" ];
  float "%.2f" [ "3.14159" ];
  float "%F" [ "1."; "1"; "0x1p3"; "2e1" ];
  float "%h" [ "0x1.8p1"; "-infinity"; "nan" ];
  each "%B" string_of_bool [ "true"; "falsey"; "tru"; "x" ];
  each "%C" Char.escaped [ "'a'"; "'\\n'"; "'\\065'"; "'\\x41'"; "'\\q'"; "'ab'"; "'" ];
  each "%c" Char.escaped [ " "; "" ];
  each "%0c" Char.escaped [ "x"; "" ];
  text "%_0c%_c%s" [ "peek" ];
  text "%S" [ {|"a\tb\"c"|}; "\"a\\\n   b\""; {|"open|}; "x" ];
  text "%s" [ "ab cd"; ""; " a" ];
  two "%s@:%s" [ "a b:c d"; "abc" ];
  two "%s@\n%2s" [ "line one\nnext" ];
  two "%[a-c]%[^x-]" [ "abcdef-g"; "" ];
  two "%[]0-9]@,%s" [ "1]2,rest"; "12;rest" ];
  print_int (Scanf.sscanf "<4> 5" "%r %d" (fun source -> Scanf.bscanf source "<%d>" Fun.id) ( + ));
  Scanf.sscanf {|"%d!" 3!|} "%{%d%} %d" (fun format n -> Printf.printf format n);
  Scanf.sscanf {|"<%d>"<8>|} "%(%d%)" (fun _ n -> print_int n);
  assert (Scanf.sscanf_opt "x" "%d" Fun.id = None && Scanf.sscanf_opt "1" "%d" Fun.id = Some 1);
  print_endline (Scanf.ksscanf "x" (fun _ failure -> Printexc.to_string failure) "%d" string_of_int);
  (try Scanf.sscanf "1" "%d" (fun _ -> failwith "from the receiver") with Failure text -> print_endline text);
  (try ignore (Scanf.format_from_string "%s" "%d") with Scanf.Scan_failure text -> print_endline text);
  print_endline (Scanf.unescaped {|a\066\\|});
  let source = Scanf.Scanning.from_string "1 2 3 " in
  while not (Scanf.Scanning.end_of_input source) do
    Scanf.bscanf source "%d " print_int
  done
