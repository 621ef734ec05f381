(* RUN: not run --check-garbage-free *)
(* CHECK: garbage: a block of 2 word(s) is alive, but no live variable reaches it, in function main *)
(* CHECK: let second = Tuple2(3, 4) in {{.*}}here *)
percaml-ir 1 after reuse-spec counted

fun main(): int =
  let first = Tuple2(1, 2) in
  let second = Tuple2(3, 4) in
  drop first;
  drop second;
  0
