(* CHECK: line 3, characters 17-24: *)
(* CHECK: Error: Syntax error: a package type is the name of a module type *)
type t = (module sig end)
