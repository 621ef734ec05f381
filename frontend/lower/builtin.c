// The rules that the rows of builtin.def name. Comparisons and accesses to arrays are specialised by the types that
// the declaration gives, or else by those at the place of use.

#include "frontend/lower/builtin.h"

#include <string.h>

#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/comparison.h"
#include "frontend/lower/data.h"
#include "frontend/typing/probe.h"

typedef struct Builtin Builtin;

typedef struct Use {
  const Builtin *builtin;
  const Declaration *declaration;
  Call call;
  const Atom *arguments;
} Use;

struct Builtin {
  const char *name;
  int arity;
  Atom (*lower)(Lowering *lowering, const Use *use);
  Primitive primitive;
  int64_t detail;
};

enum { ANY_ARITY = -1 };

// --- Types

static KnownType declared_type(const Use *use) { return (KnownType){.type = use->declaration->value.type}; }
static KnownType used_type(const Use *use) { return use->call.use ? known_of_expr(use->call.use) : (KnownType){0}; }

static TypeClass declared_argument(Lowering *lowering, const Use *use, int index) {
  return known_exact_class(lowering, known_parameter(lowering, declared_type(use), index));
}

static TypeClass declared_result(Lowering *lowering, const Use *use) {
  return known_exact_class(lowering, known_result(lowering, declared_type(use), use->call.arguments.count));
}

// What `classify` makes of the first argument's type.
static TypeClass best_class(Lowering *lowering, const Use *use, TypeClass (*classify)(Lowering *, KnownType)) {
  TypeClass class = classify(lowering, known_parameter(lowering, declared_type(use), 0));
  return class != TYPE_CLASS_UNKNOWN ? class : classify(lowering, known_parameter(lowering, used_type(use), 0));
}

// --- Numbers

static Atom raw_argument(Lowering *lowering, const Use *use, int index) {
  Atom argument = use->arguments[index];
  bool is_tagged = declared_argument(lowering, use, index) == TYPE_CLASS_IMMEDIATE;
  return is_tagged ? EMIT(lowering, RAW_OF_INT, argument) : code_raw(lowering, argument);
}

static Atom result_word(Lowering *lowering, const Use *use, Atom result) {
  if (atom_kind(result) == KIND_RAW) return code_integer(lowering, declared_result(lowering, use), result);
  return code_word(lowering, result);
}

static Atom lower_primitive(Lowering *lowering, const Use *use) {
  Primitive primitive = use->builtin->primitive;
  Atoms operands = atoms_copy(lowering->program, use->arguments, use->call.arguments.count);
  for (int i = 0; i < operands.count; i++)
    if (primitive_info(primitive)->operands[i] == 'r') operands.items[i] = raw_argument(lowering, use, i);
  return atom_narrow(result_word(lowering, use, code_primitive(lowering, primitive, operands)), use->call.result);
}

static Atom lower_constant(Lowering *lowering, const Use *use) {
  (void)lowering;
  return atom_int(use->builtin->detail);
}

static Atom lower_with_constant(Lowering *lowering, const Use *use) {
  Atoms operands = ATOMS(lowering->program, use->arguments[0], atom_int(use->builtin->detail));
  return code_primitive(lowering, use->builtin->primitive, operands);
}

static Atom lower_division(Lowering *lowering, const Use *use) {
  Atom divisor = use->arguments[1];
  if (use->builtin->primitive == PRIMITIVE_RAW_DIV || use->builtin->primitive == PRIMITIVE_RAW_MOD) {
    divisor = code_raw(lowering, divisor);
    if (divisor.tag == ATOM_VAR) divisor = EMIT(lowering, RAW_COMPARE, divisor, atom_raw(0));
  }
  if (divisor.tag == ATOM_VAR)
    EMIT(lowering, CHECK_DIVISOR, divisor);
  else if (divisor.integer == 0)
    code_raise(lowering, ir_predefined_exception(lowering->program, "Division_by_zero"));
  return lower_primitive(lowering, use);
}

static Atom lower_conversion(Lowering *lowering, const Use *use) {
  return result_word(lowering, use, raw_argument(lowering, use, 0));
}

static Atom lower_negation(Lowering *lowering, const Use *use) {
  return result_word(lowering, use, EMIT(lowering, RAW_SUB, atom_raw(0), use->arguments[0]));
}

static Atom lower_logical_shift(Lowering *lowering, const Use *use) {
  Atom bits = use->arguments[0];
  if (declared_result(lowering, use) == TYPE_CLASS_INT32) bits = EMIT(lowering, RAW_AND, bits, atom_raw(UINT32_MAX));
  return result_word(lowering, use, EMIT(lowering, RAW_LSR, bits, use->arguments[1]));
}

// The detail is the width in bits.
static Atom lower_byte_swap(Lowering *lowering, const Use *use) {
  Atom swapped = EMIT(lowering, RAW_BYTE_SWAP, raw_argument(lowering, use, 0));
  return result_word(lowering, use, EMIT(lowering, RAW_LSR, swapped, atom_int(64 - use->builtin->detail)));
}

// --- Comparisons

// The declaration may come from another frame, so its abstract types stay abstract.
static Atom lower_comparison(Lowering *lowering, const Use *use) {
  Outline *outline = outline_of(lowering, known_parameter(lowering, declared_type(use), 0), NULL);
  if (outline->class == TYPE_CLASS_UNKNOWN && use->call.use)
    outline = outline_of(lowering, known_parameter(lowering, used_type(use), 0), lowering->site.frame);
  return comparison_lower(lowering, (Relation)use->builtin->detail, outline, use->arguments[0], use->arguments[1]);
}

// --- Strings and arrays

// The detail is the number of elements from the index on that must exist.
static void check_bounds(Lowering *lowering, const Use *use) {
  int64_t count = use->builtin->detail;
  if (count == 0) return;
  Atom length = EMIT(lowering, LENGTH, use->arguments[0]), index = use->arguments[1];
  EMIT(lowering, CHECK_INDEX, index, length);
  if (count > 1) EMIT(lowering, CHECK_INDEX, EMIT(lowering, ADD, index, atom_int(count - 1)), length);
}

static Atom lower_checked(Lowering *lowering, const Use *use) {
  check_bounds(lowering, use);
  return lower_primitive(lowering, use);
}

static Atom lower_element(Lowering *lowering, const Use *use) {
  check_bounds(lowering, use);
  TypeClass element = best_class(lowering, use, known_element_class);
  if (use->call.arguments.count == 2) return data_array_get(lowering, element, use->arguments[0], use->arguments[1]);
  data_array_set(lowering, element, use->arguments[0], use->arguments[1], use->arguments[2]);
  return atom_int(0);
}

// --- Fields

// The tuple or record that a declaration's type names. Its layout cannot be found from a value.
static const Constructor *block_of_type(Lowering *lowering, const Declaration *declaration, KnownType known, int field,
                                        bool is_written) {
  Type *type = known.type ? query_expand(lowering->checker, NULL, known.type) : NULL;
  const TypeDefinition *definition = type ? probe_definition(lowering->checker, type) : NULL;
  const Constructor *block = type && type->tag == TYPE_TUPLE ? ir_tuple(lowering->program, type->count) : NULL;
  if (definition && definition->kind == DEFINITION_RECORD && !data_is_unboxed(definition->shape))
    block = data_record(lowering, definition);
  if (!block || field >= block->fields.count || (is_written && !block->fields.items[field].is_mutable))
    report_error(lowering->context, declaration->value.external->location,
                 "The primitive \"%s\" is supported only on a tuple or a record type that has such a field",
                 declaration->value.external->name->text);
  return block;
}

static const Constructor *block_of_argument(Lowering *lowering, const Use *use, int field, bool is_written) {
  return block_of_type(lowering, use->declaration, known_parameter(lowering, declared_type(use), 0), field, is_written);
}

const Constructor *builtin_cell(Lowering *lowering, const Declaration *declaration) {
  KnownType result = known_result(lowering, (KnownType){.type = declaration->value.type}, 1);
  const Constructor *cell = block_of_type(lowering, declaration, result, 0, true);
  if (cell->fields.count > 1)
    report_error(lowering->context, declaration->location, "The primitive \"%%makemutable\" makes a single field");
  return cell;
}

static Atom lower_make_cell(Lowering *lowering, const Use *use) {
  return data_construct(lowering, builtin_cell(lowering, use->declaration), use->call.arguments);
}

static Atom lower_field(Lowering *lowering, const Use *use) {
  int field = (int)use->builtin->detail;
  Atom stored = data_read(lowering, use->arguments[0], block_of_argument(lowering, use, field, false), field);
  return code_word(lowering, atom_narrow(stored, use->call.result));
}

static Atom lower_set_field(Lowering *lowering, const Use *use) {
  data_write(lowering, use->arguments[0], block_of_argument(lowering, use, 0, true), 0, use->arguments[1]);
  return atom_int(0);
}

static Atom lower_step(Lowering *lowering, const Use *use) {
  const Constructor *cell = block_of_argument(lowering, use, 0, true);
  Atom count = atom_narrow(data_read(lowering, use->arguments[0], cell, 0), TYPE_CLASS_IMMEDIATE);
  data_write(lowering, use->arguments[0], cell, 0, EMIT(lowering, ADD, count, atom_int(use->builtin->detail)));
  return atom_int(0);
}

// --- Control

static Atom lower_identity(Lowering *lowering, const Use *use) {
  return code_narrowed(lowering, use->arguments[0], use->call.result);
}

// The detail is the position of the function.
static Atom lower_apply(Lowering *lowering, const Use *use) {
  Call call = use->call;
  call.arguments = ATOMS(lowering->program, use->arguments[!use->builtin->detail]);
  return apply_closure(lowering, use->arguments[use->builtin->detail], call);
}

static Atom lower_raise(Lowering *lowering, const Use *use) {
  code_raise(lowering, use->arguments[0]);
  return atom_int(0);
}

static Atom lower_unreachable(Lowering *lowering, const Use *use) {
  label_goto(lowering, NULL, use->call.arguments);
  return atom_int(0);
}

static Atom lower_force(Lowering *lowering, const Use *use) {
  return code_narrowed(lowering, apply_stdlib(lowering, "lazy_force", use->arguments[0]), use->call.result);
}

// Whether the argument is unique, and the argument.
static Atom lower_claim(Lowering *lowering, const Use *use) {
  TypeClass class = best_class(lowering, use, known_class);
  Atom owned = atom_narrow(EMIT(lowering, OPAQUE, use->arguments[0]), class);
  Atoms pair = ATOMS(lowering->program, EMIT(lowering, IS_UNIQUE, owned), owned);
  return data_construct(lowering, ir_tuple(lowering->program, 2), pair);
}

static Atom lower_assert_unique(Lowering *lowering, const Use *use) {
  Location location = lowering->site.builder.location;
  Atom owned = atom_narrow(EMIT(lowering, OPAQUE, use->arguments[0]), best_class(lowering, use, known_class));
  Label *shared = label_open(lowering), *unique = label_open(lowering);
  code_branch(lowering, EMIT(lowering, HAS_ALIAS, owned), shared, unique);
  label_enter(lowering, shared);
  code_raise(lowering, located_exception(lowering, "Assert_failure", location));
  label_enter(lowering, unique);
  return owned;
}

// --- Locations

typedef enum LocationForm {
  LOCATION_TEXT,
  LOCATION_FILE,
  LOCATION_LINE,
  LOCATION_POSITION,
  LOCATION_MODULE,
  LOCATION_FUNCTION,
} LocationForm;

static const char *definition_path(Lowering *lowering, const Definition *definition) {
  if (!definition->outer) return definition->name;
  return arena_format(lowering->arena, "%s.%s", definition_path(lowering, definition->outer), definition->name);
}

static Atom describe_location(Lowering *lowering, LocationForm form) {
  Location location = lowering->site.builder.location;
  Position start = source_position(location.source, location.start);
  int end = start.column + (int)(location.end - location.start);
  const Definition *definition = lowering->site.naming.definition;
  switch (form) {
  case LOCATION_TEXT:
    return data_string(lowering, arena_format(lowering->arena, "File \"%s\", line %d, characters %d-%d", start.path,
                                              start.line, start.column, end));
  case LOCATION_FILE: return data_string(lowering, start.path);
  case LOCATION_LINE: return atom_int(start.line);
  case LOCATION_POSITION:
    return data_construct(lowering, ir_tuple(lowering->program, 4),
                          ATOMS(lowering->program, data_string(lowering, start.path), atom_int(start.line),
                                atom_int(start.column), atom_int(end)));
  case LOCATION_MODULE:
    while (definition->outer) definition = definition->outer;
    break;
  case LOCATION_FUNCTION: break;
  }
  return data_string(lowering, definition_path(lowering, definition));
}

// With an argument, as `__LOC_OF__`, it gives a pair.
static Atom lower_location(Lowering *lowering, const Use *use) {
  Atom place = describe_location(lowering, (LocationForm)use->builtin->detail);
  if (use->call.arguments.count == 0) return place;
  return data_construct(lowering, ir_tuple(lowering->program, 2), ATOMS(lowering->program, place, use->arguments[0]));
}

// --- The table

static const Builtin builtins[] = {
#define BUILTIN(name, arity, rule, primitive, detail) {name, arity, lower_##rule, PRIMITIVE_##primitive, detail},
#include "frontend/lower/builtin.def"
#undef BUILTIN
};

static const Builtin *builtin_named(Lowering *lowering, const Name *name) {
  static const char prefix[] = "%pc.";
  if (lowering->builtins.count == 0)
    for (int i = 0; i < COUNT_OF(builtins); i++)
      table_put(lowering->arena, &lowering->builtins, intern(lowering->context, builtins[i].name), &builtins[i]);
  const Builtin *builtin = table_get(&lowering->builtins, name);
  if (builtin || strncmp(name->text, prefix, strlen(prefix)) != 0) return builtin;
  Primitive primitive = primitive_named(name->text + strlen(prefix));
  if (primitive == PRIMITIVE_COUNT) return NULL;
  Builtin plain = {name->text, (int)strlen(primitive_info(primitive)->operands), lower_primitive, primitive, 0};
  builtin = arena_copy(lowering->arena, &plain, sizeof plain);
  table_put(lowering->arena, &lowering->builtins, name, builtin);
  return builtin;
}

bool builtin_is_declared(Lowering *lowering, const ExternalDeclaration *external) {
  const char *name = external->name->text;
  const Builtin *builtin = builtin_named(lowering, external->name);
  if (!builtin && name[0] == '%')
    report_error(lowering->context, external->location, "Unknown builtin primitive \"%s\"", name);
  if (builtin && (builtin->arity == ANY_ARITY ? external->arity > 1 : external->arity != builtin->arity))
    report_error(lowering->context, external->location, "Wrong arity for builtin primitive \"%s\"", name);
  return builtin != NULL;
}

bool builtin_is_comparison(Lowering *lowering, const Declaration *declaration) {
  const Builtin *builtin = builtin_named(lowering, declaration->value.external->name);
  return builtin && builtin->lower == lower_comparison;
}

Atom builtin_call(Lowering *lowering, const Declaration *declaration, Call call) {
  Use use = {builtin_named(lowering, declaration->value.external->name), declaration, call, call.arguments.items};
  return use.builtin->lower(lowering, &use);
}
