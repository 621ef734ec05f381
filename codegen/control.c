// Terms become basic blocks. A join point is a label with a phi for each parameter, and so is the start of a function
// that tail-calls itself.
//
// Inlining the runtime's fast paths is most of what LLVM has to chew on, so code that runs seldom calls them instead:
// code that runs once, like a program's top level outside its loops, and the drops that follow a raise. Callers are
// emitted before their callees, so that it is known by then which functions run once.

#include "codegen/body.h"

#include "codegen/data.h"
#include "codegen/debug.h"
#include "ir/build.h"
#include "ir/walk.h"

// LLVM's optimizations take more than linear time in the number of terms and of a match's arms, and its instruction
// selection in the length of a block. On a function that runs once and has no loop they are wasted anyway, which
// matters if it is long or there are many.
enum {
  MOST_TERMS = 12000,
  MOST_TERMS_RUN_ONCE = 100,
  MANY_FUNCTIONS = 500,
  MOST_ARMS = 2500,
  LONGEST_STRAIGHT_RUN = 64
};

typedef struct Target {
  Label label;
  Values phis;
  bool is_reached, is_reached_normally;
} Target;

// --- Variables

Value body_atom(Body *body, Atom atom) {
  if (atom.tag != ATOM_VAR) return data_constant(body->generator, atom);
  Slot *slot = slot_of(atom.var);
  if (slot->field && slot->stretch != body->stretch) {
    slot->stretch = body->stretch;
    body_bind(body, atom.var, emit_get_field(body->generator, slot->block, slot->field));
  }
  return slot->value;
}

Values body_atoms(Body *body, Atoms atoms) {
  Values values = {NEW_ARRAY(body->generator->arena, Value, atoms.count), atoms.count, atoms.count};
  FOR_EACH(Atom, atom, atoms) values.items[atom_index] = body_atom(body, atom);
  return values;
}

void body_bind(Body *body, const Var *var, Value value) {
  slot_of(var)->value = value;
  if (body->generator->options.readable && var->name && !LLVMIsConstant(value))
    LLVMSetValueName2(value, var->name->text, (size_t)var->name->length);
}

static void bind_all(Body *body, Vars vars, Values values) {
  FOR_EACH(const Var *, var, vars) body_bind(body, var, values.items[var_index]);
}

// --- Join points

void body_enter(Body *body, Label label) {
  begin_label(body->generator, label);
  body->stretch++;
}

static Target *new_target(Body *body, const char *name, Vars parameters) {
  Generator *generator = body->generator;
  Target *target = NEW(generator->arena, Target);
  target->label = new_label(generator, name);
  Label here = current_label(generator);
  LLVMPositionBuilderAtEnd(generator->builder, target->label);
  FOR_EACH(const Var *, parameter, parameters) {
    Value phi = LLVMBuildPhi(generator->builder, kind_type(generator, parameter->kind), "");
    VECTOR_PUSH(generator->arena, &target->phis, phi);
  }
  begin_label(generator, here);
  return target;
}

static void emit_jump(Body *body, Target *target, Values arguments) {
  Label here = current_label(body->generator);
  FOR_EACH(Value, phi, target->phis) LLVMAddIncoming(phi, &arguments.items[phi_index], &here, 1);
  LLVMBuildBr(body->generator->builder, target->label);
  target->is_reached = true;
  target->is_reached_normally |= !body->is_unwinding;
}

// Gives the join point's body, which is the next to emit, or NULL if nothing jumps there.
static const Term *emit_join(Body *body, const Term *term) {
  Join *join = term->join;
  Target *target = join->scratch = new_target(body, join->name ? join->name->text : "join", join->parameters);
  emit_term(body, term->next);
  body_enter(body, target->label);
  if (!target->is_reached) {
    LLVMDeleteBasicBlock(target->label);
    return NULL;
  }
  bind_all(body, join->parameters, target->phis);
  FOR_EACH(const Var *, parameter, join->parameters) slot_of(parameter)->may_be_caught = true;
  body->may_run_again |= join->is_loop;
  body->is_unwinding = !target->is_reached_normally && !join->is_loop;
  return join->body;
}

// --- Exceptions

static bool is_count_operation(const Term *term) { return term->tag == TERM_LET && term->op.tag >= OP_DUP; }

static void choose_inlining(Body *body) {
  body->generator->is_outlined = body->is_unoptimized || body->is_unwinding || !body->may_run_again;
}

// Whether a handler only drops what is live and raises the exception again, which can then stay pending all along.
static bool only_unwinds(const Term *handler, const Var *exception) {
  while (is_count_operation(handler)) handler = handler->next;
  return handler->tag == TERM_RAISE && atom_as_var(handler->operands.items[0]) == exception && exception->uses == 1;
}

static void emit_handler(Body *body, const Term *let) {
  Generator *generator = body->generator;
  bool was_unwinding = body->is_unwinding;
  body->is_unwinding = true;
  bool is_call = let->op.tag == OP_CALL || let->op.tag == OP_APPLY;
  debug_trace(generator, is_call ? "pc_trace_call" : "pc_trace_raise", let->location);
  if (!let->otherwise) {
    emit_return_raised(generator, body->signature);
  } else {
    generator->is_outlined = body->is_unoptimized;
    bool stays_pending = only_unwinds(let->otherwise, let->exception);
    if (!stays_pending)
      body_bind(body, let->exception, emit_c_call(generator, "pc_take_pending", generator->word, (Values){0}));
    slot_of(let->exception)->may_be_caught = true;
    emit_term(body, let->otherwise);
  }
  body->is_unwinding = was_unwinding;
}

static void emit_raise_check(Body *body, const Term *let, Value signal) {
  Generator *generator = body->generator;
  bool can_share = !let->otherwise && !generator->debug, is_shared = can_share && body->propagate;
  Label returned = new_label(generator, "returned"),
        raised = is_shared ? body->propagate : new_label(generator, "raised");
  emit_branch(generator, emit_is_nonzero(generator, signal), ODDS_ALMOST_SURE, returned, raised);
  if (can_share) body->propagate = raised;
  if (!is_shared) {
    body_enter(body, raised);
    emit_handler(body, let);
  }
  body_enter(body, returned);
}

static void emit_raise(Body *body, const Term *term) {
  Generator *generator = body->generator;
  Value exception = body_atom(body, term->operands.items[0]);
  generator->is_outlined = body->is_unoptimized;
  if (exception) {
    RUNTIME_CALL(generator, "pc_set_pending", nothing, exception);
    const Var *var = atom_as_var(term->operands.items[0]);
    debug_trace(generator, var && slot_of(var)->may_be_caught ? "pc_trace_reraise" : "pc_trace_raise", term->location);
  }
  emit_return_raised(generator, body->signature);
}

// --- Terms

static void emit_let(Body *body, const Term *term) {
  Outcome outcome = emit_operation(body, term);
  bind_all(body, term->results, outcome.results);
  if (outcome.signal) emit_raise_check(body, term, outcome.signal);
}

static void emit_tail_call(Body *body, const Term *term) {
  Generator *generator = body->generator;
  const Function *callee = term->op.tag == OP_CALL ? term->op.function : NULL;
  if (callee == body->function) {
    emit_jump(body, body->restart, body_atoms(body, term->operands));
    return;
  }
  Signature signature;
  Value call = emit_program_call(body, term, &signature);
  bool is_on_cycle = tail_call_is_on_cycle(&generator->cycles, body->function, callee);
  emit_return_call(generator, body->signature, &signature, call, is_on_cycle);
}

static void emit_if_unique(Body *body, const Term *term) {
  Generator *generator = body->generator;
  Value is_unique = RUNTIME_CALL(generator, "pc_block_is_unique", truth, body_atom(body, term->operands.items[0]));
  Label unique = new_label(generator, "unique"), shared = new_label(generator, "shared");
  emit_branch(generator, is_unique, ODDS_LIKELY, unique, shared);
  body_enter(body, unique);
  emit_term(body, term->next);
  body_enter(body, shared);
  emit_term(body, term->otherwise);
}

// Gives the term that comes next, if there is one.
static const Term *emit_step(Body *body, const Term *term) {
  Generator *generator = body->generator;
  switch (term->tag) {
  case TERM_LET: emit_let(body, term); return term->next;
  case TERM_JOIN: return emit_join(body, term);
  case TERM_TAIL: emit_tail_call(body, term); break;
  case TERM_JUMP: emit_jump(body, term->join->scratch, body_atoms(body, term->operands)); break;
  case TERM_MATCH: emit_match(body, term); break;
  case TERM_IF_UNIQUE: emit_if_unique(body, term); break;
  case TERM_RETURN: emit_return(generator, body->signature, body_atoms(body, term->operands)); break;
  case TERM_RAISE: emit_raise(body, term); break;
  case TERM_LAMBDAS: // none is left in counted IR
  case TERM_UNREACHABLE: LLVMBuildUnreachable(generator->builder); break;
  }
  return NULL;
}

void emit_term(Body *body, const Term *term) {
  Generator *generator = body->generator;
  bool could_run_again = body->may_run_again, was_unwinding = body->is_unwinding, had_recursed = body->has_recursed;
  for (int length = 1; term; term = emit_step(body, term), length++) {
    body->is_unwinding &= is_count_operation(term) || term->tag == TERM_JUMP || term->tag == TERM_RAISE;
    choose_inlining(body);
    debug_set_location(generator, term->location);
    if (length % LONGEST_STRAIGHT_RUN) continue;
    Label rest = new_label(generator, "rest");
    LLVMBuildBr(generator->builder, rest);
    begin_label(generator, rest);
  }
  body->may_run_again = could_run_again;
  body->has_recursed = had_recursed;
  body->is_unwinding = was_unwinding;
}

// --- Functions

typedef struct Shape {
  const Function *function;
  int size;
  bool has_loop, has_wide_match, restarts;
} Shape;

static void measure(Term *term, void *state) {
  Shape *shape = state;
  shape->size++;
  shape->has_loop |= term->tag == TERM_JOIN && term->join->is_loop;
  shape->has_wide_match |= term->tag == TERM_MATCH && term->arms.count > MOST_ARMS;
  shape->restarts |= term->tag == TERM_TAIL && term->op.tag == OP_CALL && term->op.function == shape->function;
}

static void define_function(Generator *generator, Function *function, bool is_recursive) {
  const Routine *routine = routine_of(generator, function);
  Body body = {.generator = generator, .function = function, .signature = &routine->signature, .stretch = 1};
  body.may_run_again = routine->may_run_again || is_recursive || function->is_entry;
  body.may_run_again |= function->is_kept || function->inline_hint == INLINE_NEVER; // someone wants to see its code
  Shape shape = {.function = function};
  term_walk(function->body, measure, &shape);
  int limit_if_run_once = generator->program->functions.count > MANY_FUNCTIONS ? 0 : MOST_TERMS_RUN_ONCE;
  body.is_unoptimized =
      shape.has_wide_match || shape.size > (body.may_run_again || shape.has_loop ? MOST_TERMS : limit_if_run_once);
  if (body.is_unoptimized) {
    add_attribute(generator, routine->value, "optnone");
    add_attribute(generator, routine->value, "noinline");
  }

  Arena slots = {0};
  ir_count_local_uses(function);
  slots_plan(&slots, function);
  begin_function(generator, routine->value);
  debug_begin_function(generator, function);
  Values parameters = convention_parameters(generator, body.signature, function->parameters);
  if (shape.restarts) {
    body.restart = new_target(&body, "restart", function->parameters);
    emit_jump(&body, body.restart, parameters);
    body_enter(&body, body.restart->label);
    parameters = body.restart->phis;
  }
  bind_all(&body, function->parameters, parameters);
  emit_term(&body, function->body);
  arena_release(&slots);
}

void body_define_all(Generator *generator) {
  Components components = ir_call_components(generator->program, generator->arena);
  while (components.count) {
    Component component = VECTOR_POP(&components);
    FOR_EACH(Function *, function, component.functions) define_function(generator, function, component.is_cycle);
  }
}
