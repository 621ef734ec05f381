// Moves a value out of a mutable field that is sure to be overwritten before anyone looks, so that it can be unique.
//
//   let m = r.contents in                     let m = take r.contents in
//   let m2 = Map.add(k, v, m) in       ==>    let m2 = Map.add(k, v, m) in
//   r.contents <- m2                          r.contents <- m2
//
// Every path from the load must reach a store to that field of that block, with nothing on the way that may read such
// a field or leave the function. The load first sinks to its first use, past the reads of other references.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"

enum { MOST_STEPS = 2000 };

typedef struct Search {
  Arena *arena;
  Table global_of; // by variable: the global that it was read from
  const Term *load;
  Table declared, visited; // join points, each with the load whose search last came by
  int steps;
  bool is_built_on; // the value is passed on or matched, so owning it pays
} Search;

static bool is_same_block(const Search *search, Atom left, Atom right) {
  if (left.tag != ATOM_VAR || right.tag != ATOM_VAR) return false;
  const Global *global = table_get(&search->global_of, left.var);
  return left.var == right.var || (global && global == table_get(&search->global_of, right.var));
}

static bool uses_result(const Term *term, const Term *load) {
  FOR_EACH(Atom, operand, term->operands)
    if (atom_as_var(operand) == load->results.items[0]) return true;
  return false;
}

static bool overwrites(const Search *search, const Term *term) {
  const Term *load = search->load;
  return term_has_op(term, OP_STORE) && term->op.constructor == load->op.constructor &&
         term->op.field == load->op.field && is_same_block(search, term->operands.items[0], load->operands.items[0]);
}

static bool always_overwrites(Search *search, Term *term) {
  for (; ++search->steps < MOST_STEPS; term = term->next) {
    if (uses_result(term, search->load))
      search->is_built_on |= !term_has_op(term, OP_PRIMITIVE) && !term_has_op(term, OP_EXTERNAL);
    if (overwrites(search, term)) return true;
    if (term->tag == TERM_JOIN) {
      table_put(search->arena, &search->declared, term->join, search->load);
      continue;
    }
    if (term->tag == TERM_JUMP) {
      // In the next turn of an enclosing loop, the same variable may be another block.
      if (term->join->is_loop && table_get(&search->declared, term->join) != search->load) return false;
      if (table_get(&search->visited, term->join) == search->load) return true;
      table_put(search->arena, &search->visited, term->join, search->load);
      return always_overwrites(search, term->join->body);
    }
    if (term->tag == TERM_LET) {
      if (summary_may_read(op_summary(&term->op), &search->load->op)) return false;
      if (op_may_raise(&term->op) && !term->otherwise) return false;
    } else if (term->tag != TERM_MATCH) {
      return term->tag == TERM_UNREACHABLE;
    }
    for (int i = 0; i < term_branch_count(term); i++)
      if (!always_overwrites(search, *term_branch(term, i))) return false;
    if (term->tag == TERM_MATCH) return true;
  }
  return false;
}

// The last place to which the load can sink, within its run of lets.
static Term **sinking_place(Term *load) {
  Term **place = &load->next;
  for (int steps = 0; steps < MOST_STEPS && (*place)->tag == TERM_LET; steps++, place = &(*place)->next) {
    const Term *term = *place;
    if (term->otherwise || uses_result(term, load) || summary_may_overwrite(op_summary(&term->op), &load->op)) break;
  }
  return place;
}

static bool try_to_move(Search *search, Term **place) {
  Term *load = *place, **later = sinking_place(load);
  search->load = load;
  search->steps = 0;
  search->is_built_on = false;
  if (!always_overwrites(search, *later) || !search->is_built_on) return false;
  load->op.access = ACCESS_TAKE;
  if (later == &load->next) return false;
  *place = load->next;
  load->next = *later;
  *later = load;
  return true;
}

static void move_in(Search *search, Term **place) {
  for (Term *term; (term = *place);) {
    bool is_candidate = term_has_op(term, OP_LOAD) && term->op.access == ACCESS_DUP &&
                        kind_is_counted(term->results.items[0]->kind) && !term->results.items[0]->boxing;
    if (is_candidate && try_to_move(search, place)) continue;
    for (int i = 0; i < term_branch_count(term); i++) move_in(search, term_branch(term, i));
    place = &term->next;
  }
}

static void note_global(Term *term, void *state) {
  Search *search = state;
  if (term_has_op(term, OP_GET_GLOBAL))
    table_put(search->arena, &search->global_of, term->results.items[0], term->op.global);
}

void move_run(Program *program, const PassOptions *options) {
  (void)options;
  if (ir_uses_threads(program)) return;
  ir_summarize(program);
  FOR_EACH(Function *, function, program->functions) {
    Arena arena = {0};
    Search search = {.arena = &arena};
    term_walk(function->body, note_global, &search);
    move_in(&search, &function->body);
    arena_release(&arena);
  }
}
