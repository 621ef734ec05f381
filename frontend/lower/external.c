// A call of a C function borrows its arguments. Unless attributes say otherwise, it may read and write anything:
//
//   [@@noalloc]         does not raise             [@@percaml.bytes]  touches only strings and the world outside
//   [@@percaml.pure]    has no effect              [@@percaml.fresh]  only reads strings and arrays, and allocates
//   [@@percaml.reads]   writes nothing             [@@percaml.calls]  may call back, and so do anything at all

#include "frontend/lower/external.h"

#include "frontend/lower/binding.h"
#include "frontend/lower/builtin.h"
#include "frontend/lower/code.h"
#include "frontend/lower/function.h"
#include "support/text.h"

Binding *external_binding(Lowering *lowering, const Declaration *declaration) {
  return binding_create(lowering, (Binding){BOUND_EXTERNAL, .external = declaration});
}

// --- C functions

// Programs declare some functions of OCaml's runtime for themselves. Ours has these under other names.
static const char *const equivalents[][2] = {
    {"caml_create_bytes", "pc_bytes_create"},
    {"caml_fill_bytes", "pc_bytes_fill"},
    {"caml_blit_bytes", "pc_bytes_blit"},
    {"caml_blit_string", "pc_bytes_blit"},
    {"caml_make_vect", "pc_array_make"},
    {"caml_array_make", "pc_array_make"},
    {"caml_make_float_vect", "pc_array_create_float"},
    {"caml_array_create_float", "pc_array_create_float"},
    {"caml_floatarray_create", "pc_array_create_float"},
    {"caml_array_sub", "pc_array_sub"},
    {"caml_array_append", "pc_array_append"},
    {"caml_array_blit", "pc_array_blit"},
    {"caml_array_fill", "pc_array_fill"},
    {"caml_hash", "pc_hash"},
    {"caml_int_of_string", "pc_int_of_string"},
    {"caml_float_of_string", "pc_float_of_string"},
    {"caml_frexp_float", "pc_float_frexp"},
    {"caml_modf_float", "pc_float_modf"},
    {"caml_sys_exit", "pc_sys_exit"},
};

static const Name *symbol_of(Lowering *lowering, const ExternalDeclaration *external) {
  for (int i = 0; i < COUNT_OF(equivalents); i++)
    if (name_is(external->name, equivalents[i][0])) return intern(lowering->context, equivalents[i][1]);
  return external->native_name && external->native_name->length ? external->native_name : external->name;
}

static bool is_mathematical(const ExternalDeclaration *external, const Name *symbol) {
  static const char *const names[] = {
      "acos",  "acosh", "asin", "asinh", "atan",  "atan2", "atanh", "cbrt", "ceil",      "copysign", "cos",  "cosh",
      "erf",   "erfc",  "exp",  "exp2",  "expm1", "fabs",  "floor", "fma",  "fmod",      "hypot",    "log",  "log10",
      "log1p", "log2",  "pow",  "round", "sin",   "sinh",  "sqrt",  "tan",  "nextafter", "tanh",     "trunc"};
  if (external->passing[external->arity] != PASSING_UNBOXED_FLOAT) return false;
  for (int i = 0; i < COUNT_OF(names); i++)
    if (name_is(symbol, names[i])) return true;
  return false;
}

static Effects effects_of(const ExternalDeclaration *external, const Name *symbol) {
  enum { MAKES = EFFECT_ALLOCATES | EFFECT_IDENTITY };
  static const struct {
    const char *attribute;
    Effects effects;
  } promises[] = {
      {"percaml.pure", EFFECT_PURE},
      {"percaml.reads", EFFECT_READS | MAKES},
      {"percaml.bytes", EFFECT_READS_BYTES | EFFECT_WRITES_BYTES | MAKES},
      {"percaml.fresh", EFFECT_READS_BYTES | EFFECT_READS_ARRAY | MAKES},
      {"percaml.calls", EFFECT_ANY & ~EFFECT_RAISES},
  };
  if (is_mathematical(external, symbol)) return EFFECT_PURE;
  Effects effects = EFFECT_READS | EFFECT_WRITES | MAKES;
  for (int i = 0; i < COUNT_OF(promises); i++)
    if (syntax_find_attribute(external->attributes, promises[i].attribute)) effects = promises[i].effects;
  bool may_raise = !external->is_noalloc && external->passing[external->arity] == PASSING_VALUE;
  return may_raise ? effects | EFFECT_RAISES : effects;
}

static Kind kind_of_passing(ExternalPassing passing) {
  if (passing == PASSING_VALUE) return KIND_VALUE;
  return passing == PASSING_UNBOXED_FLOAT ? KIND_FLOAT : KIND_RAW;
}

static const External *c_function(Lowering *lowering, const ExternalDeclaration *declared) {
  External *external = table_get(&lowering->externals, declared);
  if (external) return external;
  const Name *symbol = symbol_of(lowering, declared);
  External made = {symbol, .effects = effects_of(declared, symbol)};
  if (lowering->exit_unwinds && name_is(symbol, "pc_sys_exit"))
    made = (External){intern(lowering->context, "pc_unwind_and_exit"), .effects = made.effects | EFFECT_RAISES};
  made.result = kind_of_passing(declared->passing[declared->arity]);
  Text signature = {.arena = lowering->arena};
  text_format(&signature, "%s %u %d", made.symbol->text, made.effects, made.result);
  for (int i = 0; i < declared->arity; i++) {
    VECTOR_PUSH(lowering->arena, &made.parameters, kind_of_passing(declared->passing[i]));
    text_format(&signature, " %d", VECTOR_LAST(made.parameters));
  }
  const Name *key = intern(lowering->context, text_string(&signature));
  external = table_get(&lowering->externals, key);
  if (!external) external = arena_copy(lowering->arena, &made, sizeof made);
  table_put(lowering->arena, &lowering->externals, key, external);
  table_put(lowering->arena, &lowering->externals, declared, external);
  return external;
}

static Atom to_c(Lowering *lowering, ExternalPassing passing, Atom word) {
  if (passing == PASSING_VALUE) return word;
  if (passing == PASSING_UNBOXED_FLOAT) return code_float(lowering, word);
  return passing == PASSING_UNTAGGED ? EMIT(lowering, RAW_OF_INT, word) : code_raw(lowering, word);
}

static Atom from_c(Lowering *lowering, ExternalPassing passing, Atom result) {
  switch (passing) {
  case PASSING_VALUE:
  case PASSING_UNBOXED_FLOAT: break;
  case PASSING_UNBOXED_INT32: return code_integer(lowering, TYPE_CLASS_INT32, result);
  case PASSING_UNBOXED_INT64: return code_integer(lowering, TYPE_CLASS_INT64, result);
  case PASSING_UNBOXED_NATIVEINT: return code_integer(lowering, TYPE_CLASS_NATIVEINT, result);
  case PASSING_UNTAGGED: return code_integer(lowering, TYPE_CLASS_IMMEDIATE, result);
  }
  return code_word(lowering, result);
}

Atom external_call(Lowering *lowering, const Declaration *declaration, Call call) {
  const ExternalDeclaration *declared = declaration->value.external;
  if (builtin_is_declared(lowering, declared)) return builtin_call(lowering, declaration, call);
  Atoms operands = {0};
  FOR_EACH(Atom, argument, call.arguments)
    VECTOR_PUSH(lowering->arena, &operands, to_c(lowering, declared->passing[argument_index], argument));
  const External *external = c_function(lowering, declared);
  Atom result = code_operation(lowering, (Op){OP_EXTERNAL, .external = external}, operands, external->result);
  return atom_narrow(from_c(lowering, declared->passing[declared->arity], result), call.result);
}

// --- Externals as values

typedef struct ExternalUse {
  const Declaration *declaration;
  const TypedExpr *use;
  KnownType type;
} ExternalUse;

static void write_expansion(Lowering *lowering, const void *data) {
  const ExternalUse *external = data;
  Call call = {function_parameters(lowering), .is_tail = true, .use = external->use};
  call.result = known_class(lowering, known_result(lowering, external->type, call.arguments.count));
  code_return(lowering, ATOMS(lowering->program, external_call(lowering, external->declaration, call)));
}

Binding *external_function(Lowering *lowering, const Declaration *declaration, const TypedExpr *use, const Name *name) {
  int arity = declaration->value.external->arity;
  if (arity == 0) return NULL;
  ExternalUse *data = NEW(lowering->arena, ExternalUse);
  *data = (ExternalUse){declaration, use, use ? known_of_expr(use) : (KnownType){.type = declaration->value.type}};
  Location location = use ? use->location : declaration->value.external->location;
  Recipe recipe = {name, location, arity, data->type, .write_body = write_expansion, .data = data};
  return function_define_closed(lowering, recipe);
}

Atom external_value(Lowering *lowering, const Declaration *declaration, const TypedExpr *use) {
  Binding *function = external_function(lowering, declaration, use, declaration->name);
  return function ? binding_read(lowering, function) : external_call(lowering, declaration, (Call){.use = use});
}
