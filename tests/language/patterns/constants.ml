(* Dense and sparse integers, character ranges and strings. *)

let number = function
  | 0 -> "zero" | 1 | 2 | 3 -> "few" | 4 -> "four" | 5 -> "five" | 7 -> "seven" | -1 -> "minus" | 1000 -> "thousand"
  | 4611686018427387903 -> "max" | -4611686018427387904 -> "min" | n when n land 1 = 0 -> "even" | _ -> "odd"

let letter = function
  | 'a' | 'e' | 'i' | 'o' | 'u' -> 'v' | 'a' .. 'z' -> 'c' | 'Z' .. 'A' -> 'U' | '0' .. '9' | '_' -> 'd'
  | '\000' .. '\031' -> '^' | '\128' .. '\255' -> 'h' | _ -> '.'

let keyword = function
  | "" -> 0 | "let" -> 1 | "let\000" -> 2 | "letter" | "lettuce" -> 3 | "a rather long keyword" -> 4
  | "a rather long keywore" -> 5 | _ -> -1

let mixed = function 0, "a", _ -> 1 | _, "a", true -> 2 | 0, _, false -> 3 | _, ("b" | "c"), _ -> 4 | _ -> 5

let () =
  List.iter (fun n -> print_string (number n ^ " ")) (max_int :: min_int :: 1000 :: List.init 12 (fun i -> i - 2));
  print_endline (String.init 256 (fun i -> letter (Char.chr i)));
  [ ""; "le"; "let"; "let\000"; "lettuce"; "a rather long keyword"; "a rather long keywore"; "a rather long keyworf" ]
  |> List.iter (fun s -> Printf.printf "%d " (keyword s));
  List.iter (fun n ->
    List.iter (fun s -> Printf.printf "%d%d" (mixed (n, s, true)) (mixed (n, s, false))) [ "a"; "b"; "z" ]) [ 0; 1 ];
  print_newline ()
