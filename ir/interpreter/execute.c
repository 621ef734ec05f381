// Control: calls, returns, raises, jumps and matches. Frames lie on a stack of the interpreter's own, so a tail call
// replaces its caller and deep recursion takes no C stack.
//
// Each function below that moves control gives the term to run next, in the frame that is then on top; or NULL when
// control has come back to `base`, the frame from which C called.

#include "ir/interpreter/machine.h"
#include "ir/walk.h"
#include "runtime/exception.h"

typedef struct Run {
  Thread *thread;
  Machine *machine;
  const Frame *base;
} Run;

static Frame *push_frame(Thread *thread, const Function *function, intptr_t size) {
  Frame *frame = (Frame *)(thread->top ? (char *)(thread->top->slots + thread->top->size) : thread->stack);
  if ((char *)(frame->slots + size) > thread->stack_end) pc_fatal("stack overflow");
  *frame = (Frame){.caller = thread->top, .function = function, .size = size};
  return thread->top = frame;
}

static Frame *pop_frame(Thread *thread) {
  Frame *frame = thread->top;
  thread->top = frame->caller;
  return frame;
}

static inline void read_operands(const Run *run, const Term *term) {
  for (int i = 0; i < term->operands.count; i++)
    run->thread->values[i] = atom_value(run->machine, run->thread->top, &term->operands.items[i]);
}

static inline void bind(const Run *run, Vars vars, bool are_lent) {
  for (int i = 0; i < vars.count; i++) {
    const Var *var = vars.items[i];
    *slot_of(run->machine, run->thread->top, var) = run->thread->values[i];
    if (run->machine->audit && !are_lent && !var->is_borrowed)
      audit_acquire(run->machine->audit, var, run->thread->values[i]);
  }
}

// --- Calls

static const Term *call(const Run *run, const Function *function) {
  push_frame(run->thread, function, run->machine->by_id[function->id]);
  bind(run, function->parameters, false);
  return function->body;
}

static const Term *deliver_results(const Run *run);

static int arity_of(const Run *run, PcValue closure) {
  pc_check_live(closure, "application");
  if (pc_layout_of(closure)->form != PC_FORM_CLOSURE)
    interpreter_fault(run->thread, "application of a value that is no closure");
  return pc_block_of(closure)->spare;
}

// The values are a closure and `count` arguments.
static const Term *apply(const Run *run, int count) {
  PcValue *values = run->thread->values;
  int arity = arity_of(run, values[0]);
  if (count < arity) {
    for (int i = 1; i <= count; i++) values[0] = pc_partial(values[0], values[i]);
    return deliver_results(run);
  }
  if (count > arity) {
    Frame *waiting = push_frame(run->thread, NULL, count - arity);
    memcpy(waiting->slots, values + 1 + arity, sizeof *values * (size_t)waiting->size);
  }
  for (; pc_block_of(values[0])->layout == PC_LAYOUT_PARTIAL; arity++) {
    PcValue partial = values[0];
    memmove(values + 2, values + 1, sizeof *values * (size_t)arity);
    values[0] = pc_retain(pc_field(partial, 1));
    values[1] = pc_retain(pc_field(partial, 2));
    pc_drop(partial);
  }
  return call(run, (const Function *)pc_field(values[0], 0));
}

static const Term *start_call(const Run *run, const Term *term) {
  if (term->op.tag == OP_CALL) return call(run, term->op.function);
  const PcValue *values = run->thread->values;
  int count = term->operands.count - 1;
  if (!term->op.lends) return apply(run, count);
  if (arity_of(run, values[0]) == count && pc_block_of(values[0])->layout != PC_LAYOUT_PARTIAL) {
    const Function *lent = ((const Function *)pc_field(values[0], 0))->lent;
    if (lent) return call(run, lent);
  }
  for (int i = 0; i <= count; i++) pc_dup(values[i]);
  return apply(run, count);
}

// To the frame on top, which made the call.
static const Term *deliver_results(const Run *run) {
  Thread *thread = run->thread;
  if (thread->top == run->base) return NULL;
  if (thread->top->function) {
    bind(run, thread->top->term->results, false);
    return thread->top->term->next;
  }
  const Frame *waiting = pop_frame(thread);
  memcpy(thread->values + 1, waiting->slots, sizeof(PcValue) * (size_t)waiting->size);
  return apply(run, (int)waiting->size);
}

// To the nearest frame, from the one on top, whose operation has a handler. The exception is the first value.
static const Term *deliver_exception(const Run *run) {
  Thread *thread = run->thread;
  for (; thread->top != run->base; pop_frame(thread)) {
    const Frame *frame = thread->top;
    if (!frame->function) {
      for (intptr_t i = 0; i < frame->size; i++) pc_drop(frame->slots[i]);
    } else if (frame->term->otherwise) {
      Var *exception = frame->term->exception;
      bind(run, (Vars){&exception, 1, 1}, false);
      return frame->term->otherwise;
    }
  }
  thread->values[0] = pc_raise(thread->values[0]);
  return NULL;
}

// --- Terms

static const Term *run_let(const Run *run, const Term *term) {
  Thread *thread = run->thread;
  if (term->op.tag == OP_CALL || term->op.tag == OP_APPLY) return start_call(run, term);
  if (!operation_run(thread, term, term->op.token ? *slot_of(run->machine, thread->top, term->op.token) : 0)) {
    thread->values[0] = pc_take_pending();
    return deliver_exception(run);
  }
  bind(run, term->results, run->machine->audit && term_result_is_borrowed(term));
  return term->next;
}

// A type with a single block constructor does not look at the layout, as in generated code.
static bool arm_matches(const Run *run, const Arm *arm, PcValue value) {
  const Constructor *constructor = arm->constructor;
  if (!constructor) return value == PC_INT(arm->value.integer);
  if (!pc_is_block(value)) return false;
  return constructor->type->blocks.count == 1 || pc_block_of(value)->layout == run->machine->by_id[constructor->id];
}

static const Term *run_match(const Run *run, const Term *term) {
  Thread *thread = run->thread;
  PcValue value = thread->values[0];
  if (pc_is_block(value)) pc_check_live(value, "match");
  for (const Arm *arm = term->arms.items; arm < term->arms.items + term->arms.count; arm++) {
    if (!arm_matches(run, arm, value)) continue;
    if (!arm->constructor) return arm->body;
    check_block(thread, value, arm->constructor, "match");
    FOR_EACH(const Var *, field, arm->fields)
      if (field)
        *slot_of(run->machine, thread->top, field) = field_read(value, &arm->constructor->fields.items[field_index]);
    return arm->body;
  }
  if (!term->otherwise) interpreter_fault(thread, "no arm of this match fits");
  return term->otherwise;
}

static const Term *step(const Run *run, const Term *term) {
  Thread *thread = run->thread;
  thread->top->term = term;
  read_operands(run, term);
  if (run->machine->audit) audit_term(thread, term);
  switch (term->tag) {
  case TERM_LET: return run_let(run, term);
  case TERM_TAIL: pop_frame(thread); return start_call(run, term);
  case TERM_JOIN: return term->next;
  case TERM_JUMP: bind(run, term->join->parameters, false); return term->join->body;
  case TERM_MATCH: return run_match(run, term);
  case TERM_IF_UNIQUE: return pc_block_is_unique(thread->values[0]) ? term->next : term->otherwise;
  case TERM_RETURN: pop_frame(thread); return deliver_results(run);
  case TERM_RAISE: return deliver_exception(run);
  case TERM_LAMBDAS:
  case TERM_UNREACHABLE: break;
  }
  interpreter_fault(thread, "this term was said to be unreachable");
}

static PcValue finish(const Run *run, const Term *term) {
  while (term) term = step(run, term);
  return run->thread->values[0];
}

PcValue execute_main(Thread *thread) {
  Run run = {thread, thread->machine, thread->top};
  return finish(&run, call(&run, thread->machine->program->main));
}

PcValue execute_apply(Thread *thread, PcValue closure, PcValue argument) {
  Run run = {thread, thread->machine, thread->top};
  thread->values[0] = closure;
  thread->values[1] = argument;
  thread->callbacks++;
  PcValue result = finish(&run, apply(&run, 1));
  thread->callbacks--;
  return result;
}
