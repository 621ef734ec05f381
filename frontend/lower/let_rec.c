// The type checker has made sure that a right side only stores the names being defined, and that where it does, the
// form of its own value can be read off its text. So a placeholder of that form is made first, and patched later:
//
//   let rec xs = 1 :: xs    ==>    let xs = opaque Cons(0, 0) in patch(xs, Cons(1, xs))
//
// The size of a closure is not known here, so a function that is computed goes through a cell. The order is OCaml's:
// first the values that need no placeholder, then the functions, then the rest.

#include "frontend/lower/let_rec.h"

#include "frontend/lower/application.h"
#include "frontend/lower/binding.h"
#include "frontend/lower/builtin.h"
#include "frontend/lower/code.h"
#include "frontend/lower/construction.h"
#include "frontend/lower/function.h"
#include "frontend/lower/let.h"
#include "frontend/lower/package.h"
#include "frontend/lower/survey.h"

// --- Forward references

static void write_forwarding(Lowering *lowering, const void *forward) {
  apply_binding(lowering, (Binding *)forward, (Call){function_parameters(lowering), .is_tail = true});
}

Binding *forward_create(Lowering *lowering, const Name *name, Atom initial) {
  Binding *forward = binding_create(lowering, (Binding){.tag = BOUND_FORWARD});
  Atom cell = data_construct(lowering, data_cell(lowering), ATOMS(lowering->program, initial));
  forward->forward.cell = binding_keep(lowering, name, cell);
  Recipe stub = {name, lowering->site.builder.location, .arity = 1, .write_body = write_forwarding, .data = forward};
  stub.name = intern(lowering->context, arena_format(lowering->arena, "%s.forward", name->text));
  forward->forward.stub = function_define(lowering, stub);
  return forward;
}

void forward_define(Lowering *lowering, const Binding *forward, Atom definition) {
  data_write(lowering, binding_read(lowering, forward->forward.cell), data_cell(lowering), 0, definition);
}

// --- Placeholders

// The expression that makes the value of `expr`. `locals` has the right sides of the `let`s that were passed.
static const TypedExpr *origin_of(Lowering *lowering, const TypedExpr *expr, Table *locals) {
  const TypedExpr *inner = construction_content(expr);
  if (expr->tag == TYPED_EXPR_LET) {
    FOR_EACH(TypedBinding, binding, expr->let.bindings.bindings)
      if (binding.pattern->tag == TYPED_PATTERN_VARIABLE)
        table_put(lowering->arena, locals, binding.pattern->variable.ident->path, binding.value);
    inner = expr->let.body;
  }
  if (expr->tag == TYPED_EXPR_LET_ITEM) inner = expr->let_item.body;
  if (expr->tag == TYPED_EXPR_SEQUENCE) inner = VECTOR_LAST(expr->elements);
  if (expr->tag == TYPED_EXPR_VARIABLE) {
    inner = table_get(locals, expr->variable.path);
    table_put(lowering->arena, locals, expr->variable.path, NULL);
  }
  return inner ? origin_of(lowering, inner, locals) : expr;
}

static bool makes_closure(Lowering *lowering, const TypedExpr *origin) {
  if (origin->tag == TYPED_EXPR_PACK)
    return package_resolve(lowering, (FramedType){origin->pack.type, lowering->site.frame}).type->tag ==
           MODULE_TYPE_FUNCTOR;
  if (origin->tag == TYPED_EXPR_APPLY)
    FOR_EACH(TypedArgument, argument, origin->apply.arguments)
      if (!argument.value) return true;
  return origin->tag == TYPED_EXPR_FUNCTION;
}

// A value that is never looked at, but can be counted.
static Atom dummy(Lowering *lowering, Kind kind) {
  if (kind == KIND_FLOAT) return code_word(lowering, atom_float(0));
  return kind == KIND_POINTER ? data_empty_array(lowering) : atom_int(0);
}

// The first field is opaque, so that no pass makes the block a constant.
static Atom dummy_block(Lowering *lowering, const Constructor *constructor) {
  Atoms fields = {0};
  FOR_EACH(Field, field, constructor->fields)
    VECTOR_PUSH(lowering->arena, &fields, dummy(lowering, storage_kind(field.storage)));
  fields.items[0] = EMIT(lowering, OPAQUE, fields.items[0]);
  return data_construct(lowering, constructor, fields);
}

static const Constructor *block_made_by(Lowering *lowering, const TypedExpr *origin) {
  if (origin->tag == TYPED_EXPR_LIST) return data_list_cell(lowering);
  if (origin->tag == TYPED_EXPR_PACK) return package_block(lowering, origin->pack.type);
  if (!application_is_builtin(origin, "%makemutable", 1)) return construction_block(lowering, origin);
  return builtin_cell(lowering, origin->apply.function->variable.declaration);
}

// NULL for a value that needs none.
static Binding *create_placeholder(Lowering *lowering, const TypedBinding *binding) {
  const Name *name = binding->pattern->variable.ident->name;
  const TypedExpr *origin = origin_of(lowering, binding->value, &(Table){0});
  if (makes_closure(lowering, origin)) return forward_create(lowering, name, atom_int(0));
  const Constructor *constructor = block_made_by(lowering, origin);
  Atom block;
  if (constructor)
    block = dummy_block(lowering, constructor);
  else if (origin->tag == TYPED_EXPR_LAZY)
    block = apply_stdlib(lowering, "lazy_make", EMIT(lowering, OPAQUE, dummy(lowering, KIND_POINTER)));
  else if (origin->tag == TYPED_EXPR_ARRAY && origin->elements.count)
    block = EMIT(lowering, ARRAY_MAKE, atom_int(origin->elements.count), atom_int(0));
  else
    return NULL;
  return binding_keep(lowering, name, atom_narrow(EMIT(lowering, OPAQUE, block), TYPE_CLASS_POINTER));
}

// --- Groups

// Whether it is `let x = e in fun y -> ...`, where `e` mentions no name of the group. That needs no cell, and no cycle.
static bool is_function_after_prelude(Lowering *lowering, const TypedBindings *group, const TypedExpr *expr) {
  Survey prelude = {.arena = lowering->arena};
  for (; expr->tag == TYPED_EXPR_LET; expr = expr->let.body) survey_bindings(&prelude, &expr->let.bindings);
  FOR_EACH(TypedBinding, binding, group->bindings)
    if (table_get(&prelude.mentioned, binding.pattern->variable.ident)) return false;
  return expr->tag == TYPED_EXPR_FUNCTION;
}

void let_rec_define(Lowering *lowering, const TypedBindings *bindings) {
  VECTOR(TypedBinding) plain = {0}, functions = {0}, patched = {0};
  FOR_EACH(TypedBinding, binding, bindings->bindings) {
    // A prelude runs before any value is patched, so it must come before those in the source too.
    bool is_function = binding.value->tag == TYPED_EXPR_FUNCTION ||
                       (patched.count == 0 && is_function_after_prelude(lowering, bindings, binding.value));
    Binding *placeholder = is_function ? NULL : create_placeholder(lowering, &binding);
    VECTOR_PUSH(lowering->arena, placeholder ? &patched : is_function ? &functions : &plain, binding);
    // A right side such as `let _ = xs in 1` may mention a name that has no value yet, though to no effect.
    if (!placeholder)
      placeholder = binding_keep(lowering, NULL, dummy(lowering, class_kind(class_of_expr(lowering, binding.value))));
    binding_define(lowering, binding.pattern->variable.ident, placeholder);
  }
  FOR_EACH(TypedBinding, binding, plain) {
    const Ident *ident = binding.pattern->variable.ident;
    binding_define(lowering, ident, binding_keep(lowering, ident->name, lower_value(lowering, binding.value)));
  }
  for (int i = 0; i < functions.count; i++)
    for (TypedExpr **value = &functions.items[i].value; (*value)->tag == TYPED_EXPR_LET; *value = (*value)->let.body)
      lower_let(lowering, &(*value)->let.bindings, false);
  function_define_group(lowering, functions.items, functions.count);
  FOR_EACH(TypedBinding, binding, patched) {
    const Binding *placeholder = binding_find(lowering, binding.pattern->variable.ident->path);
    Atom value = lower_value(lowering, binding.value);
    if (placeholder->tag == BOUND_FORWARD)
      forward_define(lowering, placeholder, value);
    else
      EMIT(lowering, PATCH, placeholder->atom, value);
  }
}
