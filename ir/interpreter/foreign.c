// Calling C through libffi: the runtime's primitives, which are the very functions that generated code inlines, and
// externals, which are found by name.

#include <dlfcn.h>
#include <ffi.h>

#include "ir/interpreter/machine.h"
#include "ir/signature.h"
#include "ir/summary.h"
#include "runtime/primitives/primitives.h"
#include "support/diagnostic.h"

typedef void Code(void);
typedef PcValue BinaryCode(PcValue, PcValue);

struct Foreign {
  Code *code;
  ffi_cif interface;
  bool may_raise;
  bool is_binary; // two words to one, like most of the arithmetic: C can call that itself, several times as fast
};

static Code *primitive_code(Primitive primitive) {
  static Code *const codes[] = {
#define PRIMITIVE(enumerator, name, operands, result, effects) (Code *)pc_##name,
#include "ir/primitives.def"
#undef PRIMITIVE
  };
  return codes[primitive];
}

static Code *external_code(Machine *machine, const Term *term) {
  const char *symbol = term->op.external->symbol->text;
  void *address = dlsym(RTLD_DEFAULT, symbol);
  if (!address) report_error(machine->program->context, term->location, "The external %s is not defined", symbol);
  return (Code *)address;
}

static ffi_type *type_of(Kind kind) { return kind == KIND_FLOAT ? &ffi_type_double : &ffi_type_sint64; }

static Foreign *prepare(Machine *machine, const Term *term) {
  Arena *arena = machine->program->arena;
  Kinds operands = term_operand_kinds(arena, term), results = term_result_kinds(arena, term);
  ffi_type **types = NEW_ARRAY(arena, ffi_type *, operands.count);
  FOR_EACH(Kind, kind, operands) types[kind_index] = type_of(kind);
  ffi_type *result = results.count ? type_of(results.items[0]) : &ffi_type_void;

  Foreign *foreign = NEW(arena, Foreign);
  foreign->code = term->op.tag == OP_PRIMITIVE ? primitive_code(term->op.primitive) : external_code(machine, term);
  foreign->may_raise = op_may_raise(&term->op);
  foreign->is_binary = operands.count == 2 && result == &ffi_type_sint64 && types[0] == result && types[1] == result;
  if (ffi_prep_cif(&foreign->interface, FFI_DEFAULT_ABI, (unsigned)operands.count, result, types) != FFI_OK)
    report_error(machine->program->context, term->location, "libffi cannot call this function");
  return foreign;
}

Foreign *foreign_for(Machine *machine, const Term *term) {
  const void *key = term->op.tag == OP_EXTERNAL ? (const void *)term->op.external : primitive_info(term->op.primitive);
  Foreign *foreign = table_get(&machine->foreign, key);
  if (!foreign) table_put(machine->program->arena, &machine->foreign, key, foreign = prepare(machine, term));
  return foreign;
}

// The arguments are in registers or on the C stack before a callback can overwrite `values`.
static PcValue call_through_libffi(Foreign *foreign, PcValue *values) {
  void *places[foreign->interface.nargs + 1];
  for (unsigned i = 0; i < foreign->interface.nargs; i++) places[i] = &values[i];
  PcValue result = PC_UNIT;
  ffi_call(&foreign->interface, foreign->code, &result, places);
  return result;
}

bool foreign_call(Foreign *foreign, PcValue *values) {
  values[0] =
      foreign->is_binary ? ((BinaryCode *)foreign->code)(values[0], values[1]) : call_through_libffi(foreign, values);
  return !foreign->may_raise || values[0] != PC_RAISED;
}
