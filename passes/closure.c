// Closure conversion, by lambda lifting. It comes first, so that every later pass sees closed functions, and sees a
// closure as one more constructor that it may know.
//
//   let rec add(x) = x + n in              fun add(x, n) = x + n
//   g(add); add(1)                  ==>    fun add.entry(self, x) = match self with add.closure(n) -> add(x, n)
//                                          let add = add.closure(n) in g(add); add(1, n)
//
// A known call passes the free variables as arguments, and a closure is built only if the function is used as a value.
// The functions of one `let rec` all get the same free variables, and no closure holds another of the group, so they
// form no cycle: a function that uses itself as a value is passed its own closure, and it builds a sibling's anew.

#include "ir/build.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/realtime.h"

typedef struct Group {
  Lambdas lambdas;
  Vars captured;
} Group;

// What is known of a variable of the original program.
typedef struct Binding {
  Atom current;    // what stands for it in the function being converted
  bool is_at_hand; // false for a sibling's closure, which has to be built
  // For a local function:
  Function *function;
  const Group *group;
  int arity;
  bool takes_itself;
  const Constructor *closure;
} Binding;

typedef struct Converter {
  Program *program;
  Arena *arena;
  Table bindings;
  Table used_as_value;
} Converter;

static Binding *binding_of(const Converter *converter, const Var *var) { return table_get(&converter->bindings, var); }

static void bind(Var *var, void *state) {
  Converter *converter = state;
  Binding *binding = NEW(converter->arena, Binding);
  *binding = (Binding){.current = atom_var(var), .is_at_hand = true};
  table_put(converter->arena, &converter->bindings, var, binding);
}

// --- Uses as a value

typedef struct ValueUses {
  Converter *converter;
  Table arities; // by the variable of a local function, plus one
  Table inside;  // the local functions whose body is being walked
} ValueUses;

enum { USED_OUTSIDE = 1, USED_INSIDE = 2 };

static void find_value_uses(ValueUses *uses, Term *term) {
  Converter *converter = uses->converter;
  for (; term; term = term->next) {
    FOR_EACH(Atom, operand, term->operands) {
      intptr_t arity = operand.tag == ATOM_VAR ? (intptr_t)table_get(&uses->arities, operand.var) : 0;
      if (!arity || (operand_index == 0 && term_has_op(term, OP_APPLY) && term->operands.count >= arity)) continue;
      intptr_t known = (intptr_t)table_get(&converter->used_as_value, operand.var);
      known |= table_get(&uses->inside, operand.var) ? USED_INSIDE : USED_OUTSIDE;
      table_put(converter->arena, &converter->used_as_value, operand.var, (void *)known);
    }
    if (term->tag == TERM_LAMBDAS)
      FOR_EACH(Lambda, lambda, term->lambdas)
        table_put(converter->arena, &uses->arities, lambda.var,
                  (void *)(intptr_t)(lambda.function->parameters.count + 1));
    for (int i = 0; i < term_branch_count(term); i++) {
      const Var *owner = term->tag == TERM_LAMBDAS ? term->lambdas.items[i].var : NULL;
      if (owner) table_put(converter->arena, &uses->inside, owner, owner);
      find_value_uses(uses, *term_branch(term, i));
      if (owner) table_put(converter->arena, &uses->inside, owner, NULL);
    }
  }
}

// --- Free variables

typedef struct Capture {
  Converter *converter;
  Table seen;
  Vars captured;
} Capture;

static bool is_known_call(const Converter *converter, const Term *term) {
  const Var *callee = term_has_op(term, OP_APPLY) ? atom_as_var(term->operands.items[0]) : NULL;
  const Binding *binding = callee ? binding_of(converter, callee) : NULL;
  return binding && binding->function && term->operands.count > binding->arity;
}

static void capture_all(Capture *capture, Vars vars);

// Only variables from outside the group have a binding yet.
static void capture_var(Capture *capture, Var *var) {
  const Binding *binding = binding_of(capture->converter, var);
  if (!binding || binding->current.tag != ATOM_VAR || table_get(&capture->seen, var)) return;
  table_put(capture->converter->arena, &capture->seen, var, var);
  if (binding->is_at_hand)
    VECTOR_PUSH(capture->converter->arena, &capture->captured, var);
  else
    capture_all(capture, binding->group->captured);
}

static void capture_all(Capture *capture, Vars vars) {
  FOR_EACH(Var *, var, vars) capture_var(capture, var);
}

static void capture_operands(Term *term, void *state) {
  Capture *capture = state;
  FOR_EACH(Atom, operand, term->operands) {
    if (operand.tag != ATOM_VAR) continue;
    const Binding *callee = operand_index == 0 && is_known_call(capture->converter, term)
                                ? binding_of(capture->converter, operand.var)
                                : NULL;
    if (callee) capture_all(capture, callee->group->captured);
    if (!callee || callee->takes_itself) capture_var(capture, operand.var);
  }
}

// --- Conversion

static void push_vars(Converter *converter, Builder *out, Atoms *atoms, Vars vars);

static Atom build_closure(Converter *converter, Builder *out, const Binding *binding) {
  Atoms fields = {0};
  push_vars(converter, out, &fields, binding->group->captured);
  return build_construct(out, binding->closure, fields);
}

static Atom convert_atom(Converter *converter, Builder *out, Atom atom) {
  if (atom.tag != ATOM_VAR) return atom;
  const Binding *binding = binding_of(converter, atom.var);
  return binding->is_at_hand ? binding->current : build_closure(converter, out, binding);
}

static void push_vars(Converter *converter, Builder *out, Atoms *atoms, Vars vars) {
  FOR_EACH(Var *, var, vars) {
    Atom atom = convert_atom(converter, out, atom_var(var));
    VECTOR_PUSH(converter->program->arena, atoms, atom);
  }
}

static void convert_term(Converter *converter, Term **place);

static void add_parameter(Program *program, Function *function, const Var *original) {
  VECTOR_PUSH(program->arena, &function->parameters, ir_var_like(program, original));
}

// The parameters become: the function's own, the captured variables, and its closure if it takes that.
static void lift(Converter *converter, const Group *group, Lambda lambda) {
  Program *program = converter->program;
  Binding *binding = binding_of(converter, lambda.var);
  Function *function = lambda.function;
  intptr_t value_uses = (intptr_t)table_get(&converter->used_as_value, lambda.var);
  *binding = (Binding){binding->current, false, function, group, function->parameters.count, false, NULL};
  ir_add_function(program, function);
  FOR_EACH(Var *, var, group->captured) add_parameter(program, function, var);
  if (!value_uses) return;
  if (!group->captured.count) {
    binding->current = ir_function_value(program, function);
    binding->is_at_hand = true;
    return;
  }
  binding->closure = ir_closure(program, function, group->captured.count);
  binding->takes_itself = value_uses & USED_INSIDE;
  if (!binding->takes_itself) return;
  add_parameter(program, function, lambda.var);
  Function *entry = binding->closure->entry;
  VECTOR_PUSH(program->arena, &entry->body->arms.items[0].body->operands, atom_var(entry->parameters.items[0]));
}

// Converts a lifted body, in which the parameters stand for the variables that it captured.
static void convert_lifted(Converter *converter, const Group *group, Lambda lambda) {
  const Binding *own = binding_of(converter, lambda.var);
  int count = group->captured.count + own->takes_itself;
  Binding *saved = NEW_ARRAY(converter->arena, Binding, count);
  for (int i = 0; i < count; i++) {
    Binding *binding = binding_of(converter, i < group->captured.count ? group->captured.items[i] : lambda.var);
    saved[i] = *binding;
    binding->current = atom_var(lambda.function->parameters.items[own->arity + i]);
    binding->is_at_hand = true;
  }
  convert_term(converter, &lambda.function->body);
  for (int i = 0; i < count; i++)
    *binding_of(converter, i < group->captured.count ? group->captured.items[i] : lambda.var) = saved[i];
}

static void convert_lambdas(Converter *converter, Builder *out, Term *term) {
  Capture capture = {.converter = converter};
  FOR_EACH(Lambda, lambda, term->lambdas) term_walk(lambda.function->body, capture_operands, &capture);
  Group *group = NEW(converter->arena, Group);
  *group = (Group){term->lambdas, capture.captured};
  term_each_binder(term, bind, converter);
  FOR_EACH(Lambda, lambda, term->lambdas) lift(converter, group, lambda);
  FOR_EACH(Lambda, lambda, term->lambdas) convert_lifted(converter, group, lambda);
  FOR_EACH(Lambda, lambda, term->lambdas) {
    Binding *binding = binding_of(converter, lambda.var);
    if (!binding->closure) continue;
    binding->current = build_closure(converter, out, binding);
    binding->current.var->name = lambda.var->name;
    binding->is_at_hand = true;
  }
}

// Makes the call direct. Arguments beyond the arity stay in `term`, applied to the result.
static void convert_known_call(Converter *converter, Builder *out, Term *term) {
  Program *program = converter->program;
  Atom closure = term->operands.items[0];
  const Binding *callee = binding_of(converter, closure.var);
  for (int i = 1; i < term->operands.count; i++)
    term->operands.items[i] = convert_atom(converter, out, term->operands.items[i]);
  Atoms arguments = atoms_copy(program, term->operands.items + 1, callee->arity);
  push_vars(converter, out, &arguments, callee->group->captured);
  if (callee->takes_itself) push_vars(converter, out, &arguments, (Vars){&closure.var, 1, 1});
  ir_make_call_direct(out, term, callee->function, arguments, callee->arity);
}

static void convert_term(Converter *converter, Term **place) {
  Builder out = {converter->program, place, {0}};
  for (Term *term = *place; term; term = term->next) {
    out.location = term->location;
    if (term->tag == TERM_LAMBDAS) {
      convert_lambdas(converter, &out, term);
      continue;
    }
    term_each_binder(term, bind, converter);
    for (int i = 0; i < term_branch_count(term); i++) convert_term(converter, term_branch(term, i));
    if (is_known_call(converter, term))
      convert_known_call(converter, &out, term);
    else
      for (int i = 0; i < term->operands.count; i++)
        term->operands.items[i] = convert_atom(converter, &out, term->operands.items[i]);
    build_append(&out, term);
  }
}

void closure_run(Program *program, const PassOptions *options) {
  for (int i = 0, count = program->functions.count; i < count; i++) {
    Function *function = program->functions.items[i];
    function->is_kept =
        options->keep_user_functions && !function->is_library && !function->is_entry && function->parameters.count;
    Arena arena = {0};
    Converter converter = {.program = program, .arena = &arena};
    find_value_uses(&(ValueUses){.converter = &converter}, function->body);
    FOR_EACH(Var *, parameter, function->parameters) bind(parameter, &converter);
    convert_term(&converter, &function->body);
    arena_release(&arena);
  }
  FOR_EACH(Function *, function, program->functions)
    function->is_kept |= options->keep_promises && function->promises_in_place;
  realtime_check(program);
  ir_remove_unreachable(program);
}
