// The check of [@@in_place]. The program goes through the passes of -O2 up to `reuse`, whatever the user's options,
// with the marked functions kept. In such a function and in all that it calls, every allocation must then have a token
// on every path, from a block that `sharing` finds unique, and every closure that is applied must be known or an
// argument.
//
// Inlining hides which call brought an allocation in, so the calls of the source are recorded beforehand.

#include "ir/build.h"
#include "ir/walk.h"
#include "passes/explain/allocation.h"
#include "passes/explain/explain.h"
#include "passes/explain/sharing.h"
#include "support/diagnostic.h"

typedef struct Reference {
  Location location;
  const Function *function;
} Reference;
typedef VECTOR(Reference) References;

typedef struct Promise {
  Program *program;
  Arena *arena;
  Table references; // by function: the calls and closures in its source
  References *recording;
  Function *function;
  Sharing sharing;
} Promise;

static void record_references(Term *term, void *state) {
  Promise *promise = state;
  const Function *function = term_has_op(term, OP_CALL)        ? term->op.function
                             : term_has_op(term, OP_CONSTRUCT) ? term->op.constructor->entry
                                                               : NULL;
  if (function) VECTOR_PUSH(promise->arena, promise->recording, (Reference){term->location, function});
  FOR_EACH(Atom, operand, term->operands)
    if (operand.tag == ATOM_STATIC && operand.data->tag == STATIC_BLOCK && operand.data->constructor->entry)
      VECTOR_PUSH(promise->arena, promise->recording, (Reference){term->location, operand.data->constructor->entry});
}

static bool lies_in(Location inner, Location outer) {
  return inner.source == outer.source && inner.start >= outer.start && inner.end <= outer.end;
}

// The first reference, from the function or from one defined inside it, through which the target is reached.
static const Reference *find_reference(const Promise *promise, Table *seen, const Function *function, Location target) {
  if (table_get(seen, function)) return NULL;
  table_put(promise->arena, seen, function, function);
  const References *references = table_get(&promise->references, function);
  for (int i = 0; i < references->count; i++) {
    const Reference *reference = &references->items[i];
    if (lies_in(target, reference->function->location)) return reference;
    const Reference *further = find_reference(promise, seen, reference->function, target);
    if (further) return lies_in(further->location, promise->function->location) ? further : reference;
  }
  return NULL;
}

static _Noreturn void report_broken(const Promise *promise, Location culprit, const char *reason) {
  const Function *function = promise->function;
  Location location = culprit;
  if (!lies_in(culprit, function->location)) {
    const Reference *reference = find_reference(promise, &(Table){0}, function, culprit);
    location = reference ? reference->location : function->location;
    reason = arena_format(promise->arena, "%s leads to %s, where\n       %s", reference ? "this call" : "it",
                          allocation_name_line(promise->arena, culprit, location), reason);
  }
  report_error(promise->program->context, location, "%s is marked [@@in_place], but %s.", function->name->text, reason);
}

static const char *describe_cause(Arena *arena, const SharingCause *cause) {
  switch (cause->kind) {
  case SHARING_COPIED:
    return cause->var->name ? arena_format(arena, "`%s` gets a second reference", cause->var->name->text)
                            : "a value gets a second reference";
  case SHARING_CONSTANT: return "a constant is never unique";
  case SHARING_RETURNED: return "a value from an array, an exception or a function argument may be shared";
  case SHARING_GLOBAL: break;
  }
  return "a value from outside the function is shared";
}

static void check_allocation(const Promise *promise, const Allocation *allocation) {
  Arena *arena = promise->arena;
  const Term *term = allocation->step->term;
  const char *subject = allocation_describe(arena, term);
  if (allocation->sources.drops.count == 0 || allocation->sources.may_be_missing)
    report_broken(promise, term->location,
                  arena_format(arena, "%s %s", subject, allocation_verdict(arena, allocation)));
  FOR_EACH(const PathStep *, drop, allocation->sources.drops) {
    const SharingCause *cause = sharing_cause(&promise->sharing, drop->term->operands.items[0].var);
    if (cause)
      report_broken(promise, cause->location,
                    arena_format(arena, "%s,\n       so %s on %s may have nothing to reuse",
                                 describe_cause(arena, cause), subject,
                                 allocation_name_line(arena, term->location, promise->function->location)));
  }
}

static void check_application(Term *term, void *state) {
  const Promise *promise = state;
  const Var *closure = term_has_op(term, OP_APPLY) ? atom_as_var(term->operands.items[0]) : NULL;
  const SharingCause *cause = closure ? sharing_cause(&promise->sharing, closure) : NULL;
  if (cause && cause->kind == SHARING_GLOBAL)
    report_broken(promise, term->location, "a function that is not known is called, and may allocate");
}

void explain_check_promises(Program *program) {
  Promise promise = {.program = program, .arena = program->arena};
  const PassOptions options = {.optimize = true, .keep_promises = true};
  allocation_run_passes(program, "closure", &options);
  FOR_EACH(Function *, function, program->functions) {
    promise.recording = NEW(promise.arena, References);
    table_put(promise.arena, &promise.references, function, promise.recording);
    term_walk(function->body, record_references, &promise);
  }
  allocation_run_passes(program, "reuse", &options);
  FOR_EACH(Function *, function, program->functions) {
    if (!function->is_kept) continue;
    promise.function = function;
    promise.sharing = sharing_infer(promise.arena, function);
    FOR_EACH(Function *, reached, promise.sharing.functions) {
      Allocations allocations = allocations_of(promise.arena, reached);
      FOR_EACH(Allocation, allocation, allocations) check_allocation(&promise, &allocation);
      term_walk(reached->body, check_application, &promise);
    }
  }
}
