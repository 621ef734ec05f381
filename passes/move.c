// Moves a value out of a mutable place that is sure to be overwritten before anyone looks, so that it can be unique.
//
//   let m = r.contents in                     let m = take r.contents in
//   let m2 = Map.add(k, v, m) in       ==>    let m2 = Map.add(k, v, m) in
//   r.contents <- m2                          r.contents <- m2
//
// A place is a field or an array's element. Every path from the load must reach a store to that very place, with
// nothing on the way that may read such a place or leave the function. The load first sinks to its first use, past the
// reads of other references.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"

enum { MOST_STEPS = 2000, MOST_DEPTH = 4 };

typedef struct Search {
  Arena *arena;
  Table definitions; // by variable: its `let`, if evaluating that again gives the same
  const Term *load;
  Table declared, visited; // join points, each with the load whose search last came by
  int steps;
  bool is_built_on; // the value is passed on or matched, so owning it pays
} Search;

static const Term *definition_of(const Search *search, Atom atom) {
  return atom.tag == ATOM_VAR ? table_get(&search->definitions, atom.var) : NULL;
}

static bool are_same(const Search *search, Atom left, Atom right, int depth) {
  if (atom_equal(left, right)) return true;
  const Term *first = definition_of(search, left), *second = definition_of(search, right);
  if (!first || !second || first->op.tag != second->op.tag || depth == MOST_DEPTH) return false;
  if (first->op.tag == OP_GET_GLOBAL) return first->op.global == second->op.global;
  if (first->op.primitive != second->op.primitive) return false;
  FOR_EACH(Atom, operand, first->operands)
    if (!are_same(search, operand, second->operands.items[operand_index], depth + 1)) return false;
  return true;
}

// Whether the atom is the load's block (0) or its index (1).
static bool is_loads_operand(const Search *search, Atom atom, int index) {
  return are_same(search, atom, search->load->operands.items[index], 0);
}

static bool uses_result(const Term *term, const Term *load) {
  FOR_EACH(Atom, operand, term->operands)
    if (atom_as_var(operand) == load->results.items[0]) return true;
  return false;
}

static bool builds_on_result(const Term *term, const Term *load) {
  FOR_EACH(Atom, operand, term->operands)
    if (atom_as_var(operand) == load->results.items[0] &&
        (term->tag == TERM_MATCH || term_consumes(term, operand_index)))
      return true;
  return false;
}

static bool overwrites(const Search *search, const Term *term) {
  const Op *load = &search->load->op;
  if (load->tag == OP_LOAD)
    return term_has_op(term, OP_STORE) && term->op.constructor == load->constructor && term->op.field == load->field &&
           is_loads_operand(search, term->operands.items[0], 0);
  return (term_is_primitive(term, PRIMITIVE_ARRAY_SET) || term_is_primitive(term, PRIMITIVE_ARRAY_SET_WORD)) &&
         is_loads_operand(search, term->operands.items[0], 0) && is_loads_operand(search, term->operands.items[1], 1);
}

// The store checks the index that the load has already used.
static bool is_repeated_check(const Search *search, const Term *term) {
  if (search->load->op.tag == OP_LOAD || !term_is_primitive(term, PRIMITIVE_CHECK_INDEX)) return false;
  const Term *length = definition_of(search, term->operands.items[1]);
  return length && term_is_primitive(length, PRIMITIVE_LENGTH) &&
         is_loads_operand(search, length->operands.items[0], 0) && is_loads_operand(search, term->operands.items[0], 1);
}

static bool always_overwrites(Search *search, Term *term) {
  for (; ++search->steps < MOST_STEPS; term = term->next) {
    search->is_built_on |= builds_on_result(term, search->load);
    if (overwrites(search, term)) return true;
    if (is_repeated_check(search, term)) continue;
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
    Summary summary = op_summary(&term->op);
    bool may_write_number = load->op.tag != OP_LOAD && summary.effects & EFFECT_WRITES_BYTES;
    if (term->otherwise || uses_result(term, load) || summary_may_overwrite(summary, &load->op) || may_write_number)
      break;
  }
  return place;
}

static bool try_to_move(Search *search, Term **place) {
  Term *load = *place, **later = sinking_place(load);
  search->load = load;
  search->steps = 0;
  search->is_built_on = false;
  if (!always_overwrites(search, *later) || !search->is_built_on) return false;
  if (load->op.tag == OP_LOAD)
    load->op.access = ACCESS_TAKE;
  else
    load->op.primitive = PRIMITIVE_ARRAY_TAKE;
  if (later == &load->next) return false;
  *place = load->next;
  load->next = *later;
  *later = load;
  return true;
}

static void move_in(Search *search, Term **place) {
  for (Term *term; (term = *place);) {
    bool is_load = (term_has_op(term, OP_LOAD) && term->op.access == ACCESS_DUP) ||
                   term_is_primitive(term, PRIMITIVE_ARRAY_GET) || term_is_primitive(term, PRIMITIVE_ARRAY_GET_WORD);
    bool is_candidate = is_load && kind_is_counted(term->results.items[0]->kind) && !term->results.items[0]->boxing;
    if (is_candidate && try_to_move(search, place)) continue;
    for (int i = 0; i < term_branch_count(term); i++) move_in(search, term_branch(term, i));
    place = &term->next;
  }
}

static void note_definition(Term *term, void *state) {
  Search *search = state;
  bool is_arithmetic = term_has_op(term, OP_PRIMITIVE) && op_summary(&term->op).effects == EFFECT_PURE &&
                       primitive_info(term->op.primitive)->result == 'i';
  if (is_arithmetic || term_has_op(term, OP_GET_GLOBAL))
    table_put(search->arena, &search->definitions, term->results.items[0], term);
}

void move_run(Program *program, const PassOptions *options) {
  (void)options;
  if (ir_uses_threads(program)) return;
  ir_summarize(program);
  FOR_EACH(Function *, function, program->functions) {
    Arena arena = {0};
    Search search = {.arena = &arena};
    term_walk(function->body, note_definition, &search);
    move_in(&search, &function->body);
    arena_release(&arena);
  }
}
