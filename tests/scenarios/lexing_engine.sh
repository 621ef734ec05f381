# shellcheck shell=bash
# Lexing's engine on the tables of ocamllex, with bindings, backtracking and refills in the middle of a token.
needs ocamllex

cat >words.mll <<'END'
rule token = parse
  | ' '+ { token lexbuf }
  | '\n' { Lexing.new_line lexbuf; token lexbuf }
  | (['a'-'z']+ as key) '=' (['0'-'9']+ as value) ('.' (['0'-'9']+ as fraction))?
      { Printf.sprintf "%d:%s:%s" (String.length key) value (Option.value fraction ~default:"-") }
  | ['a'-'z']+ | '.' { Lexing.lexeme lexbuf }
  | '"' { quoted 0 lexbuf }
  | eof { raise End_of_file }
and quoted count = parse '"' { string_of_int count } | _ { quoted (count + 1) lexbuf }
{
let show lexbuf =
  try
    while true do
      let text = token lexbuf in
      Printf.printf "%s@%d.%d " text lexbuf.lex_curr_p.pos_lnum (Lexing.lexeme_end lexbuf)
    done
  with End_of_file -> print_string "| " | Failure text -> print_string text
let text = "ab x=1.5\n" ^ String.make 3000 'k' ^ "=22. \"a b\" end"
let next = ref 0
let trickle bytes _ = if !next = String.length text then 0 else (Bytes.set bytes 0 text.[!next]; incr next; 1)
let () = List.iter show Lexing.[ from_string text; from_function trickle; from_string "?" ]
}
END
tokens='ab@1.2 1:1:5@1.8 3000:22:-@2.3012 .@2.3013 3@2.3019 end@2.3023 |'
prints "$tokens $tokens lexing: empty token" percaml run words.mll
