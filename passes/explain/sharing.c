// The count operations are played along each path, with a count for every variable and matched field, starting from 1.
// A reference that is handed on while its count is above 1 is shared:
//
//   dup x; dup rest; drop xs; f(rest)      the drop frees xs and takes back the fields' references: `rest` is unique
//   dup x; dup rest; f(rest); g(xs)        `rest` is shared, and so from now on is the tail of any Cons
//
// Being shared then flows, whatever the path or the caller, into parameters, results, the fields of the shared block,
// and that field of every block of a constructor that stores it. Keeping fields apart is what lets a list's spine be
// unique when its elements are not. The walk is repeated until nothing changes.

#include "passes/explain/sharing.h"

#include "ir/build.h"
#include "ir/walk.h"

// A variable, with the others that are bound to the same field or are copies of it.
typedef struct Block {
  const Var *var;
  int count;
  const SharingCause *cause;
  const SharingCause *escape; // its own function shared it: for a borrowed parameter, the caller must know
  const Field *field;         // the place that it was read from, or NULL
  struct Block *parent, *first_child, *next_sibling;
} Block;

typedef struct Change {
  Block *block;
  int count;
} Change;

typedef struct Analysis {
  Arena *arena;
  Sharing sharing;
  Function *function;
  Table places; // causes, by Field and by the Kind of a function's result
  const SharingCause *plugged;
  Table reached;       // functions and constants
  Table walked;        // join points, in this round
  VECTOR(Change) undo; // the counts on the way to the current term
  bool changed;
} Analysis;

static const SharingCause *new_cause(Analysis *analysis, SharingKind kind, const Term *term, const Var *var) {
  return arena_copy(analysis->arena, &(SharingCause){kind, term->location, var}, sizeof(SharingCause));
}

static const SharingCause *worse(const SharingCause *known, const SharingCause *more) {
  return !known || (more && more->kind == SHARING_GLOBAL && known->kind != SHARING_GLOBAL) ? more : known;
}

static void flow(Analysis *analysis, const SharingCause **into, const SharingCause *cause) {
  analysis->changed |= worse(*into, cause) != *into;
  *into = worse(*into, cause);
}

static void flow_to_place(Analysis *analysis, const void *place, const SharingCause *cause) {
  const SharingCause *known = table_get(&analysis->places, place);
  flow(analysis, &known, cause);
  if (known) table_put(analysis->arena, &analysis->places, place, known);
}

static Block *block_of(Analysis *analysis, const Var *var) {
  Block *block = table_get(&analysis->sharing.blocks, var);
  if (!block) {
    block = arena_copy(analysis->arena, &(Block){.var = var, .count = 1}, sizeof(Block));
    table_put(analysis->arena, &analysis->sharing.blocks, var, block);
  }
  return block;
}

static void flow_to_var(Analysis *analysis, const Var *var, const SharingCause *cause) {
  if (kind_is_counted(var->kind)) flow(analysis, &block_of(analysis, var)->cause, cause);
}

static bool is_first_reach(Analysis *analysis, const void *thing) {
  if (table_get(&analysis->reached, thing)) return false;
  table_put(analysis->arena, &analysis->reached, thing, thing);
  return true;
}

static void reach(Analysis *analysis, Function *function) {
  if (is_first_reach(analysis, function)) VECTOR_PUSH(analysis->arena, &analysis->sharing.functions, function);
}

// A closure may be applied by anyone, to anything.
static void reach_closure(Analysis *analysis, const Constructor *constructor, const Term *term) {
  if (!constructor->entry) return;
  reach(analysis, constructor->entry);
  FOR_EACH(Var *, parameter, constructor->entry->parameters)
    flow_to_var(analysis, parameter, new_cause(analysis, SHARING_RETURNED, term, NULL));
}

static void reach_constant(Analysis *analysis, const Static *data, const Term *term) {
  if (data->tag != STATIC_BLOCK || !is_first_reach(analysis, data)) return;
  reach_closure(analysis, data->constructor, term);
  FOR_EACH(Atom, field, data->fields)
    if (field.tag == ATOM_STATIC) reach_constant(analysis, field.data, term);
}

// --- Counts

static void add_to_count(Analysis *analysis, Block *block, int amount) {
  VECTOR_PUSH(analysis->arena, &analysis->undo, (Change){block, block->count});
  block->count += amount;
}

static void share(Analysis *analysis, Block *block, const SharingCause *cause) {
  flow(analysis, &block->cause, cause);
  flow(analysis, &block->escape, cause);
  if (block->field && (!block->parent || block->parent->count > 0)) flow_to_place(analysis, block->field, cause);
}

static void share_if_copied(Analysis *analysis, Block *block, const Term *term) {
  if (block->count > 1) share(analysis, block, new_cause(analysis, SHARING_COPIED, term, block->var));
}

// Whoever gets a block gets its fields, some of which we may have kept.
static void share_what_is_kept(Analysis *analysis, Block *block, const Term *term) {
  share_if_copied(analysis, block, term);
  for (Block *child = block->first_child; child; child = child->next_sibling) share_what_is_kept(analysis, child, term);
}

static void release(Analysis *analysis, Block *block) {
  add_to_count(analysis, block, -1);
  for (Block *child = block->first_child; child && block->count == 0; child = child->next_sibling)
    release(analysis, child);
}

static Block *operand_block(Analysis *analysis, const Term *term, int index) {
  const Var *var = atom_as_var(term->operands.items[index]);
  return var && kind_is_counted(var->kind) ? block_of(analysis, var) : NULL;
}

// Hands on or lends an operand, and gives the reason why it is shared, if it is.
static const SharingCause *pass_operand(Analysis *analysis, const Term *term, int index) {
  Atom operand = term->operands.items[index];
  if (operand.tag == ATOM_STATIC) {
    reach_constant(analysis, operand.data, term);
    return new_cause(analysis, SHARING_CONSTANT, term, NULL);
  }
  Block *block = operand_block(analysis, term, index);
  if (!block) return NULL;
  if (term_consumes(term, index)) {
    share_what_is_kept(analysis, block, term);
    add_to_count(analysis, block, -1);
  }
  return block->cause;
}

static void pass_arguments(Analysis *analysis, const Term *term, Vars parameters) {
  FOR_EACH(Var *, parameter, parameters) {
    flow_to_var(analysis, parameter, pass_operand(analysis, term, parameter_index));
    Block *lent = parameter->is_borrowed ? operand_block(analysis, term, parameter_index) : NULL;
    if (lent && block_of(analysis, parameter)->escape) share(analysis, lent, block_of(analysis, parameter)->escape);
  }
}

// --- Terms

static void give_result(Analysis *analysis, const Term *term, int index, const SharingCause *cause) {
  if (term->tag != TERM_LET)
    flow_to_place(analysis, &analysis->function->results.items[index], cause);
  else if (index < term->results.count)
    flow_to_var(analysis, term->results.items[index], cause);
}

static void play_load(Analysis *analysis, const Term *term, const Field *field) {
  give_result(analysis, term, 0, worse(pass_operand(analysis, term, 0), table_get(&analysis->places, field)));
  if (term->op.access == ACCESS_TAKE) return;
  Block *block = block_of(analysis, term->results.items[0]);
  block->field = field;
  if (term->op.access == ACCESS_DUP) add_to_count(analysis, block, 1);
}

// An operation of which nothing is known but its operands.
static void play_unknown(Analysis *analysis, const Term *term) {
  const SharingCause *first = NULL, *last = NULL;
  for (int i = 0; i < term->operands.count; i++) {
    last = pass_operand(analysis, term, i);
    if (i == 0) first = last;
  }
  if (term_is_primitive(term, PRIMITIVE_PLUG)) flow(analysis, &analysis->plugged, last);
  bool gives_first = term_is_primitive(term, PRIMITIVE_PLUG) || term_is_primitive(term, PRIMITIVE_OPAQUE);
  bool is_global = term->op.tag == OP_GET_GLOBAL || term->op.tag == OP_EXTERNAL;
  const SharingCause *own = new_cause(analysis, is_global ? SHARING_GLOBAL : SHARING_RETURNED, term, NULL);
  give_result(analysis, term, 0, gives_first ? first : worse(own, first));
}

static const Field *field_of(const Term *term, int index) { return &term->op.constructor->fields.items[index]; }

static void play_operation(Analysis *analysis, const Term *term) {
  Block *first = term->operands.count ? operand_block(analysis, term, 0) : NULL;
  switch (term->op.tag) {
  case OP_COPY:
    if (first)
      table_put(analysis->arena, &analysis->sharing.blocks, term->results.items[0], first);
    else
      give_result(analysis, term, 0, pass_operand(analysis, term, 0));
    break;
  case OP_CONSTRUCT:
    reach_closure(analysis, term->op.constructor, term);
    for (int i = 0; i < term->operands.count; i++)
      flow_to_place(analysis, field_of(term, i), pass_operand(analysis, term, i));
    break;
  case OP_CALL: {
    Function *callee = term->op.function;
    reach(analysis, callee);
    pass_arguments(analysis, term, callee->parameters);
    for (int i = 0; i < callee->results.count; i++)
      give_result(analysis, term, i, table_get(&analysis->places, &callee->results.items[i]));
    break;
  }
  case OP_LOAD: play_load(analysis, term, field_of(term, term->op.field)); break;
  case OP_STORE: flow_to_place(analysis, field_of(term, term->op.field), pass_operand(analysis, term, 1)); break;
  case OP_HOLE: flow_to_place(analysis, field_of(term, term->op.field), analysis->plugged); break;
  case OP_DUP:
    if (first) add_to_count(analysis, first, 1);
    break;
  case OP_DROP_REUSE:
  case OP_DROP:
    if (first && term->op.tag == OP_DROP_REUSE) share_if_copied(analysis, first, term);
    if (first) release(analysis, first);
    break;
  case OP_APPLY:
  case OP_PRIMITIVE:
  case OP_EXTERNAL:
  case OP_GET_GLOBAL:
  case OP_SET_GLOBAL: play_unknown(analysis, term); break;
  case OP_FREE:
  case OP_DECREF:
  case OP_ADDRESS: break; // of a token; the others come with `drop-spec`
  }
  if (term->exception) flow_to_var(analysis, term->exception, new_cause(analysis, SHARING_RETURNED, term, NULL));
}

static void bind_fields(Analysis *analysis, const Term *match, const Arm *arm) {
  Block *parent = operand_block(analysis, match, 0);
  const SharingCause *inherited = pass_operand(analysis, match, 0);
  FOR_EACH(Var *, var, arm->fields) {
    if (!var || !kind_is_counted(var->kind)) continue;
    const Field *field = &arm->constructor->fields.items[var_index];
    Block *child = parent ? parent->first_child : NULL;
    while (child && child->field != field) child = child->next_sibling;
    if (child) {
      table_put(analysis->arena, &analysis->sharing.blocks, var, child);
    } else if (parent) {
      child = block_of(analysis, var);
      *child = (Block){.var = var, .count = 1, .field = field, .parent = parent, .next_sibling = parent->first_child};
      parent->first_child = child;
    }
    flow_to_var(analysis, var, worse(inherited, table_get(&analysis->places, field)));
  }
}

// All the jumps to a join point agree on what is owned, so its body is played once, after the first of them.
static void play(Analysis *analysis, Term *term) {
  int mark = analysis->undo.count;
  while (term) {
    if (term->tag == TERM_LET || term->tag == TERM_TAIL) play_operation(analysis, term);
    for (int i = 0; (term->tag == TERM_RETURN || term->tag == TERM_RAISE) && i < term->operands.count; i++) {
      const SharingCause *cause = pass_operand(analysis, term, i);
      if (term->tag == TERM_RETURN) give_result(analysis, term, i, cause);
    }
    for (int i = 0; term->tag != TERM_JOIN && i < term_branch_count(term); i++) {
      if (term->tag == TERM_MATCH && i < term->arms.count) bind_fields(analysis, term, &term->arms.items[i]);
      play(analysis, *term_branch(term, i));
    }
    if (term->tag != TERM_JUMP) {
      term = term->next;
      continue;
    }
    pass_arguments(analysis, term, term->join->parameters);
    if (table_get(&analysis->walked, term->join)) break;
    table_put(analysis->arena, &analysis->walked, term->join, term);
    term = term->join->body;
  }
  while (analysis->undo.count > mark) {
    Change change = VECTOR_POP(&analysis->undo);
    change.block->count = change.count;
  }
}

Sharing sharing_infer(Arena *arena, Function *function) {
  Analysis analysis = {.arena = arena};
  reach(&analysis, function);
  do {
    analysis.changed = false;
    analysis.walked = (Table){0};
    FOR_EACH(Function *, each, analysis.sharing.functions) {
      analysis.function = each;
      play(&analysis, each->body);
    }
  } while (analysis.changed);
  return analysis.sharing;
}

const SharingCause *sharing_cause(const Sharing *sharing, const Var *var) {
  const Block *block = table_get(&sharing->blocks, var);
  return block ? block->cause : NULL;
}
