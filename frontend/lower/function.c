// A function takes as many words as the source gives it parameters, and matches their patterns once it has them all.
//
// At module level everything that a function can mention is a constant, a global or another such function, so it is
// closed, and its body can wait. Most of the library is never asked for, and costs nothing.

#include "frontend/lower/function.h"

#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/match.h"
#include "frontend/syntax/tree.h"

void function_enter(Lowering *lowering, Function *function) {
  Site *site = &lowering->site;
  site->builder = (Builder){lowering->program, &function->body, function->location};
  site->function = function;
  site->handler = NULL;
  site->is_module_level = false;
}

Atoms function_parameters(Lowering *lowering) {
  return atoms_of_vars(lowering->program, lowering->site.function->parameters);
}

// --- Functions of the source

static Atom argument_or_default(Lowering *lowering, Atom option, const TypedExpr *default_value) {
  const DataConstructor *cases = query_predefined(lowering->checker)->types[PREDEFINED_OPTION]->constructors;
  Label *done = label_open_for(lowering, class_of_expr(lowering, default_value));
  Term *match = build_term(code_builder(lowering), TERM_MATCH, ATOMS(lowering->program, option));
  VECTOR_PUSH(lowering->arena, &match->arms, (Arm){.value = atom_constant(data_constructor(lowering, &cases[0]))});
  VECTOR_PUSH(lowering->arena, &match->arms, ir_arm(lowering->program, data_constructor(lowering, &cases[1])));
  Arm *none = &match->arms.items[0], *some = &match->arms.items[1];
  Atom given = atom_narrow(atom_var(ir_arm_field(lowering->program, some, 0)), done->classes.items[0]);
  label_arrive(lowering, done, &some->body, ATOMS(lowering->program, given));
  code_resume(lowering, &none->body);
  lower_into(lowering, default_value, &(Destination){.label = done});
  return label_enter(lowering, done).items[0];
}

static void write_source_function(Lowering *lowering, const void *data) {
  const TypedFunction *function = data;
  Atoms arguments = function_parameters(lowering);
  FOR_EACH(TypedParameter, parameter, function->parameters) {
    if (!code_is_reachable(lowering)) return;
    Atom argument = arguments.items[parameter_index];
    if (parameter.default_value) argument = argument_or_default(lowering, argument, parameter.default_value);
    match_parameter(lowering, &parameter, argument);
  }
  if (function->body)
    lower_into(lowering, function->body, &(Destination){0});
  else
    match_function_cases(lowering, &function->cases, VECTOR_LAST(arguments));
}

static const SyntaxAttribute *find_attribute(const TypedExpr *expr, const TypedBinding *binding, const char *name) {
  const SyntaxAttribute *attribute = syntax_find_attribute(expr->attributes, name);
  return attribute || !binding ? attribute : syntax_find_attribute(binding->attributes, name);
}

static InlineHint inline_hint(const SyntaxAttribute *attribute) {
  if (!attribute) return INLINE_DEFAULT;
  const SyntaxExpr *payload = syntax_attribute_expression(attribute);
  if (!payload) return INLINE_ALWAYS;
  if (payload->tag != SYNTAX_EXPR_VARIABLE) return INLINE_DEFAULT;
  if (name_is(payload->variable->name, "always")) return INLINE_ALWAYS;
  return name_is(payload->variable->name, "never") ? INLINE_NEVER : INLINE_DEFAULT;
}

Recipe function_recipe(const TypedExpr *expr, const TypedBinding *binding) {
  return (Recipe){.name = binding ? binding->pattern->variable.ident->name : NULL,
                  .location = binding ? binding->location : expr->location,
                  .arity = expr->function->parameters.count + (expr->function->body == NULL),
                  .type = known_of_expr(expr),
                  .inline_hint = inline_hint(find_attribute(expr, binding, "inline")),
                  .is_tail_mod_cons = find_attribute(expr, binding, "tail_mod_cons") != NULL,
                  .is_in_place = binding && syntax_find_attribute(binding->attributes, "in_place"),
                  .is_realtime = find_attribute(expr, binding, "realtime") != NULL,
                  .write_body = write_source_function,
                  .data = expr->function};
}

// --- Any function

static Function *declare(Lowering *lowering, const Recipe *recipe) {
  Program *program = lowering->program;
  Function *function =
      ir_function(program, recipe->name ? recipe->name : intern(lowering->context, "fun"), recipe->location);
  function->inline_hint = recipe->inline_hint;
  function->wants_tail_mod_cons = recipe->is_tail_mod_cons;
  function->promises_in_place = recipe->is_in_place;
  function->is_realtime = recipe->is_realtime;
  KnownType type = recipe->type;
  for (int i = 0; i < recipe->arity; i++) {
    Atom parameter = atom_fresh(lowering, known_class(lowering, known_parameter(lowering, type, 0)));
    VECTOR_PUSH(lowering->arena, &function->parameters, parameter.var);
    type = known_result(lowering, type, 1);
  }
  TypeClass result = known_class(lowering, type);
  VECTOR_PUSH(lowering->arena, &function->results, class_kind(result));
  function->result_boxing = class_boxing(result);
  return function;
}

static void write_body(Lowering *lowering, const Recipe *recipe, Function *function) {
  static const char anonymous[] = "(fun)";
  Site outer = lowering->site;
  function_enter(lowering, function);
  const char *name = recipe->name ? recipe->name->text : anonymous;
  if (recipe->write_body == write_source_function && (recipe->name || outer.naming.definition->name != anonymous))
    naming_enter_definition(lowering, name);
  recipe->write_body(lowering, recipe->data);
  lowering->site = outer;
}

// --- Closed functions

Binding *function_define_closed(Lowering *lowering, Recipe recipe) {
  ClosedFunction *closed = NEW(lowering->arena, ClosedFunction);
  *closed = (ClosedFunction){.recipe = recipe, .site = lowering->site};
  // The user's functions are lowered even if unused, so that `percaml ir` can show them.
  if (recipe.write_body == write_source_function && !recipe.location.source->is_library &&
      (!closed->site.is_in_functor || recipe.is_in_place || recipe.is_realtime))
    function_require(lowering, closed);
  return binding_create(lowering, (Binding){BOUND_FUNCTION, recipe.is_tail_mod_cons, .function = closed});
}

Function *function_require(Lowering *lowering, ClosedFunction *closed) {
  if (!closed->function) {
    Function *function = closed->function = declare(lowering, &closed->recipe);
    const char *name = arena_format(lowering->arena, "%s%s", closed->site.naming.prefix, function->name->text);
    function->name = intern(lowering->context, name);
    ir_add_function(lowering->program, function);
    VECTOR_PUSH(lowering->arena, &lowering->required, closed);
  }
  return closed->function;
}

void function_write_required(Lowering *lowering) {
  FOR_EACH(ClosedFunction *, closed, lowering->required) {
    lowering->site = closed->site;
    write_body(lowering, &closed->recipe, closed->function);
  }
}

// --- Lambdas

static Binding *add_lambda(Lowering *lowering, Term *group, const Recipe *recipe) {
  Var *var = ir_var(lowering->program, recipe->name, KIND_POINTER);
  VECTOR_PUSH(lowering->arena, &group->lambdas, (Lambda){var, declare(lowering, recipe)});
  return binding_create(lowering, (Binding){BOUND_ATOM, recipe->is_tail_mod_cons, .atom = atom_var(var)});
}

// Where nothing can be reached, the names that the body mentions may not even be bound.
static void write_lambda(Lowering *lowering, const Recipe *recipe, Lambda lambda) {
  if (code_is_reachable(lowering)) write_body(lowering, recipe, lambda.function);
}

Binding *function_define(Lowering *lowering, Recipe recipe) {
  if (lowering->site.is_module_level) return function_define_closed(lowering, recipe);
  Term *group = build_term(code_builder(lowering), TERM_LAMBDAS, (Atoms){0});
  Binding *binding = add_lambda(lowering, group, &recipe);
  write_lambda(lowering, &recipe, group->lambdas.items[0]);
  return binding;
}

void function_define_group(Lowering *lowering, const TypedBinding *bindings, int count) {
  if (count == 0) return;
  Term *group = lowering->site.is_module_level ? NULL : build_term(code_builder(lowering), TERM_LAMBDAS, (Atoms){0});
  Recipe *recipes = NEW_ARRAY(lowering->arena, Recipe, count);
  for (int i = 0; i < count; i++) {
    recipes[i] = function_recipe(bindings[i].value, &bindings[i]);
    binding_define(lowering, bindings[i].pattern->variable.ident,
                   group ? add_lambda(lowering, group, &recipes[i]) : function_define_closed(lowering, recipes[i]));
  }
  for (int i = 0; group && i < count; i++) write_lambda(lowering, &recipes[i], group->lambdas.items[i]);
}

Atom function_unary(Lowering *lowering, BodyWriter *write_body, const void *data) {
  Recipe recipe = {.location = lowering->site.builder.location, .arity = 1, .write_body = write_body, .data = data};
  return binding_read(lowering, function_define(lowering, recipe));
}
