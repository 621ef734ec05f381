#include "frontend/typing/lookup.h"

#include "frontend/typing/expand.h"
#include "frontend/typing/inclusion.h"
#include "frontend/typing/loader.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/print_type.h"
#include "frontend/typing/recursive_module.h"
#include "frontend/typing/resolve.h"

static Path *qualifier_of(Checker *checker, const SyntaxPath *name) {
  return name->tag == SYNTAX_PATH_DOT ? lookup_structure(checker, name->prefix) : NULL;
}

static _Noreturn void report_unbound(Checker *checker, Namespace space, const SyntaxPath *name) {
  report_error(checker->context, name->location, "Unbound %s %s%s",
               space == NAMESPACE_TYPE ? "type constructor" : namespace_noun(space),
               syntax_path_text(checker->arena, name),
               scope_spelling_hint(checker, qualifier_of(checker, name), space, name->name));
}

static void *search_in(Checker *checker, Path *module, const Search *search) {
  return module ? scope_search_module(checker, module, search) : scope_search(checker, search);
}

static void *find_latest(Checker *checker, Namespace space, const SyntaxPath *name) {
  void *meaning = search_in(checker, qualifier_of(checker, name), &(Search){.space = space, .name = name->name});
  if (!meaning) report_unbound(checker, space, name);
  return meaning;
}

Declaration *lookup_declaration(Checker *checker, Namespace space, const SyntaxPath *name) {
  Declaration *declaration = find_latest(checker, space, name);
  if (space == NAMESPACE_VALUE) loader_note_use(checker, declaration->path, name->location);
  return declaration;
}

static Path *lookup_application(Checker *checker, const SyntaxPath *name) {
  Path *functor = lookup_module(checker, name->prefix), *argument = lookup_module(checker, name->argument);
  const ModuleType *type = module_type_expand(checker, path_declaration(checker, functor)->module);
  if (type->tag != MODULE_TYPE_FUNCTOR || !type->functor.parameter)
    report_error(checker->context, name->location,
                 "The module %s is not an applicative functor, so it cannot be applied in a path",
                 syntax_path_text(checker->arena, name->prefix));
  inclusion_require_path(checker, name->location, argument, type->functor.parameter->module);
  Path *result = path_apply(checker->arena, functor, argument);
  recursive_modules_reject_cycles(checker, path_declaration(checker, result)->module, name->location);
  return result;
}

Path *lookup_module_as_written(Checker *checker, const SyntaxPath *name) {
  if (name->tag == SYNTAX_PATH_APPLY) return lookup_application(checker, name);
  Path *qualifier = qualifier_of(checker, name);
  const Declaration *declaration =
      search_in(checker, qualifier, &(Search){.space = NAMESPACE_MODULE, .name = name->name});
  if (declaration && !declaration->module)
    report_error(checker->context, name->location, "Illegal recursive module reference");
  if (declaration) return declaration->path;
  Path *unit = loader_find(checker, qualifier, name->name);
  if (!unit) report_unbound(checker, NAMESPACE_MODULE, name);
  return unit;
}

Path *lookup_module(Checker *checker, const SyntaxPath *name) {
  checker->current.location = name->location;
  return path_normalize(checker, lookup_module_as_written(checker, name));
}

Path *lookup_structure(Checker *checker, const SyntaxPath *name) {
  Path *module = lookup_module(checker, name);
  if (path_signature(checker, module)) return module;
  bool is_functor = module_type_expand(checker, path_declaration(checker, module)->module)->tag == MODULE_TYPE_FUNCTOR;
  report_error(checker->context, name->location, "The module %s is %s, it cannot have any components",
               syntax_path_text(checker->arena, name), is_functor ? "a functor" : "abstract");
}

// The definition that has the constructors or the fields of a type, if any. It may be a re-export.
static const TypeDefinition *concrete_definition(Checker *checker, Type *type) {
  for (type = type_resolve(type); type; type = expand_once(checker, type, false)) {
    const TypeDefinition *definition = type_definition(checker, type);
    if (definition && definition->kind != DEFINITION_ABSTRACT) return definition;
  }
  return NULL;
}

bool lookup_is_record(Checker *checker, Type *type) {
  const TypeDefinition *definition = concrete_definition(checker, type);
  return definition && definition->kind == DEFINITION_RECORD;
}

// The definition that a chain of re-exports starts from.
static const TypeDefinition *origin_of(Checker *checker, const TypeDefinition *definition) {
  if (!definition || !definition->manifest) return definition;
  return type_definition(checker, expand_head(checker, definition->manifest));
}

static bool constructs(Checker *checker, const void *meaning, const void *origin) {
  const DataConstructor *constructor = meaning;
  return origin_of(checker, type_definition(checker, type_resolve(constructor->result))) == origin;
}

static bool belongs_to(Checker *checker, const void *meaning, const void *origin) {
  return origin_of(checker, ((const DataField *)meaning)->record) == origin;
}

static const void *find_member(Checker *checker, const SyntaxPath *name, const TypeDefinition *definition) {
  bool is_record = definition->kind == DEFINITION_RECORD;
  Path *qualifier = qualifier_of(checker, name);
  // A re-export may differ from its origin in being private, so what is in scope comes first.
  if (!qualifier && !definition->manifest && !definition->is_private && definition->kind != DEFINITION_OPEN)
    return definition_member(checker, definition, name->name);
  Search search = {is_record ? NAMESPACE_FIELD : NAMESPACE_CONSTRUCTOR, name->name, is_record ? belongs_to : constructs,
                   origin_of(checker, definition)};
  const void *member = search_in(checker, qualifier, &search);
  return member || qualifier ? member : definition_member(checker, definition, name->name);
}

static _Noreturn void report_not_member(Checker *checker, const SyntaxPath *name, const char *role, Type *expected) {
  const TypeDefinition *definition = concrete_definition(checker, expected);
  bool is_record = definition->kind == DEFINITION_RECORD;
  if (name->tag == SYNTAX_PATH_DOT) find_latest(checker, is_record ? NAMESPACE_FIELD : NAMESPACE_CONSTRUCTOR, name);
  report_error(checker->context, name->location,
               "This %s%s is expected to have type %s" NEXT_LINE "There is no %s %s within type %s%s",
               is_record ? "" : "variant ", role, type_text(checker, expected), is_record ? "field" : "constructor",
               syntax_path_text(checker->arena, name), print_path(checker, definition->path),
               scope_member_hint(checker, definition, name->name));
}

const DataConstructor *lookup_constructor(Checker *checker, const SyntaxPath *name, Type *expected, const char *role) {
  const TypeDefinition *definition = expected ? concrete_definition(checker, expected) : NULL;
  const DataConstructor *constructor = NULL;
  if (definition && definition->kind != DEFINITION_RECORD) {
    constructor = find_member(checker, name, definition);
    if (!constructor && definition->kind == DEFINITION_VARIANT) report_not_member(checker, name, role, expected);
  }
  if (!constructor) constructor = find_latest(checker, NAMESPACE_CONSTRUCTOR, name);
  if (constructor->extension) loader_note_use(checker, constructor->extension, name->location);
  return constructor;
}

typedef struct WrittenFields {
  int count;
  const SyntaxPath *const *names;
  bool is_complete;
} WrittenFields;

static bool has_written_fields(Checker *checker, const void *meaning, const void *data) {
  const WrittenFields *written = data;
  const TypeDefinition *record = ((const DataField *)meaning)->record;
  if (written->is_complete && record->count != written->count) return false;
  for (int i = 0; i < written->count; i++)
    if (!definition_member(checker, record, written->names[i]->name)) return false;
  return true;
}

static const TypeDefinition *guess_record(Checker *checker, const SyntaxPath *first, WrittenFields written) {
  Path *qualifier = qualifier_of(checker, first);
  Search search = {NAMESPACE_FIELD, first->name, has_written_fields, &written};
  const DataField *field = search_in(checker, qualifier, &search);
  if (!field && written.is_complete) {
    written.is_complete = false;
    field = search_in(checker, qualifier, &search);
  }
  if (!field) field = find_latest(checker, NAMESPACE_FIELD, first);
  return field->record;
}

// In `{ x; M.y }`, the module of the first qualified field is that of the unqualified ones too.
static const SyntaxPath *qualify(Checker *checker, const SyntaxPath *name, const SyntaxPath *model) {
  if (!model || name->tag == SYNTAX_PATH_DOT) return name;
  SyntaxPath *qualified = arena_copy(checker->arena, name, sizeof *name);
  qualified->tag = SYNTAX_PATH_DOT;
  qualified->prefix = model->prefix;
  return qualified;
}

const DataField **lookup_fields(Checker *checker, int count, const SyntaxPath *const *names, Type *expected,
                                bool is_complete) {
  const SyntaxPath *model = NULL;
  for (int i = count - 1; i >= 0; i--)
    if (names[i]->tag == SYNTAX_PATH_DOT) model = names[i];
  bool is_known = lookup_is_record(checker, expected);
  const TypeDefinition *record =
      is_known ? concrete_definition(checker, expected)
               : guess_record(checker, qualify(checker, names[0], model), (WrittenFields){count, names, is_complete});
  const DataField **fields = NEW_ARRAY(checker->arena, const DataField *, count);
  for (int i = 0; i < count; i++) {
    const SyntaxPath *name = qualify(checker, names[i], model);
    const DataField *field = find_member(checker, name, record);
    if (!field && is_known) report_not_member(checker, name, "record", expected);
    if (!field) {
      const DataField *stranger = find_latest(checker, NAMESPACE_FIELD, name);
      report_error(checker->context, name->location,
                   "The record field %s belongs to the type %s but is mixed here with fields of type %s",
                   name->name->text, print_path(checker, stranger->record->path), print_path(checker, record->path));
    }
    fields[i] = i == 0 ? field : &fields[0]->record->fields[field->index];
  }
  return fields;
}
