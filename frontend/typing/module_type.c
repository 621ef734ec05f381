#include "frontend/typing/module_type.h"

#include "frontend/typing/definition.h"
#include "frontend/typing/external.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/module.h"
#include "frontend/typing/print_type.h"
#include "frontend/typing/recursive_module.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/signature_builder.h"
#include "frontend/typing/structure.h"
#include "frontend/typing/with_constraint.h"

typedef enum Depth { DEPTH_FULL, DEPTH_OUTLINE } Depth;

static ModuleType *read_module_type(Checker *checker, const SyntaxModuleType *syntax, Depth depth);

static Declaration *declare(Checker *checker, Namespace space, SyntaxName name, Location location,
                            const SyntaxModuleType *type, Depth depth) {
  checker->current.level++;
  Declaration *declaration = declaration_create(checker, space, name.name, location);
  if (type) declaration->module = read_module_type(checker, type, depth);
  return declaration;
}

static Declaration *bind_parameter(Checker *checker, const SyntaxFunctorParameter *parameter, Depth depth) {
  if (!parameter->type) return NULL;
  Declaration *declaration =
      declare(checker, NAMESPACE_MODULE, parameter->name, parameter->name.location, parameter->type, depth);
  declaration->path->ident->is_parameter = true;
  scope_bind(checker, declaration);
  return declaration;
}

Declaration *bind_functor_parameter(Checker *checker, const SyntaxFunctorParameter *parameter) {
  return bind_parameter(checker, parameter, DEPTH_FULL);
}

Declaration *declare_module_type(Checker *checker, const SyntaxItem *item) {
  return declare(checker, NAMESPACE_MODULE_TYPE, item->module_type.name, item->location, item->module_type.type,
                 DEPTH_FULL);
}

static Declarations read_types(Checker *checker, const SyntaxItem *item, Depth depth) {
  Declarations declarations = {0};
  FOR_EACH(const SyntaxTypeDeclaration *, each, item->type.declarations) {
    if (item->is_substitution && (each->kind != SYNTAX_KIND_ABSTRACT || !each->manifest || each->is_private))
      report_error(checker->context, each->location, "Only type synonyms are allowed on the right of :=");
    if (depth == DEPTH_FULL) continue;
    Declaration *declaration =
        declaration_create_type(checker, each->name.name, each->parameters.count, each->location);
    for (int i = 0; i < each->parameters.count; i++) declaration->type->variances[i] = VARIANCE_INJECTIVE;
    VECTOR_PUSH(checker->arena, &declarations, declaration);
  }
  return depth == DEPTH_FULL ? define_types(checker, item) : declarations;
}

static Declaration *read_module(Checker *checker, const SyntaxModuleBinding *binding, bool is_substitution,
                                Depth depth) {
  Declaration *declaration = declare(checker, NAMESPACE_MODULE, binding->name, binding->location,
                                     is_substitution ? NULL : binding->type, depth);
  if (is_substitution) declaration->module = module_type_alias(checker, lookup_module(checker, binding->type->path));
  return declaration;
}

// The items that an outline leaves out.
static void read_value_item(Checker *checker, SignatureBuilder *builder, const SyntaxItem *item) {

  if (item->tag == SYNTAX_ITEM_EXCEPTION) {
    signature_builder_add(checker, builder, define_exception(checker, item->exception, NULL), VISIBILITY_DEFINED);
  } else if (item->tag == SYNTAX_ITEM_TYPE_EXTENSION) {
    for (int i = 0; i < item->extension->constructors.count; i++) {
      Declaration *declaration =
          define_extension(checker, item->extension, &item->extension->constructors.items[i], NULL);
      declaration->continues_group = i > 0;
      signature_builder_add(checker, builder, declaration, VISIBILITY_DEFINED);
    }
  } else {
    signature_builder_add(checker, builder, declare_value(checker, item), VISIBILITY_DEFINED);
  }
}

static void read_item(Checker *checker, SignatureBuilder *builder, const SyntaxItem *item, Depth depth) {
  Visibility visibility = item->is_substitution ? VISIBILITY_HIDDEN : VISIBILITY_DEFINED;
  checker->current.location = item->location;
  switch (item->tag) {
  case SYNTAX_ITEM_VALUE:
  case SYNTAX_ITEM_EXTERNAL:
  case SYNTAX_ITEM_EXCEPTION:
  case SYNTAX_ITEM_TYPE_EXTENSION:
    if (depth == DEPTH_FULL) read_value_item(checker, builder, item);
    break;
  case SYNTAX_ITEM_TYPE:
    signature_builder_add_all(checker, builder, read_types(checker, item, depth), visibility);
    break;
  case SYNTAX_ITEM_MODULE:
    signature_builder_add(checker, builder, read_module(checker, item->module, item->is_substitution, depth),
                          visibility);
    break;
  case SYNTAX_ITEM_RECURSIVE_MODULES:
    signature_builder_add_all(checker, builder, declare_recursive_modules(checker, item, depth == DEPTH_OUTLINE),
                              visibility);
    break;
  case SYNTAX_ITEM_MODULE_TYPE:
    signature_builder_add(
        checker, builder,
        declare(checker, NAMESPACE_MODULE_TYPE, item->module_type.name, item->location, item->module_type.type, depth),
        visibility);
    break;
  case SYNTAX_ITEM_OPEN: scope_open(checker, lookup_structure(checker, item->open->path)); break;
  case SYNTAX_ITEM_INCLUDE: {
    ModuleType *type = read_module_type(checker, item->include.type, depth);
    signature_builder_add_all(checker, builder, signature_instantiate(checker, type, item->location),
                              VISIBILITY_INCLUDED);
    break;
  }
  case SYNTAX_ITEM_ATTRIBUTE:
  case SYNTAX_ITEM_EXPRESSION:
  case SYNTAX_ITEM_LET: break;
  }
}

static ModuleType *read_signature(Checker *checker, SyntaxItems items, Depth depth) {
  SignatureBuilder builder = {0};
  ScopeMark mark = scope_mark(checker);
  FOR_EACH(const SyntaxItem *, item, items) read_item(checker, &builder, item, depth);
  scope_restore(checker, mark);
  return signature_builder_finish(checker, &builder, NULL);
}

// Of a module that is named directly, its declared type. Of an alias, as each module of the library is, a type that
// also keeps the identity of its types.
static ModuleType *module_type_of(Checker *checker, const SyntaxModule *syntax) {
  ModuleType *type;
  if (syntax->tag == SYNTAX_MODULE_PATH) {
    Path *path = lookup_module_as_written(checker, syntax->path);
    bool is_alias = path_normalize(checker, path) != path ||
                    (path->tag == PATH_IDENT && path->ident->unit && path->ident->unit->is_library);
    type = is_alias ? path_module_type(checker, path, false) : path_declaration(checker, path)->module;
  } else {
    type = check_module(checker, syntax, (ModuleContext){0})->type;
  }
  structure_reject_weak_variables(checker, type);
  return type;
}

static ModuleType *read_alias(Checker *checker, const SyntaxModuleType *syntax) {
  Path *path = lookup_module(checker, syntax->path);
  if (!path_is_aliasable(path))
    report_error(checker->context, syntax->location, "Functor arguments, such as %s, cannot be aliased",
                 print_path(checker, path));
  return module_type_alias(checker, path);
}

static ModuleType *read_module_type(Checker *checker, const SyntaxModuleType *syntax, Depth depth) {
  switch (syntax->tag) {
  case SYNTAX_MODULE_TYPE_PATH:
    return module_type_named(checker, lookup_declaration(checker, NAMESPACE_MODULE_TYPE, syntax->path)->path);
  case SYNTAX_MODULE_TYPE_ALIAS: return read_alias(checker, syntax);
  case SYNTAX_MODULE_TYPE_SIGNATURE: return read_signature(checker, syntax->signature, depth);
  case SYNTAX_MODULE_TYPE_OF: return module_type_of(checker, syntax->of);
  case SYNTAX_MODULE_TYPE_WITH: {
    ModuleType *type = read_module_type(checker, syntax->with.type, depth);
    for (int i = 0; depth == DEPTH_FULL && i < syntax->with.constraints.count; i++)
      type = with_constraint_apply(checker, type, &syntax->with.constraints.items[i], syntax->location);
    return type;
  }
  case SYNTAX_MODULE_TYPE_FUNCTOR: break;
  }
  ScopeMark mark = scope_mark(checker);
  Declaration *parameter = bind_parameter(checker, &syntax->functor.parameter, depth);
  ModuleType *result = read_module_type(checker, syntax->functor.result, depth);
  scope_restore(checker, mark);
  return module_type_functor(checker, parameter, result);
}

ModuleType *check_module_type(Checker *checker, const SyntaxModuleType *syntax) {
  return read_module_type(checker, syntax, DEPTH_FULL);
}

ModuleType *outline_module_type(Checker *checker, const SyntaxModuleType *syntax) {
  return read_module_type(checker, syntax, DEPTH_OUTLINE);
}

ModuleType *check_signature(Checker *checker, SyntaxItems items) { return read_signature(checker, items, DEPTH_FULL); }
