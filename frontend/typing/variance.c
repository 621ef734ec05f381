// The variances of a group are a least fixed point: they start empty, and grow until a walk over each definition adds
// nothing. A type whose representation is hidden or refined (abstract, private, extensible, GADT) is only as variant as
// it declares.

#include "frontend/typing/variance.h"

#include "frontend/typing/definition.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/mismatch.h"

enum {
  COVARIANT = VARIANCE_POSITIVE | VARIANCE_INJECTIVE,
  CONTRAVARIANT = VARIANCE_NEGATIVE | VARIANCE_WEAK | VARIANCE_INJECTIVE,
  POLARITIES = VARIANCE_POSITIVE | VARIANCE_NEGATIVE,
};

// From each node to the ways in which it occurs.
typedef struct Occurrences {
  Checker *checker;
  Table table;
  Types nodes; // those in the table
} Occurrences;

static unsigned occurrence_of(const Occurrences *occurrences, const Type *type) {
  return (unsigned)(uintptr_t)table_get(&occurrences->table, type_resolve(type));
}

static unsigned compose(unsigned outer, unsigned inner) {
  unsigned result = outer & inner & VARIANCE_INJECTIVE;
  if (result && (outer | inner) & VARIANCE_STRICT) return VARIANCE_FULL;
  unsigned flipped =
      (inner & VARIANCE_POSITIVE ? VARIANCE_NEGATIVE : 0) | (inner & VARIANCE_NEGATIVE ? VARIANCE_POSITIVE : 0);
  if (outer & VARIANCE_POSITIVE) result |= inner & POLARITIES;
  if (outer & VARIANCE_NEGATIVE) result |= flipped;
  if (result & POLARITIES) result |= (outer | inner) & VARIANCE_WEAK;
  return result;
}

static unsigned argument_variance(const Type *type, int index) {
  if (type->tag == TYPE_PACKAGE) return VARIANCE_FULL;
  for (int i = 0; type->tag == TYPE_VARIANT && i < type->row->count; i++) {
    const RowField *field = &type->row->fields[i];
    if (!field->is_present && index >= field->first && index < field->first + field->count) return VARIANCE_POSITIVE;
  }
  return type->tag == TYPE_ARROW && index == 0 ? CONTRAVARIANT : COVARIANT;
}

static void note(Occurrences *occurrences, Type *type, unsigned variance) {
  type = type_resolve(type);
  unsigned before = occurrence_of(occurrences, type);
  if ((before | variance) == before) return;
  if (!before) VECTOR_PUSH(occurrences->checker->arena, &occurrences->nodes, type);
  table_put(occurrences->checker->arena, &occurrences->table, type, (void *)(uintptr_t)(before | variance));
  const TypeDefinition *definition = type->count ? type_definition(occurrences->checker, type) : NULL;
  for (int i = 0; i < type->count; i++)
    note(occurrences, type->arguments[i],
         compose(variance, definition ? definition->variances[i] : argument_variance(type, i)));
}

static void note_fields(Occurrences *occurrences, const TypeDefinition *record) {
  for (int i = 0; i < record->count; i++)
    note(occurrences, record->fields[i].type, record->fields[i].is_mutable ? VARIANCE_FULL : COVARIANT);
}

static void note_constructor(Occurrences *occurrences, const DataConstructor *constructor) {
  if (constructor->inline_record)
    note_fields(occurrences, constructor->inline_record);
  else
    for (int i = 0; i < constructor->arity; i++) note(occurrences, constructor->arguments[i], COVARIANT);
}

static Occurrences occurrences_in(Checker *checker, const TypeDefinition *definition) {
  Occurrences occurrences = {.checker = checker};
  if (definition->manifest) note(&occurrences, definition->manifest, COVARIANT);
  if (definition->kind == DEFINITION_RECORD)
    note_fields(&occurrences, definition);
  else
    for (int i = 0; i < definition->count; i++) note_constructor(&occurrences, &definition->constructors[i]);
  return occurrences;
}

static unsigned declared_variance(SyntaxTypeParameter parameter) {
  return parameter.is_covariant       ? VARIANCE_POSITIVE
         : parameter.is_contravariant ? VARIANCE_NEGATIVE | VARIANCE_WEAK
                                      : VARIANCE_UNKNOWN;
}

static bool is_opaque(const TypeDefinition *definition) {
  if (definition->kind == DEFINITION_VARIANT)
    for (int i = 0; i < definition->count; i++)
      if (definition->constructors[i].is_generalized) return true;
  return definition->is_private || (!definition->manifest && !definition->shape);
}

static bool is_determined(const Occurrences *occurrences, Type *parameter) {
  if (occurrence_of(occurrences, parameter) & VARIANCE_INJECTIVE) return true;
  Types nodes = nodes_of(occurrences->checker, parameter);
  FOR_EACH(const Type *, node, nodes)
    if (node->tag == TYPE_VARIABLE && !(occurrence_of(occurrences, node) & VARIANCE_INJECTIVE)) return false;
  return true;
}

static bool grow(Checker *checker, VarianceProblem problem) {
  TypeDefinition *definition = problem.definition;
  Occurrences occurrences = occurrences_in(checker, definition);
  bool has_grown = false, opaque = is_opaque(definition);
  FOR_EACH(SyntaxTypeParameter, written, problem.syntax->parameters) {
    Type *parameter = type_resolve(definition->parameters[written_index]);
    unsigned variance = definition->variances[written_index] | occurrence_of(&occurrences, parameter);
    if (opaque || parameter->tag != TYPE_VARIABLE) variance |= declared_variance(written);
    if (definition->kind != DEFINITION_ABSTRACT || (written.is_injective && opaque) ||
        is_determined(&occurrences, parameter))
      variance |= VARIANCE_INJECTIVE;
    has_grown |= variance != definition->variances[written_index];
    definition->variances[written_index] = variance;
  }
  return has_grown;
}

static bool are_written_alike(const Type *left, const Type *right) {
  if (left == right) return true;
  if (left->tag != right->tag || left->count != right->count) return false;
  if (left->tag != TYPE_TUPLE && (left->tag != TYPE_CONSTRUCTOR || left->path != right->path)) return false;
  for (int i = 0; i < left->count; i++)
    if (!are_written_alike(type_argument(left, i), type_argument(right, i))) return false;
  return true;
}

typedef struct UseCheck {
  const Occurrences *used;
  Occurrences allowed;
  Table in_parameters, visited;
  Location location;
} UseCheck;

// A part of the parameters may be used whole even when its own variables do not follow from it.
static void check_use(UseCheck *check, Type *type) {
  Checker *checker = check->used->checker;
  if (table_get(&check->visited, type)) return;
  table_put(checker->arena, &check->visited, type, type);
  unsigned use = occurrence_of(check->used, type) & POLARITIES, limit = 0;
  FOR_EACH(const Type *, node, check->allowed.nodes)
    if (are_written_alike(type, node)) limit |= occurrence_of(&check->allowed, node);
  if (!use || (limit & VARIANCE_INJECTIVE && !(use & ~limit))) return;
  for (int i = 0; i < type->count; i++) check_use(check, type_argument(type, i));
  if (type->tag != TYPE_VARIABLE || !table_get(&check->in_parameters, type)) return;
  if (!(limit & VARIANCE_INJECTIVE))
    report_error(checker->context, check->location,
                 "In this definition, the type variable %s cannot be deduced from the type parameters",
                 type_text(checker, type));
  report_error(checker->context, check->location,
               "In this definition, expected parameter variances are not satisfied" NEXT_LINE
               "The type variable %s was expected to be %s, but it is %s",
               type_text(checker, type), limit & VARIANCE_POSITIVE ? "covariant" : "contravariant",
               use == POLARITIES          ? "invariant"
               : use == VARIANCE_POSITIVE ? "covariant"
                                          : "contravariant");
}

// Each variable of the parameters that `parts` use must follow from them, and be used only in the ways that they allow.
static void check_occurrences(const Occurrences *used, Types parts, int arity, Type *const *parameters,
                              const unsigned *variances, Location location) {
  Checker *checker = used->checker;
  UseCheck check = {.used = used, .allowed = {.checker = checker}, .location = location};
  for (int i = 0; i < arity; i++) {
    bool is_invariant = (variances[i] & POLARITIES) == POLARITIES;
    note(&check.allowed, parameters[i], is_invariant ? VARIANCE_FULL : variances[i] | VARIANCE_INJECTIVE);
    Types nodes = nodes_of(checker, parameters[i]);
    FOR_EACH(const Type *, node, nodes) table_put(checker->arena, &check.in_parameters, node, node);
  }
  FOR_EACH(const Type *, part, parts) check_use(&check, type_resolve(part));
}

static bool is_free_index(Checker *checker, const Type *result, int index) {
  const Type *variable = type_argument(result, index);
  for (int i = 0; i < result->count; i++) {
    Types nodes = i == index ? (Types){0} : nodes_of(checker, result->arguments[i]);
    FOR_EACH(const Type *, node, nodes)
      if (node == variable) return false;
  }
  return variable->tag == TYPE_VARIABLE;
}

void variance_check_constructor(Checker *checker, const DataConstructor *constructor, const unsigned *variances) {
  const Type *result = type_resolve(constructor->result);
  for (int i = 0; constructor->is_generalized && i < result->count; i++)
    if ((variances[i] & POLARITIES) != POLARITIES && !is_free_index(checker, result, i))
      report_error(checker->context, constructor->location,
                   "In this GADT definition, the variance of some parameter cannot be checked");
  Occurrences used = {.checker = checker};
  note_constructor(&used, constructor);
  Types parts = {0};
  constructor_parts(checker, constructor, &parts);
  check_occurrences(&used, parts, result->count, result->arguments, variances, constructor->location);
}

static void check_definition(Checker *checker, VarianceProblem problem) {
  const TypeDefinition *definition = problem.definition;
  unsigned *declared = NEW_ARRAY(checker->arena, unsigned, definition->arity);
  Occurrences used = occurrences_in(checker, definition);
  FOR_EACH(SyntaxTypeParameter, written, problem.syntax->parameters) {
    declared[written_index] = declared_variance(written);
    if (written.is_injective && definition->kind == DEFINITION_ABSTRACT && definition->manifest &&
        !is_determined(&used, definition->parameters[written_index]))
      report_error(checker->context, problem.syntax->location,
                   "In this definition, the type parameter %d was expected to be injective, but it is not",
                   written_index + 1);
  }
  check_occurrences(&used, definition_parts(checker, definition), definition->arity, definition->parameters, declared,
                    problem.syntax->location);
  for (int i = 0; definition->kind == DEFINITION_VARIANT && i < definition->count; i++) {
    DataConstructor constructor = definition->constructors[i];
    constructor.location = problem.syntax->location;
    if (constructor.is_generalized) variance_check_constructor(checker, &constructor, declared);
  }
}

void variance_solve(Checker *checker, const VarianceProblem *problems, int count) {
  for (int i = 0; i < count; i++)
    for (int j = 0; j < problems[i].definition->arity; j++) problems[i].definition->variances[j] = 0;
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (int i = 0; i < count; i++)
      if (problems[i].definition->arity) has_grown |= grow(checker, problems[i]);
  }
  for (int i = 0; i < count; i++)
    if (problems[i].definition->arity) check_definition(checker, problems[i]);
}
