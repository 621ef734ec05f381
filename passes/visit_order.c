// Visits the fields of a block from first to last, where no one can observe the order.
//
//   Node(l, r) -> let b = size(r) in let a = size(l) in   ==>   Node(l, r) -> let a = size(l) in let b = size(r) in
//
// OCaml evaluates operands from right to left, so a tree lies in memory as: right subtree, left subtree, node. A walk
// that takes the left one first then moves through memory in one direction, which the processor prefetches.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"

// A field of an arm, or a parameter of the join point that the arms of an or-pattern share.
typedef struct Place {
  const Vars *among;
  int position;
} Place;

typedef struct Orderer {
  Arena *arena;
  Table places; // by variable
} Orderer;

static void note_places(Orderer *orderer, const Vars *vars) {
  FOR_EACH(Var *, var, *vars)
    if (var && kind_is_counted(var->kind))
      table_put(orderer->arena, &orderer->places, var,
                arena_copy(orderer->arena, &(Place){vars, var_index}, sizeof(Place)));
}

static const Place *visited_place(const Orderer *orderer, const Term *call) {
  if (call->tag != TERM_LET || call->op.tag != OP_CALL || call->otherwise) return NULL;
  if (op_summary(&call->op).effects & EFFECT_ALLOCATES) return NULL; // its order decides where its blocks lie
  FOR_EACH(Atom, operand, call->operands)
    if (operand.tag == ATOM_VAR && table_get(&orderer->places, operand.var))
      return table_get(&orderer->places, operand.var);
  return NULL;
}

static bool should_swap(const Orderer *orderer, const Term *first, const Term *second) {
  const Place *earlier = visited_place(orderer, first), *later = earlier ? visited_place(orderer, second) : NULL;
  if (!later || later->among != earlier->among || later->position >= earlier->position) return false;
  FOR_EACH(Atom, operand, second->operands)
    FOR_EACH(const Var *, result, first->results)
      if (atom_as_var(operand) == result) return false;
  return !summaries_conflict(op_summary(&first->op), op_summary(&second->op));
}

static void visit(Term *term, void *state) {
  Orderer *orderer = state;
  if (term->tag == TERM_JOIN) note_places(orderer, &term->join->parameters);
  for (int i = 0; term->tag == TERM_MATCH && i < term->arms.count; i++)
    note_places(orderer, &term->arms.items[i].fields);
  Term *second = term->next;
  if (!should_swap(orderer, term, second)) return;
  Term first = *term;
  *term = *second;
  *second = first;
  second->next = term->next;
  term->next = second;
}

void visit_order_run(Program *program, const PassOptions *options) {
  (void)options;
  Arena arena = {0};
  Orderer orderer = {.arena = &arena};
  ir_summarize(program);
  FOR_EACH(Function *, function, program->functions) term_walk(function->body, visit, &orderer);
  arena_release(&arena);
}
