{ open Parser }

let digits = ['0'-'9']+

rule token = parse
  | [' ' '\t'] | '#' [^ '\n']* { token lexbuf }
  | '\n' { Lexing.new_line lexbuf; NEWLINE }
  | digits ('.' digits)? as text { NUMBER (float_of_string text) }
  | ['a'-'z' '_']+ as name { NAME name }
  | '+' { PLUS }
  | '-' { MINUS }
  | '*' { STAR }
  | '/' { SLASH }
  | '^' { CARET }
  | '=' { EQUAL }
  | '(' { OPEN }
  | ')' { CLOSE }
  | eof { EOF }
  | _ { STRAY }
