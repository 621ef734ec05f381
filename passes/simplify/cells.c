// Turns a reference, or any block with mutable fields, into variables when it is only ever read and written.
//
//   let r = ref(0) in                                      join loop(r) = ... jump loop(add(r, 1)) in
//   join loop() = ... r := add(!r, 1); jump loop()   ==>   jump loop(0)
//
// A join point gets a parameter for each such field that may be written on the way to it.

#include "ir/walk.h"
#include "passes/simplify/simplifier.h"

// One mutable field of one block.
typedef struct Slot {
  const Var *block;
  Kind kind;
  Atom value; // where the rewriting stands
  int born;   // the number of join points met before the block
  const Join *last_seen;
} Slot;
typedef VECTOR(Slot *) Slots;

typedef struct Cell {
  int accesses;
  Slot *slots;
} Cell;

typedef struct Assignment {
  Slot *slot;
  Atom before;
} Assignment;

typedef struct Cells {
  Program *program;
  Arena *arena;
  Table cell_of; // by variable
  Table passed;  // by join point: the Slots that it takes as parameters
  int promoted, joins;
  Slots written; // in the order of the walk
  VECTOR(Assignment) trail;
} Cells;

static Cell *accessed_cell(const Cells *cells, const Term *term) {
  if (!term_has_op(term, OP_LOAD) && !term_has_op(term, OP_STORE)) return NULL;
  const Var *block = atom_as_var(term->operands.items[0]);
  return block ? table_get(&cells->cell_of, block) : NULL;
}

static void count_access(Term *term, void *state) {
  Cells *cells = state;
  if (term_has_op(term, OP_CONSTRUCT) && constructor_is_mutable(term->op.constructor))
    table_put(cells->arena, &cells->cell_of, term->results.items[0], NEW(cells->arena, Cell));
  Cell *cell = accessed_cell(cells, term);
  if (cell && ++cell->accesses == term->operands.items[0].var->uses) cells->promoted++;
}

// The slot that a load or a store names, or NULL if its block stays.
static Slot *accessed_slot(const Cells *cells, const Term *term) {
  const Cell *cell = accessed_cell(cells, term);
  return cell && cell->slots ? &cell->slots[term->op.field] : NULL;
}

static void create_slots(Cells *cells, const Term *construct) {
  const Var *block = construct->results.items[0];
  Cell *cell = table_get(&cells->cell_of, block);
  if (!cell || cell->accesses != block->uses) return;
  cell->slots = NEW_ARRAY(cells->arena, Slot, construct->operands.count);
  FOR_EACH(Field, field, construct->op.constructor->fields)
    cell->slots[field_index] =
        (Slot){block, storage_kind(field.storage), construct->operands.items[field_index], cells->joins, NULL};
}

static void find_writes(Cells *cells, Term *term) {
  for (; term; term = term->next) {
    if (term_has_op(term, OP_CONSTRUCT)) create_slots(cells, term);
    if (term_has_op(term, OP_STORE) && accessed_slot(cells, term))
      VECTOR_PUSH(cells->arena, &cells->written, accessed_slot(cells, term));
    if (term->tag == TERM_JOIN) break;
    for (int i = 0; i < term_branch_count(term); i++) find_writes(cells, *term_branch(term, i));
  }
  if (!term) return;
  Join *join = term->join;
  int first = cells->written.count, number = cells->joins++;
  find_writes(cells, term->next);
  if (join->is_loop) find_writes(cells, join->body);
  Slots *passed = NEW(cells->arena, Slots);
  for (int i = first; i < cells->written.count; i++) {
    Slot *slot = cells->written.items[i];
    if (slot->born > number || slot->last_seen == join) continue;
    slot->last_seen = join;
    VECTOR_PUSH(cells->arena, passed, slot);
  }
  table_put(cells->arena, &cells->passed, join, passed);
  if (!join->is_loop) find_writes(cells, join->body);
}

static void assign(Cells *cells, Slot *slot, Atom value) {
  VECTOR_PUSH(cells->arena, &cells->trail, (Assignment){slot, slot->value});
  slot->value = value;
}

static void rewrite(Cells *cells, Term **place);

static void rewrite_join(Cells *cells, Term *term) {
  Program *program = cells->program;
  rewrite(cells, &term->next);
  const Slots *passed = table_get(&cells->passed, term->join);
  FOR_EACH(Slot *, slot, *passed) {
    Var *parameter = ir_var(program, slot->block->name, slot->kind);
    VECTOR_PUSH(program->arena, &term->join->parameters, parameter);
    assign(cells, slot, atom_var(parameter));
  }
  rewrite(cells, &term->join->body);
}

// Leaves the constructions unused, for the sweep.
static void rewrite(Cells *cells, Term **place) {
  int mark = cells->trail.count;
  for (Term *term; (term = *place);) {
    Slot *slot = accessed_slot(cells, term);
    if (slot && term->op.tag == OP_STORE) {
      assign(cells, slot, term->operands.items[1]);
      *place = term->next;
      continue;
    }
    if (slot) {
      term->op = (Op){.tag = OP_COPY};
      term->operands.items[0] = slot->value;
    } else if (term->tag == TERM_JUMP) {
      const Slots *passed = table_get(&cells->passed, term->join);
      FOR_EACH(Slot *, each, *passed) VECTOR_PUSH(cells->program->arena, &term->operands, each->value);
    } else if (term->tag == TERM_JOIN) {
      rewrite_join(cells, term);
      break;
    }
    for (int i = 0; i < term_branch_count(term); i++) rewrite(cells, term_branch(term, i));
    place = &term->next;
  }
  while (cells->trail.count > mark) {
    Assignment last = VECTOR_POP(&cells->trail);
    last.slot->value = last.before;
  }
}

bool cells_to_variables(Program *program, Arena *arena, Function *function) {
  Cells cells = {.program = program, .arena = arena};
  term_walk(function->body, count_access, &cells);
  if (!cells.promoted) return false;
  find_writes(&cells, function->body);
  rewrite(&cells, &function->body);
  sweep_function(arena, function);
  return true;
}
