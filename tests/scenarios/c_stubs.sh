# shellcheck shell=bash
# Direct C calls, stubs on percaml.h, and the errors for stubs that were written for OCaml's own interface.
needs cc

cat >stubs.c <<'END'
#include <percaml.h>
#include <stdio.h>
#include <string.h>
double scale(double x, intptr_t n) { return x * n; }
int32_t negate(int32_t n) { return -n; }
PcValue twice(PcValue text) {
  size_t length = percaml_length(text);
  if (length == 0) return percaml_raise_invalid_argument("twice");
  PcValue result = percaml_new_bytes(2 * length);
  memcpy(percaml_bytes(result), percaml_bytes(text), length);
  memcpy(percaml_bytes(result) + length, percaml_bytes(text), length);
  return result;
}
PcValue swap(PcValue record) {
  return percaml_tuple(2, (PcValue[]){percaml_field(record, 1), percaml_field(record, 0)});
}
PcValue apply_twice(PcValue f, PcValue x) {
  PcValue once = percaml_apply(f, percaml_retain(x));
  return once == PC_RAISED ? once : percaml_apply(f, once);
}
static intptr_t finalized;
static void count(void *data) { finalized += *(int *)data; }
PcValue token(PcValue weight) {
  PcValue custom = percaml_new_custom(sizeof(int), count);
  *(int *)percaml_custom_data(custom) = pc_int_of(weight);
  return custom;
}
PcValue total(PcValue unit) { return PC_INT(finalized); }
END
cat >main.ml <<'END'
type token
type packed = { flag : bool; weight : float }
external scale : (float[@unboxed]) -> (int[@untagged]) -> (float[@unboxed]) = "unused" "scale" [@@noalloc]
external negate : int32 -> int32 = "unused" "negate" [@@unboxed] [@@noalloc]
external twice : string -> string = "twice"
external swap : packed -> float * bool = "swap"
external apply_twice : ('a -> 'a) -> 'a -> 'a = "apply_twice" [@@percaml.calls]
external token : int -> token = "token"
external total : unit -> int = "total"
let () =
  let weight, flag = swap { flag = true; weight = 2.5 } in
  Printf.printf "%g %ld %b %s " (scale weight 2) (negate 7l) flag (apply_twice twice "ab");
  (try print_string (apply_twice twice "") with Invalid_argument name -> print_string name);
  ignore (token 3);
  Printf.printf " %d" (total ())
END
expected='5 -7 true abababab twice 3'
prints "$expected" percaml run --interpret main.ml stubs.c
percaml build --stats --check-heap main.ml stubs.c -o main
prints "$expected" ./main
says 0 'leaked=0$' ./main

echo 'external greet : unit -> string = "greet" let () = print_string (greet ())' >greet.ml
echo '#include <caml/mlvalues.h>' >source.c
says 2 "written for OCaml's C interface" percaml build -O0 greet.ml source.c
echo 'long caml_copy_string(const char *); long greet(long unit) { return caml_copy_string("hello"); }' >object.c
cc -c object.c
says 2 "object.o uses caml_copy_string from OCaml's C interface" percaml build -O0 greet.ml object.o
