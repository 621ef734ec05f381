# shellcheck shell=bash
# Percaml.Foreign against a library of our own: every width, nested structures, and callbacks that C keeps.
needs cc readelf

cat >shapes.c <<'END'
#include <pthread.h>
#include <stdint.h>
typedef struct { float x; double y; } Point;
typedef struct { int8_t tag; Point at; const char *name; } Shape;
int counter = 41;
int64_t sum(int8_t a, uint8_t b, int16_t c, uint16_t d, int32_t e, uint32_t f, int64_t g) {
  return g + a + b + c + d + e + f;
}
int8_t narrow(int n) { return n; }
Shape moved(Shape shape, Point (*move)(Point)) { shape.at = move(shape.at); shape.tag--; return shape; }
static int (*saved)(int);
void save(int (*f)(int)) { saved = f; }
int (*recall(void))(int) { return saved; }
static void *call_saved(void *unused) { saved(0); return unused; }
void on_own_thread(void) { pthread_t thread; pthread_create(&thread, 0, call_saved, 0); pthread_join(thread, 0); }
END
cc -shared -fPIC -pthread shapes.c -o libshapes.so

cat >main.ml <<'END'
open Percaml.Foreign
type shape = { tag : int; at : float * float; name : string }
let from = open_library "./libshapes.so"
let point = structure (fun x y -> (x, y)) |> field float fst |> field double snd |> seal
let shape =
  structure (fun tag at name -> { tag; at; name })
  |> field int8 (fun s -> s.tag) |> field point (fun s -> s.at) |> field string (fun s -> s.name) |> seal
let sum = bind ~from "sum" (int8 @-> uint8 @-> int16 @-> uint16 @-> int32 @-> uint @-> int64 @-> returning int64)
let moved = bind ~from "moved" (shape @-> funptr (point @-> returning point) @-> returning shape)
let save = bind ~from "save" (callback @-> returning void)
let () =
  Printf.printf "%Ld " (sum (-1) 255 (-2) 65535 (-3l) 0xFFFF_FFFF 1L);
  Printf.printf "%d %d " (bind ~from "narrow" (int @-> returning int8) 200) (size_of shape);
  let { tag; at = x, y; name } = moved { tag = 0; at = (1.5, 2.); name = String.make 2 's' } (fun (x, y) -> (y, -.x)) in
  Printf.printf "%d %g %g %s " tag x y name;
  let counter = variable ~from "counter" int and unary = int @-> returning int in
  let add = make_callback unary (fun n -> n + get counter 0) in
  save add;
  if Array.length Sys.argv > 1 then bind ~from "on_own_thread" (void @-> returning void) ();
  Printf.printf "%d " (bind ~from "recall" (void @-> returning (funptr unary)) () 1);
  release add;
  try save add with Invalid_argument text -> print_string text
END
expected='4295033080 -56 32 -1 2 -1.5 ss 42 Percaml.Foreign: the callback was released'
prints "$expected" percaml run --interpret main.ml
percaml build --stats --check-heap main.ml -o main
prints "$expected" ./main
says 0 'leaked=0$' ./main
says 2 'Fatal error: C called an OCaml function on a thread' ./main thread

# Only a program that uses the module needs libffi.
says 0 libffi readelf -d main
echo 'let () = print_int Percaml.Vector.(length empty)' >plain.ml
percaml build -O0 plain.ml -o plain
if readelf -d plain | grep libffi; then fail "a plain program is linked with libffi"; fi
