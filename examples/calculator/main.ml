(* A calculator of several files, with a lexer and a parser. It reads lines such as `r = 2` and `pi * r ^ 2`:

     echo '1 + 2 * 3' | percaml run examples/calculator

   `dune build` in this folder builds it too, with the rule in the file `dune`. *)

let () = Evaluator.run (Parser.program Lexer.token (Lexing.from_channel stdin))
