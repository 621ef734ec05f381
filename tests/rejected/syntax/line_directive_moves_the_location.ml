(* CHECK: File "grammar.mly", line 41, characters 8-9: *)
(* CHECK: Error: Syntax error: expected an expression *)
# 40 "grammar.mly"
let x = 1
let y = )
