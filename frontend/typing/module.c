#include "frontend/typing/module.h"

#include "frontend/typing/expand.h"
#include "frontend/typing/expression.h"
#include "frontend/typing/inclusion.h"
#include "frontend/typing/loader.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/module_type.h"
#include "frontend/typing/package.h"
#include "frontend/typing/print_signature.h"
#include "frontend/typing/print_type.h"
#include "frontend/typing/recursive_module.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/signature_builder.h"
#include "frontend/typing/structure.h"
#include "frontend/typing/substitution.h"

TypedItem *typed_item_create(Checker *checker, TypedItemTag tag, Location location) {
  TypedItem *item = NEW(checker->arena, TypedItem);
  item->tag = tag;
  item->location = location;
  return item;
}

static TypedModule *create_module(Checker *checker, TypedModuleTag tag, Location location, ModuleType *type) {
  TypedModule *module = NEW(checker->arena, TypedModule);
  *module = (TypedModule){.tag = tag, .location = location, .type = type};
  return module;
}

TypedModule *module_constrain(Checker *checker, TypedModule *module, ModuleType *type) {
  TypedModule *result = create_module(checker, TYPED_MODULE_CONSTRAINT, module->location, type);
  result->constrained = module;
  return result;
}

ModuleType *module_own_type(Checker *checker, const TypedModule *module) {
  return module->tag == TYPED_MODULE_PATH ? path_module_type(checker, module->path, true) : module->type;
}

static TypedModule *check_path(Checker *checker, const SyntaxModule *syntax) {
  Path *path = lookup_module(checker, syntax->path);
  TypedModule *module = create_module(checker, TYPED_MODULE_PATH, syntax->location, module_type_alias(checker, path));
  module->path = path;
  return module;
}

static TypedModule *check_functor(Checker *checker, const SyntaxModule *syntax) {
  ScopeMark mark = scope_mark(checker);
  Declaration *parameter = bind_functor_parameter(checker, &syntax->functor.parameter);
  TypedModule *body = check_module(checker, syntax->functor.body, (ModuleContext){.is_applicative = parameter != NULL});
  scope_restore(checker, mark);
  ModuleType *type = module_type_functor(checker, parameter, module_own_type(checker, body));
  TypedModule *module = create_module(checker, TYPED_MODULE_FUNCTOR, syntax->location, type);
  module->functor.parameter = parameter ? parameter->path->ident : NULL;
  module->functor.body = body;
  return module;
}

static Path *path_of_module(Checker *checker, const TypedModule *module) {
  if (module->tag == TYPED_MODULE_PATH) return module->path;
  if (module->tag == TYPED_MODULE_CONSTRAINT) return path_of_module(checker, module->constrained);
  if (module->tag != TYPED_MODULE_APPLY || !module->apply.argument) return NULL;
  Path *functor = path_of_module(checker, module->apply.functor),
       *argument = path_of_module(checker, module->apply.argument);
  return functor && argument ? path_apply(checker->arena, functor, argument) : NULL;
}

static bool declares_types(Checker *checker, ModuleType *type) {
  if (type->tag == MODULE_TYPE_ALIAS) return false;
  type = module_type_expand(checker, type);
  if (type->tag == MODULE_TYPE_FUNCTOR) return declares_types(checker, type->functor.result);
  if (type->tag != MODULE_TYPE_SIGNATURE) return true;
  FOR_EACH(const Declaration *, each, type->signature->declarations) {
    if (each->space == NAMESPACE_TYPE &&
        (!each->type->manifest || (each->type->is_private && each->type->kind == DEFINITION_ABSTRACT)))
      return true;
    if (each->space == NAMESPACE_CONSTRUCTOR && each->constructor->inline_record) return true;
    if (each->space == NAMESPACE_MODULE && declares_types(checker, each->module)) return true;
  }
  return false;
}

static void reject_fresh_types(Checker *checker, ModuleContext context, ModuleType *type, Location location) {
  if (context.is_applicative && declares_types(checker, type))
    report_error(checker->context, location,
                 "This expression creates fresh types. It is not allowed inside applicative functors");
}

// An argument that has no path gets a name for a moment, which is then erased from the result.
static ModuleType *result_without_parameter(Checker *checker, const ModuleType *functor, const TypedModule *argument,
                                            Location location) {
  const Declaration *parameter = functor->functor.parameter;
  Declaration *stand_in = declaration_create(checker, NAMESPACE_MODULE, parameter->name, location);
  stand_in->module = argument->type;
  Substitution erasure = {.checker = checker};
  substitution_erase(&erasure, stand_in->path);
  ModuleType *result = substitute_module_type(
      &erasure, substitute_one(checker, functor->functor.result, parameter->path, stand_in->path));
  if (erasure.stuck)
    report_error(checker->context, location,
                 "The parameter of this functor cannot be eliminated in the result type, which needs %s" NEXT_LINE
                 "Please bind the argument to a module identifier",
                 print_path(checker, erasure.stuck));
  return result;
}

static bool is_empty_structure(const SyntaxModule *syntax) {
  return syntax->tag == SYNTAX_MODULE_STRUCTURE && !syntax->structure.count;
}

static TypedModule *check_application(Checker *checker, const SyntaxModule *syntax, ModuleContext context) {
  context.anchor = NULL;
  const SyntaxModule *written = syntax->apply.argument;
  TypedModule *argument = written ? check_module(checker, written, context) : NULL;
  TypedModule *functor = check_module(checker, syntax->apply.functor, context);
  const ModuleType *type = module_type_expand(checker, functor->type);
  if (type->tag != MODULE_TYPE_FUNCTOR)
    report_error(checker->context, functor->location, "This module is not a functor; it has type %s",
                 print_module_type(checker, type, 0));
  TypedModule *module = create_module(checker, TYPED_MODULE_APPLY, syntax->location, type->functor.result);
  module->apply.functor = functor;
  if (!type->functor.parameter) {
    if (written && !is_empty_structure(written))
      report_error(checker->context, functor->location, "This is a generative functor. It can only be applied to ()");
    reject_fresh_types(checker, context, functor->type->tag == MODULE_TYPE_ALIAS ? module->type : functor->type,
                       syntax->location);
    return module;
  }
  if (!argument)
    report_error(checker->context, syntax->location, "The functor was expected to be applicative at this position");
  module->apply.argument = argument;
  TypedModule located = *argument;
  located.location = syntax->location;
  inclusion_require(checker, &located, type->functor.parameter->module);
  Path *path = path_of_module(checker, argument);
  if (path) type = module_type_expand(checker, module_own_type(checker, functor));
  module->type = path ? substitute_one(checker, type->functor.result, type->functor.parameter->path, path)
                      : result_without_parameter(checker, type, argument, syntax->location);
  recursive_modules_reject_cycles(checker, module->type, syntax->location);
  return module;
}

static TypedModule *check_constraint(Checker *checker, const SyntaxModule *syntax, ModuleContext context) {
  TypedModule *inner = check_module(checker, syntax->constraint.module, context);
  ModuleType *type = check_module_type(checker, syntax->constraint.type);
  inclusion_require(checker, inner, type);
  TypedModule *module = module_constrain(checker, inner, type);
  module->location = syntax->location;
  return module;
}

static TypedModule *check_unpack(Checker *checker, const SyntaxModule *syntax, ModuleContext context) {
  TypedExpr *value = infer_expression(checker, syntax->unpack);
  TypedModule *module = create_module(checker, TYPED_MODULE_UNPACK, syntax->location,
                                      package_unpack(checker, value->type, syntax->location));
  reject_fresh_types(checker, context, module->type, syntax->location);
  module->unpack = value;
  return module;
}

TypedModule *check_module(Checker *checker, const SyntaxModule *syntax, ModuleContext context) {
  switch (syntax->tag) {
  case SYNTAX_MODULE_STRUCTURE: return check_structure(checker, syntax->structure, syntax->location, context);
  case SYNTAX_MODULE_FUNCTOR: return check_functor(checker, syntax);
  case SYNTAX_MODULE_APPLY: return check_application(checker, syntax, context);
  case SYNTAX_MODULE_CONSTRAINT: return check_constraint(checker, syntax, context);
  case SYNTAX_MODULE_UNPACK: return check_unpack(checker, syntax, context);
  case SYNTAX_MODULE_PATH: break;
  }
  TypedModule *module = check_path(checker, syntax);
  loader_note_use(checker, module->path, syntax->location);
  return module;
}

TypedItem *check_module_binding(Checker *checker, SyntaxName name, const SyntaxModule *syntax, Location location,
                                ModuleContext context) {
  checker->current.level++;
  Declaration *declaration = declaration_create(checker, NAMESPACE_MODULE, name.name, location);
  if (context.anchor) context.anchor = path_dot(checker->arena, context.anchor, NAMESPACE_MODULE, declaration->name);
  TypedModule *module =
      syntax->tag == SYNTAX_MODULE_PATH ? check_path(checker, syntax) : check_module(checker, syntax, context);
  bool is_alias = module->tag == TYPED_MODULE_PATH && path_is_aliasable(module->path);
  declaration->module = is_alias ? module->type : module_own_type(checker, module);
  TypedItem *item = typed_item_create(checker, TYPED_ITEM_MODULE, location);
  item->module = (TypedModuleBinding){location, declaration->path->ident, declaration->module, module};
  return item;
}

TypedItem *check_include(Checker *checker, const SyntaxModule *syntax, Location location, ModuleContext context) {
  context.anchor = NULL;
  TypedItem *item = typed_item_create(checker, TYPED_ITEM_INCLUDE, location);
  item->include.module = check_module(checker, syntax, context);
  item->include.declarations = signature_instantiate(checker, module_own_type(checker, item->include.module), location);
  return item;
}

TypedExpr *check_pack(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  const Type *package = expand_head(checker, expected);
  if (package->tag == TYPE_VARIABLE)
    report_error(checker->context, syntax->location, "The signature for this packaged module couldn't be inferred");
  if (package->tag != TYPE_PACKAGE)
    report_error(checker->context, syntax->location, "This expression is packed module, but the expected type is %s",
                 type_text(checker, expected));
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_PACK, syntax->location, expected);
  typed->pack.type = package_module_type(checker, package);
  int level = checker->current.level++;
  typed->pack.module = check_module(checker, syntax->pack, (ModuleContext){0});
  inclusion_require(checker, typed->pack.module, typed->pack.type);
  checker->current.level = level;
  return typed;
}
