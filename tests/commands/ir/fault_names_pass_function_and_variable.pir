(* RUN: not check *)
(* CHECK: line 9, *)
(* CHECK: Error: Invalid IR after perceus, in function second: unused is still owned at this return *)
percaml-ir 1 after perceus counted

fun main(): int = 0

fun second(unused, x) =
  x
