// Checks of the whole heap. With --check-garbage-free, the theorem of Perceus is tested before every allocation:
//
//   - Every block is a token, or is reachable from a global or a live variable. A variable is live if the rest of its
//     function may really use it: a count operation on it is no use.
//   - Every count is the number of references from blocks, from globals, and owned by variables.
//
// Each test takes time in proportion to the heap, so this is for small programs.

#include "ir/build.h"
#include "ir/interpreter/machine.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "runtime/release.h"

struct Audit {
  Arena *arena;
  Table owned; // by block: how many references variables own
  Table live;  // by term: the Vars that are live after it
};

Audit *audit_create(Arena *arena) {
  Audit *audit = NEW(arena, Audit);
  audit->arena = arena;
  return audit;
}

static intptr_t tally_of(const Table *tally, PcValue block) { return (intptr_t)table_get(tally, (const void *)block); }

static void tally(Arena *arena, Table *table, PcValue value, intptr_t change) {
  if (value && pc_is_block(value))
    table_put(arena, table, (const void *)value, (const void *)(tally_of(table, value) + change));
}

// --- Live variables

typedef struct Search {
  Arena arena;
  Table bound; // variables and join points, in the body being searched
  Table found; // those from outside
  Vars live;
  VECTOR(const Join *) targets;
} Search;

static bool is_new_and_outer(Search *search, const void *local) {
  if (table_get(&search->bound, local) || table_get(&search->found, local)) return false;
  table_put(&search->arena, &search->found, local, local);
  return true;
}

static void note_binder(Var *var, void *state) {
  Search *search = state;
  table_put(&search->arena, &search->bound, var, var);
}

static void note_use(Var *var, void *state) {
  Search *search = state;
  if (is_new_and_outer(search, var)) VECTOR_PUSH(&search->arena, &search->live, var);
}

static bool only_counts(const Term *term) {
  if (term->tag != TERM_LET) return term->tag == TERM_IF_UNIQUE;
  return term->op.tag >= OP_DUP && atom_kind(term->operands.items[0]) != KIND_TOKEN;
}

static void search_term(Term *term, void *state) {
  Search *search = state;
  if (!only_counts(term)) term_each_use(term, note_use, search);
  term_each_binder(term, note_binder, search);
  if (term->tag == TERM_JOIN) table_put(&search->arena, &search->bound, term->join, term->join);
  if (term->tag == TERM_JUMP && is_new_and_outer(search, term->join))
    VECTOR_PUSH(&search->arena, &search->targets, term->join);
}

static const Vars *live_after(Audit *audit, const Term *term) {
  Vars *live = table_get(&audit->live, term);
  if (live) return live;
  Search search = {0};
  term_each_binder(term, note_binder, &search);
  term_walk(term->next, search_term, &search);
  term_walk(term->otherwise, search_term, &search);
  FOR_EACH(const Join *, target, search.targets) {
    search.bound = (Table){0};
    FOR_EACH(Var *, parameter, target->parameters) note_binder(parameter, &search);
    term_walk(target->body, search_term, &search);
  }
  live = NEW(audit->arena, Vars);
  FOR_EACH(Var *, var, search.live) VECTOR_PUSH(audit->arena, live, var);
  table_put(audit->arena, &audit->live, term, live);
  arena_release(&search.arena);
  return live;
}

// --- The heap

typedef struct Census {
  Thread *thread;
  Arena arena;
  Table reached, references; // by block
  VECTOR(PcValue) unscanned;
  int64_t leaks;
} Census;

static void reach(Census *census, PcValue value, Kind kind) {
  if (!value || !pc_is_block(value) || (!kind_is_counted(kind) && kind != KIND_TOKEN)) return;
  pc_check_live(value, "later use");
  if (tally_of(&census->reached, value) || pc_count_of(value) == 0) return;
  tally(&census->arena, &census->reached, value, 1);
  if (kind != KIND_TOKEN) VECTOR_PUSH(&census->arena, &census->unscanned, value);
}

static void refer(Census *census, PcValue value) {
  tally(&census->arena, &census->references, value, 1);
  reach(census, value, KIND_VALUE);
}

static void reach_from_frame(Census *census, Frame *frame) {
  const Machine *machine = census->thread->machine;
  if (!frame->function) {
    for (intptr_t i = 0; i < frame->size; i++) refer(census, frame->slots[i]);
    return;
  }
  const Vars *live = live_after(machine->audit, frame->term);
  FOR_EACH(const Var *, var, *live) reach(census, *slot_of(machine, frame, var), var->kind);
}

static void judge(void *context, PcValue block) {
  Census *census = context;
  if (!tally_of(&census->reached, block))
    interpreter_fault(census->thread, "garbage: a block of %ld word(s) is alive, but no live variable reaches it",
                      pc_block_words(block));
  intptr_t references = tally_of(&census->references, block) + tally_of(&census->thread->machine->audit->owned, block);
  if (references != pc_count_of(block))
    interpreter_fault(census->thread, "wrong count: a block has the count %d, but %ld reference(s)", pc_count_of(block),
                      references);
}

static void take_census(Thread *thread, const Term *term) {
  const Machine *machine = thread->machine;
  Census census = {.thread = thread};
  FOR_EACH(Atom, operand, term->operands) reach(&census, thread->values[operand_index], atom_kind(operand));
  for (Frame *frame = thread->top; frame; frame = frame->caller) reach_from_frame(&census, frame);
  FOR_EACH(const Global *, global, machine->program->globals)
    if (kind_is_counted(global->kind)) refer(&census, machine->by_id[global->id]);
  while (census.unscanned.count) {
    PcRange fields = pc_counted_words(VECTOR_POP(&census.unscanned));
    for (const PcValue *field = fields.begin; field < fields.end; field++) refer(&census, *field);
  }
  pc_visit_live_blocks(judge, &census);
  arena_release(&census.arena);
}

// --- Following the program

static void change_owned(Audit *audit, Kind kind, PcValue value, int change) {
  if (kind_is_counted(kind) || kind == KIND_TOKEN) tally(audit->arena, &audit->owned, value, change);
}

void audit_acquire(Audit *audit, const Var *var, PcValue value) { change_owned(audit, var->kind, value, 1); }

static void follow_count_op(Audit *audit, const Op *op, PcValue block) {
  if (op->tag == OP_DUP) change_owned(audit, KIND_VALUE, block, 1);
  if (op->tag != OP_ADDRESS && (op->tag != OP_FREE || !op->constructor)) return;
  PcRange fields = pc_counted_words(block);
  for (const PcValue *field = fields.begin; field < fields.end; field++) change_owned(audit, KIND_VALUE, *field, 1);
}

// What C code holds during a callback is out of sight, so no census is taken then.
void audit_term(Thread *thread, const Term *term) {
  Audit *audit = thread->machine->audit;
  if (term->tag == TERM_LET || term->tag == TERM_TAIL) {
    const Op *op = &term->op;
    PcValue token = op->token ? *slot_of(thread->machine, thread->top, op->token) : 0;
    bool allocates = op->tag != OP_CALL && !token && op_summary(op).effects & EFFECT_ALLOCATES;
    if (allocates && !thread->callbacks) take_census(thread, term);
    change_owned(audit, KIND_TOKEN, token, -1);
    follow_count_op(audit, op, thread->values[0]);
  }
  FOR_EACH(Atom, operand, term->operands)
    if (term_consumes(term, operand_index)) change_owned(audit, atom_kind(operand), thread->values[operand_index], -1);
}

// --- Leaks

static void tally_fields(void *context, PcValue block) {
  Census *census = context;
  PcRange fields = pc_counted_words(block);
  for (const PcValue *field = fields.begin; field < fields.end; field++)
    tally(&census->arena, &census->references, *field, 1);
}

// A shared block's count is negated.
static void note_leak(void *context, PcValue block) {
  Census *census = context;
  int64_t count = pc_count_of(block);
  census->leaks += (count < 0 ? -count : count) > tally_of(&census->references, block);
}

int64_t audit_count_leaks(void) {
  Census census = {0};
  pc_visit_live_blocks(tally_fields, &census);
  pc_visit_live_blocks(note_leak, &census);
  arena_release(&census.arena);
  return census.leaks;
}
