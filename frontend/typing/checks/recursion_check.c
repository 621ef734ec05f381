// The mode system of Reynaud, Scherer and Yallop, "A practical mode system for recursive definitions". Each use of a
// variable has a mode, which says how much of its value the right side needs while it is evaluated:
//
//   let rec f = fun () -> f ()     DELAY: not before the function is called
//   let rec l = 1 :: l             GUARD: only its address
//   let rec x = x                  RETURN: it is the result
//   let rec n = n + 1              DEREFERENCE: its content
//
// A right side of known shape may use its group's names up to GUARD. Any other may not use them at all.
//
// The walk goes from a body to the bindings above it, so the mode of a local variable is known when its definition is
// reached. Identifiers are unique, so one table holds the modes of all of them.

#include "frontend/typing/checks/recursion_check.h"

#include "frontend/typing/checker.h"
#include "frontend/typing/probe.h"
#include "frontend/typing/query.h"
#include "support/diagnostic.h"

typedef enum Mode { MODE_IGNORE, MODE_DELAY, MODE_GUARD, MODE_RETURN, MODE_DEREFERENCE } Mode;

typedef struct Uses {
  Checker *checker;
  Table modes; // of an Ident, its strongest use; of an expression, the strongest mode that it was walked in
  int changes;
} Uses;

static void use_expr(Uses *uses, const TypedExpr *expr, Mode mode);
static void use_module(Uses *uses, const TypedModule *module, Mode mode);

// The mode of a use at `inner` within a context that is itself used at `outer`.
static Mode compose(Mode outer, Mode inner) {
  if (outer == MODE_IGNORE || inner == MODE_IGNORE) return MODE_IGNORE;
  if (outer == MODE_DEREFERENCE || outer == MODE_DELAY) return outer;
  return inner == MODE_RETURN ? outer : inner;
}

static Mode strongest(Mode left, Mode right) { return left > right ? left : right; }

static Mode mode_of(const Uses *uses, const void *key) { return (Mode)(intptr_t)table_get(&uses->modes, key); }

static bool strengthen(Uses *uses, const void *key, Mode mode) {
  if (mode <= mode_of(uses, key)) return false;
  table_put(uses->checker->arena, &uses->modes, key, (void *)(intptr_t)mode);
  uses->changes++;
  return true;
}

static void use_path(Uses *uses, const Path *path, Mode mode) {
  strengthen(uses, path_root(path), path->tag == PATH_IDENT ? mode : compose(mode, MODE_DEREFERENCE));
}

// How a pattern uses the value that it matches, given the uses of its variables. To bind a value evaluates it.
static Mode pattern_mode(const Uses *uses, const TypedPattern *pattern) {
  Mode mode = MODE_GUARD;
  switch (pattern->tag) {
  case TYPED_PATTERN_ANY: return mode;
  case TYPED_PATTERN_VARIABLE: return strongest(mode, mode_of(uses, pattern->variable.ident));
  case TYPED_PATTERN_UNPACK:
    return pattern->unpack.ident ? strongest(mode, mode_of(uses, pattern->unpack.ident)) : mode;
  case TYPED_PATTERN_ALIAS:
    return strongest(pattern_mode(uses, pattern->variable.pattern), mode_of(uses, pattern->variable.ident));
  case TYPED_PATTERN_OR:
    FOR_EACH(TypedPattern *, alternative, pattern->elements) mode = strongest(mode, pattern_mode(uses, alternative));
    return mode;
  case TYPED_PATTERN_CONSTANT:
  case TYPED_PATTERN_RANGE:
  case TYPED_PATTERN_TUPLE:
  case TYPED_PATTERN_CONSTRUCT:
  case TYPED_PATTERN_VARIANT:
  case TYPED_PATTERN_RECORD:
  case TYPED_PATTERN_ARRAY:
  case TYPED_PATTERN_LAZY: break;
  }
  return MODE_DEREFERENCE;
}

static void use_bindings(Uses *uses, const TypedBindings *group, Mode mode) {
  int changes = 0;
  do {
    changes = uses->changes;
    for (int i = group->bindings.count - 1; i >= 0; i--) {
      const TypedBinding *binding = &group->bindings.items[i];
      use_expr(uses, binding->value, compose(mode, pattern_mode(uses, binding->pattern)));
    }
  } while (group->is_recursive && changes != uses->changes);
}

// Returns the mode of the matched value.
static Mode use_cases(Uses *uses, const TypedCases *cases, Mode mode) {
  Mode subject = MODE_IGNORE;
  FOR_EACH(TypedCase, each, cases->cases) {
    use_expr(uses, each.guard, compose(mode, MODE_DEREFERENCE));
    use_expr(uses, each.body, mode);
    subject = strongest(subject, compose(mode, each.pattern ? pattern_mode(uses, each.pattern) : MODE_DEREFERENCE));
  }
  return subject;
}

static void use_each(Uses *uses, TypedExprs exprs, Mode mode) {
  FOR_EACH(TypedExpr *, expr, exprs) use_expr(uses, expr, mode);
}

static void use_module_binding(Uses *uses, const TypedModuleBinding *binding, Mode mode) {
  Mode inside = binding->ident ? mode_of(uses, binding->ident) : MODE_IGNORE;
  use_module(uses, binding->module, compose(mode, strongest(MODE_GUARD, inside)));
}

static void use_item(Uses *uses, const TypedItem *item, Mode mode) {
  switch (item->tag) {
  case TYPED_ITEM_EXPRESSION: use_expr(uses, item->expression, compose(mode, MODE_GUARD)); break;
  case TYPED_ITEM_LET: use_bindings(uses, &item->let, mode); break;
  case TYPED_ITEM_EXTERNAL: break;
  case TYPED_ITEM_EXTENSION:
    if (item->extension.rebind) use_path(uses, item->extension.rebind, mode);
    break;
  case TYPED_ITEM_MODULE: use_module_binding(uses, &item->module, mode); break;
  case TYPED_ITEM_RECURSIVE_MODULES:
    FOR_EACH(TypedModuleBinding, binding, item->recursive_modules)
      use_module(uses, binding.module, compose(mode, MODE_DEREFERENCE));
    break;
  case TYPED_ITEM_INCLUDE: use_module(uses, item->include.module, compose(mode, MODE_DEREFERENCE)); break;
  }
}

static void use_module(Uses *uses, const TypedModule *module, Mode mode) {
  switch (module->tag) {
  case TYPED_MODULE_PATH: use_path(uses, module->path, mode); break;
  case TYPED_MODULE_STRUCTURE:
    for (int i = module->structure->items.count - 1; i >= 0; i--)
      use_item(uses, module->structure->items.items[i], mode);
    break;
  case TYPED_MODULE_FUNCTOR: use_module(uses, module->functor.body, compose(mode, MODE_DELAY)); break;
  case TYPED_MODULE_APPLY:
    use_module(uses, module->apply.functor, compose(mode, MODE_DEREFERENCE));
    if (module->apply.argument) use_module(uses, module->apply.argument, compose(mode, MODE_DEREFERENCE));
    break;
  case TYPED_MODULE_CONSTRAINT: use_module(uses, module->constrained, mode); break;
  case TYPED_MODULE_UNPACK: use_expr(uses, module->unpack, mode); break;
  }
}

// `ref x` builds a block, as a constructor does.
static bool is_reference(const TypedExpr *application) {
  const TypedExpr *function = application->apply.function;
  const ExternalDeclaration *external =
      function->tag == TYPED_EXPR_VARIABLE ? function->variable.declaration->value.external : NULL;
  return external && name_is(external->name, "%makemutable") && application->apply.arguments.count == 1;
}

// The arguments after an omitted one are only stored in a closure.
static void use_application(Uses *uses, const TypedExpr *application, Mode mode) {
  Mode inner = is_reference(application) ? MODE_GUARD : MODE_DEREFERENCE;
  FOR_EACH(TypedArgument, argument, application->apply.arguments) {
    if (!argument.value) inner = MODE_GUARD;
    if (argument_index == 0) use_expr(uses, application->apply.function, compose(mode, inner));
    use_expr(uses, argument.value, compose(mode, inner));
  }
}

static bool is_unboxed(DataShape *shape) { return shape && shape_resolve(shape)->is_unboxed; }

static bool is_unboxed_record(const TypedExpr *record) { return is_unboxed(record->record.definition->shape); }

static TypeClass class_of(const Uses *uses, const TypedExpr *expr) {
  return query_class(uses->checker, expr->equations, expr->type);
}

static void use_record(Uses *uses, const TypedExpr *expr, Mode mode) {
  const TypeDefinition *record = expr->record.definition;
  bool is_all_floats = !record->inline_in; // OCaml then copies the floats into the block
  for (int i = 0; i < record->count && is_all_floats; i++)
    is_all_floats = query_class(uses->checker, NULL, record->fields[i].type) == TYPE_CLASS_FLOAT;
  Mode inner = is_unboxed_record(expr) ? MODE_RETURN : is_all_floats ? MODE_DEREFERENCE : MODE_GUARD;
  for (int i = 0; i < record->count; i++) use_expr(uses, expr->record.fields[i], compose(mode, inner));
  use_expr(uses, expr->record.base, compose(mode, MODE_DEREFERENCE));
}

// OCaml looks at the elements of an array that may hold floats: those of a variable or of an abstract type.
static bool may_hold_floats(const Uses *uses, const TypedExpr *element) {
  TypeClass class = class_of(uses, element);
  if (class != TYPE_CLASS_UNKNOWN) return class == TYPE_CLASS_FLOAT;
  Type *type = query_expand(uses->checker, element->equations, element->type);
  if (type->tag != TYPE_CONSTRUCTOR) return type->tag == TYPE_VARIABLE || type->tag == TYPE_UNIVERSAL;
  const TypeDefinition *definition = probe_definition(uses->checker, type);
  return !predefined_is(uses->checker, type, PREDEFINED_LAZY) &&
         (!definition || definition->kind == DEFINITION_ABSTRACT);
}

// `lazy x` is x itself when there is nothing to compute.
static bool is_already_forced(const TypedExpr *operand) {
  return operand->tag == TYPED_EXPR_VARIABLE || operand->tag == TYPED_EXPR_CONSTANT ||
         operand->tag == TYPED_EXPR_FUNCTION;
}

static void use_function(Uses *uses, const TypedFunction *function, Mode mode) {
  use_expr(uses, function->body, mode);
  use_cases(uses, &function->cases, mode);
  FOR_EACH(TypedParameter, parameter, function->parameters) use_expr(uses, parameter.default_value, mode);
}

static void use_construction(Uses *uses, const TypedExpr *expr, Mode mode) {
  const DataConstructor *constructor = expr->construct.constructor;
  if (constructor->extension) use_path(uses, constructor->extension, compose(mode, MODE_DEREFERENCE));
  bool is_its_argument = constructor->inline_record || is_unboxed(constructor->shape);
  use_each(uses, expr->construct.arguments, compose(mode, is_its_argument ? MODE_RETURN : MODE_GUARD));
}

// `expr` may be NULL.
static void use_expr(Uses *uses, const TypedExpr *expr, Mode mode) {
  if (!expr || !strengthen(uses, expr, mode)) return;
  Mode guarded = compose(mode, MODE_GUARD), read = compose(mode, MODE_DEREFERENCE);
  switch (expr->tag) {
  case TYPED_EXPR_CONSTANT:
  case TYPED_EXPR_UNREACHABLE: break;
  case TYPED_EXPR_VARIABLE: use_path(uses, expr->variable.path, mode); break;
  case TYPED_EXPR_LET:
    use_expr(uses, expr->let.body, mode);
    use_bindings(uses, &expr->let.bindings, mode);
    break;
  case TYPED_EXPR_LET_ITEM:
    use_expr(uses, expr->let_item.body, mode);
    use_item(uses, expr->let_item.item, mode);
    break;
  case TYPED_EXPR_FUNCTION: use_function(uses, expr->function, compose(mode, MODE_DELAY)); break;
  case TYPED_EXPR_APPLY: use_application(uses, expr, mode); break;
  case TYPED_EXPR_MATCH: use_expr(uses, expr->match.subject, use_cases(uses, &expr->match.cases, mode)); break;
  case TYPED_EXPR_TRY:
    use_cases(uses, &expr->match.cases, mode);
    use_expr(uses, expr->match.subject, mode);
    break;
  case TYPED_EXPR_TUPLE:
  case TYPED_EXPR_LIST: use_each(uses, expr->elements, guarded); break;
  case TYPED_EXPR_ARRAY:
    use_each(uses, expr->elements,
             expr->elements.count && may_hold_floats(uses, expr->elements.items[0]) ? read : guarded);
    break;
  case TYPED_EXPR_SEQUENCE:
    use_each(uses, expr->elements, guarded);
    use_expr(uses, VECTOR_LAST(expr->elements), mode);
    break;
  case TYPED_EXPR_CONSTRUCT: use_construction(uses, expr, mode); break;
  case TYPED_EXPR_VARIANT: use_expr(uses, expr->variant.argument, guarded); break;
  case TYPED_EXPR_RECORD: use_record(uses, expr, mode); break;
  case TYPED_EXPR_FIELD:
  case TYPED_EXPR_SET_FIELD:
    use_expr(uses, expr->field.record, read);
    use_expr(uses, expr->field.value, read);
    break;
  case TYPED_EXPR_IF:
    use_expr(uses, expr->conditional.condition, read);
    use_expr(uses, expr->conditional.then_branch, mode);
    use_expr(uses, expr->conditional.else_branch, mode);
    break;
  case TYPED_EXPR_WHILE:
    use_expr(uses, expr->while_loop.condition, read);
    use_expr(uses, expr->while_loop.body, guarded);
    break;
  case TYPED_EXPR_FOR:
    use_expr(uses, expr->for_loop.first, read);
    use_expr(uses, expr->for_loop.last, read);
    use_expr(uses, expr->for_loop.body, guarded);
    break;
  case TYPED_EXPR_ASSERT: use_expr(uses, expr->operand, read); break;
  case TYPED_EXPR_LAZY:
    use_expr(uses, expr->operand, is_already_forced(expr->operand) ? mode : compose(mode, MODE_DELAY));
    break;
  case TYPED_EXPR_PACK: use_module(uses, expr->pack.module, mode); break;
  }
}

// Shapes. `statics` holds the local variables whose values have a known shape.

static bool is_static(Arena *arena, Table *statics, const TypedExpr *expr);

static bool is_static_module(Arena *arena, Table *statics, const TypedModule *module) {
  while (module->tag == TYPED_MODULE_CONSTRAINT) module = module->constrained;
  if (module->tag == TYPED_MODULE_UNPACK) return is_static(arena, statics, module->unpack);
  return module->tag == TYPED_MODULE_STRUCTURE || module->tag == TYPED_MODULE_FUNCTOR;
}

static bool omits_an_argument(const TypedExpr *application) {
  FOR_EACH(TypedArgument, argument, application->apply.arguments) {
    if (!argument.value) return true;
  }
  return false;
}

static bool is_static(Arena *arena, Table *statics, const TypedExpr *expr) {
  switch (expr->tag) {
  case TYPED_EXPR_VARIABLE: return table_get(statics, expr->variable.path);
  case TYPED_EXPR_LET:
    FOR_EACH(TypedBinding, binding, expr->let.bindings.bindings) {
      if (binding.pattern->tag == TYPED_PATTERN_VARIABLE && is_static(arena, statics, binding.value))
        table_put(arena, statics, binding.pattern->variable.ident->path, expr);
    }
    return is_static(arena, statics, expr->let.body);
  case TYPED_EXPR_LET_ITEM: return is_static(arena, statics, expr->let_item.body);
  case TYPED_EXPR_SEQUENCE: return is_static(arena, statics, VECTOR_LAST(expr->elements));
  case TYPED_EXPR_CONSTRUCT:
    return !is_unboxed(expr->construct.constructor->shape) ||
           is_static(arena, statics, expr->construct.arguments.items[0]);
  case TYPED_EXPR_RECORD:
    return !is_unboxed_record(expr) || (expr->record.fields[0] && is_static(arena, statics, expr->record.fields[0]));
  case TYPED_EXPR_APPLY: return is_reference(expr) || omits_an_argument(expr);
  case TYPED_EXPR_LAZY: return !is_already_forced(expr->operand) || is_static(arena, statics, expr->operand);
  case TYPED_EXPR_PACK: return is_static_module(arena, statics, expr->pack.module);
  case TYPED_EXPR_CONSTANT:
  case TYPED_EXPR_FUNCTION:
  case TYPED_EXPR_TUPLE:
  case TYPED_EXPR_LIST:
  case TYPED_EXPR_VARIANT:
  case TYPED_EXPR_ARRAY:
  case TYPED_EXPR_SET_FIELD:
  case TYPED_EXPR_WHILE:
  case TYPED_EXPR_FOR:
  case TYPED_EXPR_UNREACHABLE: return true;
  case TYPED_EXPR_MATCH:
  case TYPED_EXPR_TRY:
  case TYPED_EXPR_FIELD:
  case TYPED_EXPR_IF:
  case TYPED_EXPR_ASSERT: break;
  }
  return false;
}

bool recursion_has_static_shape(Arena *arena, const TypedExpr *value) { return is_static(arena, &(Table){0}, value); }

// The right sides of known shape are walked together, and so are the others. Only on failure is each walked alone, to
// find the one to blame: a group of n values costs n, not n squared.
static bool are_allowed(Checker *checker, const TypedBindings *group, int first, int end) {
  Uses by_static = {.checker = checker}, by_dynamic = {.checker = checker};
  for (int i = first; i < end; i++) {
    const TypedExpr *value = group->bindings.items[i].value;
    if (value->tag == TYPED_EXPR_FUNCTION) continue;
    use_expr(recursion_has_static_shape(checker->arena, value) ? &by_static : &by_dynamic, value, MODE_RETURN);
  }
  FOR_EACH(TypedBinding, binding, group->bindings) {
    const Ident *ident = binding.pattern->variable.ident;
    if (mode_of(&by_static, ident) > MODE_GUARD || mode_of(&by_dynamic, ident) > MODE_IGNORE) return false;
  }
  return true;
}

void recursion_check(Checker *checker, const TypedBindings *bindings) {
  if (are_allowed(checker, bindings, 0, bindings->bindings.count)) return;
  FOR_EACH(TypedBinding, binding, bindings->bindings) {
    if (!are_allowed(checker, bindings, binding_index, binding_index + 1))
      report_error(checker->context, binding.value->location,
                   "This kind of expression is not allowed as right-hand side of \"let rec\"");
  }
}
