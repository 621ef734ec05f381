let say format = Printf.printf (format ^^ "\n")
let level = ref 0

let options =
  Arg.
    [
      ("-u", Unit (fun () -> say "unit"), " Takes nothing");
      ("-n", Set_int level, "<n> A number");
      ("--name", String (say "name %s"), "<two words>\tA string");
      ("-pair", Tuple [ Bool (say "%b"); Float (say "%g") ], "<b,f> Two things");
      ("-mode", Symbol ([ "a"; "b" ], say "mode %s"), " A choice");
      ("-secret", Unit (fun () -> raise (Bad "not allowed")), "");
      ("-twice", Expand (fun word -> [| word; word |]), "<word> Repeats");
      ("--", Rest_all (fun rest -> say "rest %s" (String.concat "+" rest)), " The rest");
    ]

let parse line =
  let words = ref (Array.of_list (String.split_on_char ' ' line)) in
  try Arg.parse_and_expand_argv_dynamic (ref 0) words (ref options) (say "word %s") "usage" with
  | Arg.Bad text -> say "bad: %s" (List.hd (String.split_on_char '\n' text))
  | Arg.Help text -> print_string text

let () =
  List.iter parse [ "p x -u -n 3 --name=y -pair true 1.5 -mode b -twice -u z -- -n q"; "p -help"; "p -q"; "p -n" ];
  List.iter parse [ "p -n x"; "p -u=1"; "p -mode c"; "p -secret"; "p --what=1"; "p -twice=w v" ];
  say "%d" !level;
  print_string (Arg.usage_string (Arg.align options) "aligned");
  print_string (Arg.usage_string (Arg.align ~limit:8 options) "limited");
  Arg.write_arg "words" [| "a"; ""; "b c" |];
  Array.iter (say "[%s]") (Arg.read_arg "words")
