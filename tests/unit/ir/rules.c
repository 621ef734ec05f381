// What the parser and the checker accept and reject, a rule at a time.

#include "tests/unit/ir/reading.h"

typedef struct Case {
  const char *text, *error; // a part of the message, or NULL if the text is right
} Case;

static const char declarations[] = "type list = Nil | Cons(value, value)\n"
                                   "type record cell = Cell(mutable held: value)\n"
                                   "fun main(): int = 0\n"
                                   "fun look(borrowed x): int = 0\n"
                                   "fun fail(): int = raise $Not_found\n"
                                   "const Not_found = predefined \"Not_found\"\n";

static void read_subject(Context *context, void *text) { read_text(context, text); }

static void try_cases(const char *header, const Case *cases, int count) {
  for (const Case *each = cases; each < cases + count; each++) {
    Arena arena = {0};
    Context context = {.arena = &arena};
    char *text = arena_format(&arena, "%s\n%s%s", header, declarations, each->text);
    const char *error = error_of(&context, read_subject, text);
    bool is_located = strstr(error, "File \"test.pir\", line");
    if (each->error ? !is_located || !strstr(error, each->error) : *error) fail_msg("%s\ngave: %s", each->text, error);
    if (!each->error) {
      const char *printed = text_of(read_text(&context, text));
      assert_string_equal(text_of(read_text(&context, printed)), printed);
    }
    arena_release(&arena);
  }
}

static void headers(__attribute__((unused)) void **state) {
  try_cases("", &(Case){"", "IR starts with a line like"}, 1);
  try_cases("percaml-ir 2 after lower", &(Case){"", "only version 1"}, 1);
  try_cases("percaml-ir 1 after", &(Case){"", "the name of a pass expected"}, 1);
}

static void cells(__attribute__((unused)) void **state) {
  static const Case cases[] = {
      {"fun f(x) = let ru = drop_reuse x as Cell in Tuple2@ru(1, 2)", NULL},
      {"type t = A(int, pointer) and B type record b = B(int) fun f() = let b = B(1) in A(0, b)", NULL},
      {"type t = A(int, int, int, int)", "A is larger than a cell"},
      {"type t = A(int) and Cell", "must be a pointer to the piece"},
      {"type t = A(pointer) and B | B(pointer) and A", "a piece of itself"},
  };
  try_cases("percaml-ir 1 after reuse counted cells 3", cases, COUNT_OF(cases));
  try_cases("percaml-ir 1 after cells cells 2", &(Case){"", "A cell has from 3"}, 1);
}

static void syntax(__attribute__((unused)) void **state) {
  static const Case cases[] = {
      {"fun `+|`(dup, tail, `>>=`) = let x = `+|`(dup, tail, `>>=`) in let x = x + -1 in x", NULL},
      {"fun f() = Tuple7(\"a\\n\\000\\\"\", $-1.5e300, $0x7ff8000000000001, $-7l, $7L, $7n, $c)\n"
       "const e = [] const c = Cons($e, Nil)",
       NULL},
      {"fun f(c): (float, raw) = let x, y = if c then (0.1, 1r) else (-0.0, 2r) in x, y", NULL},
      {"fun f(x: boxed_float): boxed_int64 pointer = let y = %unbox_float(x) in %box_int64(1r)", NULL},
      {"fun f(x) = let c = Cons(x, 0) in let h = hole c.Cons.1 in %plug(c, h, Nil)", NULL},
      {"fun f(x) = let rec a(y) = (tail apply b(y)) and b(z) = (tail apply a(x)) in a", NULL},
      {"fun f(x) = join j() = 1 in let y = if x then (jump j()) else 2 in y", NULL},
      {"global g: float external sin(float): float [] fun f(): () = let x = sin(1.0) in @g <- x", NULL},
      {"fun f() = y", "Unbound variable y"},
      {"fun f() = g()", "Unbound function or constructor g"},
      {"fun f(g) = g(1)", "a closure is called with `apply`"},
      {"fun f() = %nothing()", "Unbound primitive nothing"},
      {"fun f(x) = x.Cons.2", "Cons has no field 2"},
      {"fun f() = jump j()", "Unbound join point j"},
      {"fun f() = join j() = jump j() in 0", "Unbound join point j"},
      {"fun f(c) = let x = if c then (let y = 1 in y) else 0 in y", "Unbound variable y"},
      {"fun f(x) = let Cons(a) = x in a", "has 2 field(s)"},
      {"fun f(x) = let Cons(a, b, c) = x in a", "has 2 field(s)"},
      {"fun f() = 4611686018427387904", "Invalid number"},
      {"fun f() = (0", "not closed"},
      {"fun f() = \"\\x\"", "An escape is"},
      {"fun f(x) = match x with | 0 -> 1", "\"end\" expected"},
      {"fun f() = 0 1", "a declaration expected"},
      {"fun look() = 0", "look is declared twice"},
      {"const c = Cons(1, $c)", "Unbound constant c"},
  };
  try_cases("percaml-ir 1 after lower", cases, COUNT_OF(cases));
}

static void form(__attribute__((unused)) void **state) {
  static const Case cases[] = {
      {"fun f(x) = look(x, x)", "look takes 1 value(s), but gets 2"},
      {"fun f(x: float) = look(x)", "x has kind float"},
      {"fun f(x): float = tail look(x)", "not represented as the function's are"},
      {"fun f(x) = tail Cons(x, x)", "only a call"},
      {"fun f(x) = look(x); 0", "gives 1 result(s), but 0 are bound"},
      {"fun f() = join j(x) = x in jump j()", "takes 1 value(s), but gets 0"},
      {"fun f() = join j() = 0 in let rec g(x) = (jump j()) in g", "not in scope"},
      {"fun f(x) = drop x; 0", "not counted yet"},
      {"fun f(x) = match x with | 0 -> 1 | Nil -> 2 end", "two arms match"},
      {"fun f(x) = match x with | Cons(_, _) -> 1 | Cell(_) -> 2 end", "not of the type"},
      {"fun f(x) = let Cell(held) = x in held", "held is a mutable field"},
      {"fun f(x) = x.Cons.0", "is not mutable"},
      {"fun f(self, x: raw) [entry] = 0", "must be an owned word"},
      {"type closure c = C() fun f() = C()", "the code of C is not in the program"},
      {"const c = Cell(0) fun f() = $c", "has a mutable field"},
      {"const c = predefined \"Exit\" fun f() = $c", "not a predefined exception"},
  };
  try_cases("percaml-ir 1 after lower", cases, COUNT_OF(cases));
}

static void references(__attribute__((unused)) void **state) {
  static const Case cases[] = {
      {"fun f(x) = dup x; Cons(x, x)", NULL},
      {"fun f(x) = Cons(x, x)", "x is consumed, but owns no reference"},
      {"fun f(borrowed x) = x", "x is consumed, but owns no reference"},
      {"fun f(x) = drop x; look(x)", "x is used after its last reference"},
      {"fun f(x) = let Cons(a, _) = x in drop x; look(a)", "a is used after the value that it is borrowed from"},
      {"fun g(x, borrowed y) = x fun f(x) = g(x, x)", "x is used after"},
      {"fun f(borrowed x) = let Cons(a, _) = x in tail look(a)", NULL},
      {"fun f(x) = tail look(x)", "x is still owned at this tail call"},
      {"fun f(x) = let n = fail() in x", "x is still owned if this raises"},
      {"fun f(x) = let n = fail() catch e -> (x) in x", "e is still owned at this return"},
      {"fun f(x) = match x with | Cons(_, _) -> x | _ -> 0 end", NULL},
      {"fun f(x) = match x with | 0 -> 0 | _ -> 1 end", "x is still owned"},
      {"fun g(n: int) = n fun f(x) = let y = g(x) in drop x; y", "x is consumed, but owns no reference"},
      {"fun start(): int [main] = fail()", "the main function must not"},
  };
  try_cases("percaml-ir 1 after perceus counted", cases, COUNT_OF(cases));
}

static void join_points(__attribute__((unused)) void **state) {
  static const Case cases[] = {
      {"fun f(c: int, x) = let () = if c then (drop x) else () in 0", "x owns 1 reference(s) at this jump, but 0"},
      {"fun f(c: int, x) = let () = if c then () else (drop x) in x", "x owns 0 reference(s) at this jump, but 1"},
      {"fun f(x) = let () = match x with | Nil -> () | _ -> drop x end in 0", NULL},
      {"fun f(x) = let () = match x with | Nil -> drop x | _ -> () end in x", NULL},
      {"fun f(x) = let () = (let y = Cell(x) in ()) in 0", "y is still owned at a jump"},
      {"fun f(x) = join rec loop() = (dup x; jump loop()) in jump loop()", "x owns 2 reference(s)"},
      {"fun f(x) = join rec loop(borrowed y of x) = (match y with | Cons(_, z) -> jump loop(z) | _ -> x end) in "
       "jump loop(x)",
       NULL},
      {"fun f(x, y) = let borrowed z of x = (y) in drop y; x", "y is passed as borrowed, but does not come from"},
      {"fun f(x) = let borrowed z of x = (x) in drop x; look(z)", "z is used after"},
      {"fun f() = let borrowed a of b, borrowed b of a = (0, 0) in look(a)", "is lent by itself"},
  };
  try_cases("percaml-ir 1 after perceus counted", cases, COUNT_OF(cases));
}

static void peeks(__attribute__((unused)) void **state) {
  static const Case cases[] = {
      {"fun f(borrowed c) = let x = peek c.held in dup x; c.held <- 0; x", NULL},
      {"fun f(borrowed c) = let x = peek c.held in c.held <- 0; dup x; x", "x is used after a write"},
      {"fun f(borrowed c, n: int) = let x = peek c.held in let () = if n then () else c.held <- 0 in look(x)",
       "x is used after a write"},
      {"fun g(borrowed c, borrowed x) = c.held <- 0; 0 fun f(borrowed c) = let x = peek c.held in g(c, x)",
       "x is used after a write"},
      {"fun f(borrowed a) = let x = %array_peek_word(a, 0) in %array_set(a, 0, 0); look(x)", "x is used after a write"},
      {"fun f(borrowed c) = let x = peek c.held in "
       "join rec loop() = (let n = look(x) in c.held <- n; jump loop()) in jump loop()",
       "x is used in a loop that may overwrite"},
  };
  try_cases("percaml-ir 1 after perceus counted", cases, COUNT_OF(cases));
}

static void tokens(__attribute__((unused)) void **state) {
  static const Case cases[] = {
      {"fun f(x) = let ru = drop_reuse x as Cons in Tuple2@ru(1, 2)", NULL},
      {"fun f(x) = let ru = drop_reuse x as Cons in Cell@ru(1)", "ru holds 2 word(s), but Cell needs 1"},
      {"fun f(x) = let ru = drop_reuse x as Cons in Tuple2@ru(=1, 2)", "no field can be unchanged"},
      {"fun f(x) = let ru = drop_reuse x as Cons in free ru; Cons@ru(1, 2)", "ru is a token that was already used"},
      {"fun f(x) = let Cons(a, b) = x in free x; Cons(a, b)", "x is not known to be unique"},
      {"fun f(x) = decref x; 0", "x is not known to be shared"},
      {"fun f(x) = let Cons(a, _) = x in if is_unique x then (free x; a) else x", "field 1 is not bound"},
      {"fun f(x) = let Cons(a, _) = x in let Cons(c, b) = x in if is_unique x then (free x; Cons(a, b)) else x", NULL},
      {"fun f(x) = let Cons(a, _) = x in let Cons(c, b) = x in "
       "if is_unique x then (free x; drop b; Cons(a, c)) else x",
       "c is consumed, but owns no reference"},
      {"fun f(x) = dup x; let Cons(a, b) = x in if is_unique x then (free x; Cons(a, b)) else (decref x; x)", NULL},
      {"fun f(x) = dup x; let Cons(a, b) = x in if is_unique x then (free x; Cons(a, b)) else x", "x is still owned"},
      // `c` is `b`, which is known to be Nil.
      {"fun f(borrowed x) = let Cons(_, b) = x in match b with | Cons(_, _) -> 0 | Nil -> let Cons(_, c) = x in "
       "dup c; match c with | Nil -> 1 | Cons(d, e) -> "
       "let () = if is_unique c then (free c) else (dup d; dup e; decref c) in Cons(d, e) end end",
       NULL},
      {"fun f(c) = if is_unique c then (free c as Cell; 0) else c", "field 0 is not taken first"},
      {"fun f(c) = if is_unique c then (let x = take c.held in free c as Cell; x) else c", NULL},
  };
  try_cases("percaml-ir 1 after drop-spec counted", cases, COUNT_OF(cases));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(headers),     cmocka_unit_test(syntax), cmocka_unit_test(form),   cmocka_unit_test(references),
      cmocka_unit_test(join_points), cmocka_unit_test(peeks),  cmocka_unit_test(tokens), cmocka_unit_test(cells)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
