#include "frontend/typing/structure.h"

#include "frontend/typing/annotation.h"
#include "frontend/typing/binding.h"
#include "frontend/typing/definition.h"
#include "frontend/typing/expression.h"
#include "frontend/typing/external.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/module_type.h"
#include "frontend/typing/print_signature.h"
#include "frontend/typing/recursive_module.h"
#include "frontend/typing/signature_builder.h"

typedef struct StructureState {
  Checker *checker;
  ModuleContext context;
  SignatureBuilder signature;
  TypedStructure *result;
} StructureState;

static void emit(StructureState *state, TypedItem *item) {
  VECTOR_PUSH(state->checker->arena, &state->result->items, item);
}

static void define(StructureState *state, Declaration *declaration) {
  signature_builder_add(state->checker, &state->signature, declaration, VISIBILITY_DEFINED);
}

static void define_all(StructureState *state, Declarations declarations) {
  signature_builder_add_all(state->checker, &state->signature, declarations, VISIBILITY_DEFINED);
}

static TypedItem *extension_item(Checker *checker, const Declaration *declaration, Path *rebind) {
  TypedItem *item = typed_item_create(checker, TYPED_ITEM_EXTENSION, declaration->location);
  item->extension = (TypedExtension){declaration->path->ident, declaration->constructor, rebind};
  return item;
}

TypedItem *check_exception(Checker *checker, const SyntaxConstructorDeclaration *syntax) {
  Path *rebind = NULL;
  const Declaration *declaration = define_exception(checker, syntax, &rebind);
  return extension_item(checker, declaration, rebind);
}

static void check_extensions(StructureState *state, const SyntaxTypeExtension *extension) {
  Declarations declarations = {0};
  for (int i = 0; i < extension->constructors.count; i++) {
    Path *rebind = NULL;
    Declaration *declaration = define_extension(state->checker, extension, &extension->constructors.items[i], &rebind);
    declaration->continues_group = i > 0;
    emit(state, extension_item(state->checker, declaration, rebind));
    VECTOR_PUSH(state->checker->arena, &declarations, declaration);
  }
  define_all(state, declarations);
}

static void check_types(StructureState *state, const SyntaxItem *item) {
  Declarations declarations = define_types(state->checker, item);
  if (state->context.anchor)
    FOR_EACH(const Declaration *, each, declarations)
      recursive_module_identify_type(state->checker, state->context.anchor, each);
  define_all(state, declarations);
}

static void check_inclusion(StructureState *state, const SyntaxModule *module, Location location,
                            Visibility visibility) {
  TypedItem *typed = check_include(state->checker, module, location, state->context);
  emit(state, typed);
  signature_builder_add_all(state->checker, &state->signature, typed->include.declarations, visibility);
}

// Outside a module, its weak variables cannot be given its own types.
static void lower_weak_variables(Checker *checker, const ModuleType *type, int level) {
  while (type->tag == MODULE_TYPE_FUNCTOR) type = type->functor.result;
  if (type->tag != MODULE_TYPE_SIGNATURE) return;
  FOR_EACH(const Declaration *, each, type->signature->declarations) {
    if (each->space == NAMESPACE_MODULE) lower_weak_variables(checker, each->module, level);
    if (each->space != NAMESPACE_VALUE || !find_weak_variable(checker, each->value.type)) continue;
    Types nodes = nodes_of(checker, each->value.type);
    for (int i = 0; i < nodes.count; i++) {
      if (nodes.items[i]->tag == TYPE_VARIABLE && nodes.items[i]->level != GENERIC_LEVEL)
        lower_level(checker, nodes.items[i], level);
      i += nodes.items[i]->tag == TYPE_VARIANT; // a row variable keeps the level of its variant
    }
  }
}

static TypedItem *check_module_item(StructureState *state, const SyntaxModuleBinding *binding, Location location) {
  Checker *checker = state->checker;
  int level = checker->current.level;
  checker_enter_attributes(checker, binding->attributes);
  TypedItem *item = check_module_binding(checker, binding->name, binding->module, location, state->context);
  if (binding->module->tag != SYNTAX_MODULE_APPLY) lower_weak_variables(checker, item->module.type, level);
  define(state, item->module.ident->path->declaration);
  return item;
}

// Returns the item that is left to emit, or NULL.
static TypedItem *check_item(StructureState *state, const SyntaxItem *item) {
  Checker *checker = state->checker;
  TypedItem *typed = NULL;
  Declarations declarations = {0};
  switch (item->tag) {
  case SYNTAX_ITEM_EXPRESSION:
    typed = typed_item_create(checker, TYPED_ITEM_EXPRESSION, item->location);
    checker->current.level++;
    typed->expression = infer_expression(checker, item->expression);
    checker->current.level--;
    break;
  case SYNTAX_ITEM_LET:
    typed = typed_item_create(checker, TYPED_ITEM_LET, item->location);
    typed->let = check_bindings(checker, &item->let, true, &declarations);
    break;
  case SYNTAX_ITEM_VALUE:
    report_error(checker->context, item->location, "Value declarations are only allowed in signatures");
  case SYNTAX_ITEM_EXTERNAL:
    typed = typed_item_create(checker, TYPED_ITEM_EXTERNAL, item->location);
    typed->external = declare_value(checker, item);
    define(state, typed->external);
    break;
  case SYNTAX_ITEM_TYPE: check_types(state, item); break;
  case SYNTAX_ITEM_TYPE_EXTENSION: check_extensions(state, item->extension); break;
  case SYNTAX_ITEM_EXCEPTION:
    typed = check_exception(checker, item->exception);
    define(state, typed->extension.ident->path->declaration);
    break;
  case SYNTAX_ITEM_MODULE: typed = check_module_item(state, item->module, item->location); break;
  case SYNTAX_ITEM_RECURSIVE_MODULES:
    typed = check_recursive_modules(checker, item, state->context, &declarations);
    break;
  case SYNTAX_ITEM_MODULE_TYPE: define(state, declare_module_type(checker, item)); break;
  case SYNTAX_ITEM_OPEN:
    if (item->open->tag == SYNTAX_MODULE_PATH)
      scope_open(checker, lookup_structure(checker, item->open->path));
    else
      check_inclusion(state, item->open, item->location, VISIBILITY_HIDDEN);
    break;
  case SYNTAX_ITEM_INCLUDE: check_inclusion(state, item->include.module, item->location, VISIBILITY_INCLUDED); break;
  case SYNTAX_ITEM_ATTRIBUTE: break;
  }
  define_all(state, declarations);
  return typed;
}

TypedModule *check_structure(Checker *checker, SyntaxItems items, Location location, ModuleContext context) {
  StructureState state = {.checker = checker, .context = context, .result = NEW(checker->arena, TypedStructure)};
  ScopeMark mark = scope_mark(checker);
  uint64_t outer_warnings = checker->current.silenced_warnings;
  FOR_EACH(const SyntaxItem *, item, items) {
    checker->current.location = item->location;
    TypeVariables *outer = annotation_begin(checker, checker->current.level + 1);
    uint64_t warnings = checker_enter_attributes(checker, item->attributes);
    TypedItem *typed = check_item(&state, item);
    if (typed) emit(&state, typed);
    if (item->tag != SYNTAX_ITEM_ATTRIBUTE) checker->current.silenced_warnings = warnings;
    checker->current.variables = outer;
  }
  checker->current.silenced_warnings = outer_warnings;
  scope_restore(checker, mark);
  TypedModule *module = NEW(checker->arena, TypedModule);
  *module = (TypedModule){.tag = TYPED_MODULE_STRUCTURE, .location = location, .structure = state.result};
  module->type = signature_builder_finish(checker, &state.signature, &state.result->exports);
  return module;
}

// `enclosing` is the outermost module on the way, where OCaml reports the error.
static void reject_weak_variables(Checker *checker, const ModuleType *type, const Declaration *enclosing) {
  while (type->tag == MODULE_TYPE_FUNCTOR) type = type->functor.result;
  if (type->tag != MODULE_TYPE_SIGNATURE) return;
  FOR_EACH(const Declaration *, each, type->signature->declarations) {
    const Declaration *culprit = enclosing ? enclosing : each;
    if (each->space == NAMESPACE_MODULE) reject_weak_variables(checker, each->module, culprit);
    if (each->space == NAMESPACE_VALUE && find_weak_variable(checker, each->value.type))
      report_error(checker->context, culprit->location,
                   "The type of this %s contains non-generalizable type variables:" NEXT_LINE "%s",
                   enclosing ? "module" : "expression", print_declaration(checker, each, 0));
  }
}

void structure_reject_weak_variables(Checker *checker, const ModuleType *type) {
  reject_weak_variables(checker, type, NULL);
}
