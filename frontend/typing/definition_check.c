#include "frontend/typing/definition_check.h"

#include "frontend/typing/definition.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/inclusion_type.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/query.h"

typedef struct CycleSearch {
  Checker *checker;
  Location location;
  Table *visited; // from a definition to itself once it is known to be finite, and to the search before that
  bool suspects_all;
  Table nodes;
} CycleSearch;

static void search_type(CycleSearch *search, Type *type);

static void search_definition(CycleSearch *search, const TypeDefinition *definition) {
  Checker *checker = search->checker;
  if (!definition->manifest || !(definition->is_pending || search->suspects_all)) return;
  const void *state = table_get(search->visited, definition);
  if (state == definition) return;
  if (state)
    report_error(checker->context, search->location, "The type abbreviation %s is cyclic",
                 definition->path->name->text);
  table_put(checker->arena, search->visited, definition, search);
  search_type(search, definition->manifest);
  table_put(checker->arena, search->visited, definition, definition);
}

static void search_type(CycleSearch *search, Type *type) {
  Checker *checker = search->checker;
  type = type_resolve(type);
  if (type->tag == TYPE_VARIANT || table_get(&search->nodes, type)) return;
  comparison_step(checker);
  const TypeDefinition *definition = type_definition(checker, type);
  if (definition) search_definition(search, definition);
  Type *expansion = definition && definition->manifest && type->count ? expand_once(checker, type, true) : NULL;
  if (expansion)
    search_type(search, expansion);
  else
    for (int i = 0; i < type->count; i++) search_type(search, type->arguments[i]);
  table_put(checker->arena, &search->nodes, type, type);
}

void definition_reject_cycles(Checker *checker, const TypeDefinition *definition, Location location, Table *visited,
                              bool suspects_all) {
  for (int i = 0; i < definition->arity && definition->manifest; i++) {
    Types nodes = nodes_of(checker, definition->parameters[i]);
    FOR_EACH(const Type *, node, nodes)
      if (node->tag == TYPE_CONSTRUCTOR && node->path == definition->path)
        report_error(checker->context, location, "The type abbreviation %s is cyclic: its own constraints mention it",
                     definition->path->name->text);
  }
  CycleSearch search = {.checker = checker, .location = location, .visited = visited, .suspects_all = suspects_all};
  comparison_begin(checker);
  search_definition(&search, definition);
  comparison_end(checker);
}

typedef struct RegularitySearch {
  Checker *checker;
  const TypeDefinition *root;
  Location location;
  Table seen; // nodes, and the definitions that are being expanded
} RegularitySearch;

// Whether the arguments of `type` are the parameters of the definition, up to what its constraints say.
static bool has_own_parameters(Checker *checker, const TypeDefinition *definition, const Type *type) {
  Types before = {0}, after = {0};
  for (int i = 0; i < 2 * definition->arity; i++) {
    Type *parameter = definition->parameters[i / 2];
    VECTOR_PUSH(checker->arena, &before, parameter);
    VECTOR_PUSH(checker->arena, &after, i % 2 ? type->arguments[i / 2] : parameter);
  }
  return type->count == definition->arity && schemes_equal(checker, before.count, before.items, after.items);
}

static void search_irregular(RegularitySearch *search, Type *type) {
  Checker *checker = search->checker;
  type = type_resolve(type);
  if (table_get(&search->seen, type)) return;
  table_put(checker->arena, &search->seen, type, type);
  comparison_step(checker);
  const TypeDefinition *definition = type_definition(checker, type);
  if (definition == search->root) {
    bool is_regular = true;
    for (int i = 0; i < type->count; i++)
      is_regular &= type_argument(type, i) == type_resolve(definition->parameters[i]);
    if (!is_regular && !has_own_parameters(checker, definition, type))
      report_error(checker->context, search->location, "This recursive type is not regular: %s is used as %s",
                   definition->path->name->text, type_text(checker, type));
  } else if (definition && definition->is_pending && definition->manifest && !table_get(&search->seen, definition)) {
    table_put(checker->arena, &search->seen, definition, definition);
    Type *expansion = expand_body(checker, definition, definition->manifest, type);
    if (expansion) search_irregular(search, expansion);
    table_put(checker->arena, &search->seen, definition, NULL);
  }
  for (int i = 0; i < type->count; i++) search_irregular(search, type->arguments[i]);
}

void definition_reject_irregular(Checker *checker, const TypeDefinition *definition, Location location) {
  if (!definition->arity || !definition->manifest) return;
  comparison_begin(checker);
  search_irregular(&(RegularitySearch){.checker = checker, .root = definition, .location = location},
                   definition->manifest);
  comparison_end(checker);
}

void definition_reject_unbound(Checker *checker, int arity, Type *const *parameters, Types parts, Location location) {
  Types nodes = {0};
  unsigned mark = checker_new_mark(checker);
  for (int i = 0; i < arity; i++) collect_nodes(checker, parameters[i], mark, &nodes);
  FOR_EACH(Type *, part, parts) {
    nodes.count = 0;
    collect_nodes(checker, part, mark, &nodes);
    FOR_EACH(const Type *, node, nodes)
      if (node->tag == TYPE_VARIABLE)
        report_error(checker->context, location, "A type variable is unbound in this type declaration, in %s",
                     type_text(checker, part));
  }
}

void definition_check_use(Checker *checker, const Type *use, Location location) {
  const TypeDefinition *definition = type_definition(checker, use);
  if (definition && definition_has_constraints(checker, definition) &&
      !schemes_instantiate(checker, use->count, definition->parameters, use->arguments))
    report_error(checker->context, location, "Constraints are not satisfied in this type");
}

// Whether an existential variable may decide if the argument is a float.
static bool is_existential(Checker *checker, const DataConstructor *constructor, Type *argument) {
  argument = query_expand(checker, NULL, argument);
  if (query_class(checker, NULL, argument) != TYPE_CLASS_UNKNOWN || predefined_is(checker, argument, PREDEFINED_LAZY))
    return false;
  Types nodes = {0};
  unsigned mark = checker_new_mark(checker);
  collect_nodes(checker, constructor->result, mark, &nodes);
  nodes.count = 0;
  collect_nodes(checker, argument, mark, &nodes);
  FOR_EACH(const Type *, node, nodes)
    if (node->tag == TYPE_VARIABLE) return true;
  return false;
}

static const char *unboxing_obstacle(Checker *checker, const TypeDefinition *definition) {
  if (!definition->shape) return "it is abstract or extensible";
  if (definition->shape->case_count != 1) return "it does not have exactly one constructor";
  const ShapeCase *only = &definition->shape->cases[0];
  if (only->field_count != 1) return "it does not have exactly one argument or field";
  if (only->fields[0].is_mutable) return "it is mutable";
  if (definition->kind == DEFINITION_RECORD) return NULL;
  Types parts = {0};
  constructor_parts(checker, &definition->constructors[0], &parts);
  return is_existential(checker, &definition->constructors[0], parts.items[0])
             ? "it might contain both float and non-float values"
             : NULL;
}

void definition_check_attributes(Checker *checker, TypeDefinition *definition, const SyntaxTypeDeclaration *syntax) {
  const char *obstacle =
      syntax_find_attribute(syntax->attributes, "unboxed") ? unboxing_obstacle(checker, definition) : NULL;
  if (obstacle) report_error(checker->context, syntax->location, "This type cannot be unboxed because %s", obstacle);
  if (!syntax_find_attribute(syntax->attributes, "immediate") &&
      !syntax_find_attribute(syntax->attributes, "immediate64"))
    return;
  if ((definition->kind != DEFINITION_ABSTRACT || definition->manifest) &&
      !definition_is_immediate(checker, definition))
    report_error(checker->context, syntax->location,
                 "Types marked with the immediate attribute must be non-pointer types like int or bool");
  definition->is_immediate = true;
}

void definition_check_reexport(Checker *checker, const TypeDefinition *definition, Location location) {
  if (!definition->manifest || definition->kind == DEFINITION_ABSTRACT) return;
  const Type *manifest = type_resolve(definition->manifest);
  const TypeDefinition *original = type_definition(checker, manifest);
  const char *reason = !original ? "It is not a type constructor."
                       : !has_own_parameters(checker, definition, manifest)
                           ? "Their parameters differ."
                           : definition_mismatch(checker, original, definition);
  if (reason)
    report_error(checker->context, location,
                 "This variant or record definition does not match that of type %s" NEXT_LINE "%s",
                 type_text(checker, definition->manifest), reason);
}
