// A `let` of a function or of another name only extends the frame. At module level any other becomes a function
// without parameters, an initializer, which `main` calls:
//
//   let a, b = f 1    ==>    fun init.a() = ... return a, b        let a, b = init.a() in set_global a; set_global b
//
// So no function is as large as the program, and an unused value of the library goes with its initializer.

#include "frontend/lower/let.h"

#include "frontend/lower/application.h"
#include "frontend/lower/binding.h"
#include "frontend/lower/builtin.h"
#include "frontend/lower/code.h"
#include "frontend/lower/external.h"
#include "frontend/lower/function.h"
#include "frontend/lower/let_rec.h"
#include "frontend/lower/match.h"

// Moves the site into a new initializer, if it is at module level. Gives the site to come back to.
static Site begin_initializer(Lowering *lowering, Variables variables, Location location) {
  Site outer = lowering->site;
  if (!outer.is_module_level) return outer;
  const Name *first = variables.count ? variables.items[0].ident->name : NULL;
  const char *name = arena_format(lowering->arena, "%s%s.init", outer.naming.prefix, first ? first->text : "_");
  Function *function = ir_function(lowering->program, intern(lowering->context, name), location);
  function->is_discardable = function->is_library && first;
  function_enter(lowering, function);
  return outer;
}

// Ends the site's initializer, and calls it from the outer site.
static Atoms call_initializer(Lowering *lowering, Site outer, Atoms returned) {
  Function *function = lowering->site.function;
  code_return(lowering, returned);
  ir_add_function(lowering->program, function);
  lowering->site = outer;
  Term *call = build_let(code_builder(lowering), (Op){OP_CALL, .function = function}, (Atoms){0});
  call->location = function->location;
  FOR_EACH(Atom, value, returned) {
    Var *result = ir_var(lowering->program, NULL, atom_kind(value));
    if (value.tag == ATOM_VAR) result->boxing = value.var->boxing;
    VECTOR_PUSH(lowering->arena, &call->results, result);
    VECTOR_PUSH(lowering->arena, &function->results, result->kind);
  }
  code_catch(lowering, call);
  return atoms_of_vars(lowering->program, call->results);
}

// A function has few results, so more of them travel in a tuple.
static Atoms pass_through_initializer(Lowering *lowering, Site outer, Atoms values) {
  enum { MOST_PASSED_APART = 2 };
  Program *program = lowering->program;
  if (values.count <= MOST_PASSED_APART)
    return call_initializer(lowering, outer, values.count ? values : ATOMS(program, atom_int(0)));
  const Constructor *tuple = ir_tuple(program, values.count);
  Atoms packed = call_initializer(lowering, outer, ATOMS(program, data_construct(lowering, tuple, values)));
  Arm *arm = build_unpack(code_builder(lowering), packed.items[0], tuple);
  for (int i = 0; i < values.count; i++) ir_arm_field(program, arm, i);
  return atoms_of_vars(program, arm->fields);
}

// Gives the values as the outer site sees them. Constants need no passing, and if there was no code, no call.
static Atoms end_initializer(Lowering *lowering, Site outer, Atoms values) {
  if (!outer.is_module_level) return values;
  if (!lowering->site.function->body) {
    lowering->site = outer;
    return values;
  }
  Atoms computed = {0};
  FOR_EACH(Atom, value, values) {
    if (!code_is_reachable(lowering)) value = values.items[value_index] = atom_fresh(lowering, TYPE_CLASS_UNKNOWN);
    if (value.tag == ATOM_VAR) VECTOR_PUSH(lowering->arena, &computed, value);
  }
  const Atom *passed = pass_through_initializer(lowering, outer, computed).items;
  FOR_EACH(Atom, value, values)
    if (value.tag == ATOM_VAR) values.items[value_index] = *passed++;
  return values;
}

Atom lower_structure_expression(Lowering *lowering, const TypedExpr *expr) {
  Site outer = begin_initializer(lowering, (Variables){0}, expr->location);
  return end_initializer(lowering, outer, ATOMS(lowering->program, lower_value(lowering, expr))).items[0];
}

// What a name for the value can stand for without any code being run; NULL if there is nothing of the kind.
static Binding *binding_without_code(Lowering *lowering, const TypedBinding *binding) {
  const TypedExpr *value = binding->value;
  if (value->tag == TYPED_EXPR_FUNCTION) return function_define(lowering, function_recipe(value, binding));
  Binding *named = value->tag == TYPED_EXPR_VARIABLE ? variable_binding(lowering, value) : NULL;
  if (!named || named->tag == BOUND_ATOM) return NULL;
  if (named->tag != BOUND_EXTERNAL) return named;
  // After `let compare = compare`, each use is specialised by its own type.
  Type *operand = known_parameter(lowering, known_of_expr(value), 0).type;
  if (operand && type_resolve(operand)->tag == TYPE_VARIABLE && builtin_is_comparison(lowering, named->external))
    return named;
  return external_function(lowering, named->external, value, binding->pattern->variable.ident->name);
}

static void lower_binding(Lowering *lowering, const TypedBinding *binding, bool is_item) {
  Binding *known = binding->pattern->tag == TYPED_PATTERN_VARIABLE ? binding_without_code(lowering, binding) : NULL;
  if (known) {
    binding_define(lowering, binding->pattern->variable.ident, known);
    return;
  }
  Variables variables = pattern_variables(lowering, binding->pattern);
  Site outer = begin_initializer(lowering, variables, binding->location);
  if (is_item && variables.count) naming_enter_definition(lowering, variables.items[0].ident->name->text);
  Atoms values = match_binding(lowering, binding, variables);
  lowering->site.naming = outer.naming;
  variables_bind(lowering, variables, end_initializer(lowering, outer, values));
}

static void lower_recursive_values(Lowering *lowering, const TypedBindings *bindings) {
  Variables variables = {0};
  FOR_EACH(TypedBinding, binding, bindings->bindings)
    VECTOR_PUSH(lowering->arena, &variables, pattern_variables(lowering, binding.pattern).items[0]);
  Site outer = begin_initializer(lowering, variables, bindings->bindings.items[0].location);
  let_rec_define(lowering, bindings);
  if (!outer.is_module_level) return;
  Atoms values = {0};
  FOR_EACH(Variable, variable, variables)
    VECTOR_PUSH(lowering->arena, &values, binding_read(lowering, binding_find(lowering, variable.ident->path)));
  variables_bind(lowering, variables, end_initializer(lowering, outer, values));
}

void lower_let(Lowering *lowering, const TypedBindings *bindings, bool is_item) {
  bool are_functions = true;
  FOR_EACH(TypedBinding, binding, bindings->bindings) {
    if (!bindings->is_recursive) lower_binding(lowering, &binding, is_item);
    are_functions &= binding.value->tag == TYPED_EXPR_FUNCTION;
  }
  if (!bindings->is_recursive) return;
  if (are_functions)
    function_define_group(lowering, bindings->bindings.items, bindings->bindings.count);
  else
    lower_recursive_values(lowering, bindings);
}
