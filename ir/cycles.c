// A block can only point to older blocks until something is written into it, so a store or a `patch` closes every
// cycle. The IR has no types to say which stores can, so this file infers some, in the manner of Steensgaard's
// points-to analysis: values that flow into one another form a *class*, and a class has another for each of its fields.
//
//   let n = Node(None) in store n.next, Some(n)       the classes {n} -next-> {Some(n)} -0-> {n} form a cycle
//
// A store can close a cycle if the block's class and the value's lie in one cyclic component of that graph. It takes
// almost linear time. A flow that it misses, through a user's C code, can only cost a leak.

#include "ir/cycles.h"

#include <string.h>

#include "ir/build.h"
#include "ir/walk.h"

typedef struct Class Class;

// A field is known by its offset, and by its constructor too unless the type has only one.
enum { KEY_ELEMENT = 1, KEY_ARGUMENT, KEY_RESULT }; // the last two are those of a closure, and no references
typedef struct Edge {
  uintptr_t key;
  Class *target;
  bool is_acyclic; // see Field
} Edge;

struct Class {
  Class *parent;
  VECTOR(Edge *) edges;
  Table edge_of_key;

  VECTOR(Class *) successors;
  int number, lowest;
  Class *component;
  bool is_cyclic, is_closed; // of a component: it has a cycle, and a store that can close it
  bool is_written, is_patched;
};

typedef struct Pair {
  Class *holder, *held;
} Pair;
typedef VECTOR(Pair) Pairs;

typedef struct Site {
  Class *class;
  const Constructor *constructor; // NULL for an array
} Site;

typedef struct Analysis {
  Arena arena;
  Table class_of; // by variable, global and constant; and by function, an array for its results
  Class *exceptions, *runtime_held;
  const Function *function;
  Pairs stores, patches, partials;
  VECTOR(Site) sites;
  bool copies_blindly; // some C code builds blocks of any layout
  VECTOR(Class *) stack;
  int numbered;
} Analysis;

// --- Classes. NULL stands for that of a value that is no block.

static Class *new_class(Analysis *analysis) { return NEW(&analysis->arena, Class); }

static Class *find(Class *class) {
  while (class->parent) {
    if (class->parent->parent) class->parent = class->parent->parent;
    class = class->parent;
  }
  return class;
}

static void add_edge(Analysis *analysis, Class *class, Edge *edge) {
  VECTOR_PUSH(&analysis->arena, &class->edges, edge);
  table_put(&analysis->arena, &class->edge_of_key, (const void *)edge->key, edge);
}

static void unify(Analysis *analysis, Class *left, Class *right) {
  if (!left || !right || find(left) == find(right)) return;
  bool keeps_left = find(left)->edges.count >= find(right)->edges.count;
  Class *kept = find(keeps_left ? left : right), *merged = find(keeps_left ? right : left);
  merged->parent = kept;
  FOR_EACH(Edge *, edge, merged->edges) {
    Edge *twin = table_get(&find(kept)->edge_of_key, (const void *)edge->key);
    if (twin) {
      twin->is_acyclic &= edge->is_acyclic;
      unify(analysis, twin->target, edge->target);
    } else {
      add_edge(analysis, find(kept), edge);
    }
  }
}

static Class *follow(Analysis *analysis, Class *class, uintptr_t key, bool is_acyclic) {
  if (!class) return NULL;
  Edge *edge = table_get(&find(class)->edge_of_key, (const void *)key);
  if (!edge) {
    edge = arena_copy(&analysis->arena, &(Edge){key, new_class(analysis), is_acyclic}, sizeof *edge);
    add_edge(analysis, find(class), edge);
  }
  edge->is_acyclic &= is_acyclic;
  return edge->target;
}

static Class *field_class(Analysis *analysis, Class *block, const Constructor *constructor, int index) {
  const Field *field = &constructor->fields.items[index];
  if (!kind_is_counted(storage_kind(field->storage))) return NULL;
  bool is_alone = constructor->type->blocks.count == 1 && constructor->type->form != DATA_CLOSURE;
  uintptr_t key = (uintptr_t)(is_alone ? 0 : constructor->id + 1) << 32 | (uintptr_t)field->offset;
  return follow(analysis, block, key, field->is_acyclic);
}

static Class *named_class(Analysis *analysis, const void *name) {
  Class *class = table_get(&analysis->class_of, name);
  if (!class) table_put(&analysis->arena, &analysis->class_of, name, class = new_class(analysis));
  return class;
}

// A raw value may be the address of a hole, which stands for what will fill it.
static Class *var_class(Analysis *analysis, const Var *var) {
  return var && (kind_is_counted(var->kind) || var->kind == KIND_RAW) ? named_class(analysis, var) : NULL;
}

static Class *result_class(Analysis *analysis, const Function *function, int index) {
  Class *results = table_get(&analysis->class_of, function);
  if (!results) {
    results = NEW_ARRAY(&analysis->arena, Class, function->results.count);
    table_put(&analysis->arena, &analysis->class_of, function, results);
  }
  return index < function->results.count ? &results[index] : NULL;
}

// --- Flows

// A closure is curried here. What it gives before it has all its arguments holds the closure and the argument.
static void flow_entry(Analysis *analysis, Class *closure, const Function *entry) {
  unify(analysis, closure, var_class(analysis, entry->parameters.items[0]));
  for (int i = 1; i < entry->parameters.count; i++) {
    Class *argument = follow(analysis, closure, KEY_ARGUMENT, false),
          *rest = follow(analysis, closure, KEY_RESULT, false);
    unify(analysis, argument, var_class(analysis, entry->parameters.items[i]));
    if (i + 1 < entry->parameters.count) {
      VECTOR_PUSH(&analysis->arena, &analysis->partials, (Pair){rest, closure});
      VECTOR_PUSH(&analysis->arena, &analysis->partials, (Pair){rest, argument});
    }
    closure = rest;
  }
  unify(analysis, closure, result_class(analysis, entry, 0));
}

static Class *atom_class(Analysis *analysis, Atom atom);

static void flow_fields(Analysis *analysis, Class *block, const Constructor *constructor, Atoms fields) {
  FOR_EACH(Atom, field, fields)
    unify(analysis, field_class(analysis, block, constructor, field_index), atom_class(analysis, field));
  if (constructor->entry) flow_entry(analysis, block, constructor->entry);
  if (constructor->entry && constructor->entry->lent) flow_entry(analysis, block, constructor->entry->lent);
}

// A constant lies on no cycle, but values flow through the closures in it.
static Class *atom_class(Analysis *analysis, Atom atom) {
  if (atom.tag != ATOM_STATIC) return var_class(analysis, atom_as_var(atom));
  if (atom.data->tag != STATIC_BLOCK) return NULL;
  if (!table_get(&analysis->class_of, atom.data))
    flow_fields(analysis, named_class(analysis, atom.data), atom.data->constructor, atom.data->fields);
  return named_class(analysis, atom.data);
}

static Class *operand_class(Analysis *analysis, const Term *term, int index) {
  return atom_class(analysis, term->operands.items[index]);
}

static Class *outcome_class(Analysis *analysis, const Term *term, int index) {
  if (term->tag == TERM_TAIL) return result_class(analysis, analysis->function, index);
  return index < term->results.count ? var_class(analysis, term->results.items[index]) : NULL;
}

static void note_store(Analysis *analysis, Class *holder, Class *value, const Constructor *constructor) {
  if (!holder || !value) return;
  VECTOR_PUSH(&analysis->arena, &analysis->stores, (Pair){holder, value});
  if (constructor) VECTOR_PUSH(&analysis->arena, &analysis->sites, (Site){holder, constructor});
}

// What the runtime's functions do with blocks. `roles` has a letter for each operand, and then one for the result:
// `c` is a container, `e` lies in it under the key, `r` is kept by the runtime itself, and `-` is of no concern.
typedef struct Model {
  const char *symbol, *roles;
  uintptr_t key;
  bool stores;
} Model;

static const Model models[] = {
    {"pc_opaque", "cc", KEY_ELEMENT, false},
    {"pc_array_fresh", "-ec", KEY_ELEMENT, false},
    {"pc_array_make", "-ec", KEY_ELEMENT, false},
    {"pc_array_get", "c-e", KEY_ELEMENT, false},
    {"pc_array_get_word", "c-e", KEY_ELEMENT, false},
    {"pc_array_peek_word", "c-e", KEY_ELEMENT, false},
    {"pc_array_take", "c-e", KEY_ELEMENT, false},
    {"pc_array_sub", "c--c", KEY_ELEMENT, false},
    {"pc_array_append", "ccc", KEY_ELEMENT, false},
    {"pc_array_update", "c-ec", KEY_ELEMENT, false},
    {"pc_array_set", "c-e-", KEY_ELEMENT, true},
    {"pc_array_set_word", "c-e-", KEY_ELEMENT, true},
    {"pc_array_exchange", "c-ee", KEY_ELEMENT, true},
    {"pc_array_blit", "c-c---", KEY_ELEMENT, true},
    {"pc_array_fill", "c--e-", KEY_ELEMENT, true},
    {"pc_atomic_get", "ce", PC_WORDS_OFFSET, false},
    {"pc_atomic_exchange", "cee", PC_WORDS_OFFSET, true},
    {"pc_atomic_compare_and_set", "c-e-", PC_WORDS_OFFSET, true},
    {"pc_gc_watch", "ce--", KEY_ARGUMENT, false},
    {"pc_domain_locals", "-r", KEY_ELEMENT, false},
    {"pc_domain_set_locals", "r-", KEY_ELEMENT, false},
    {"pc_weak_set", "--r-", KEY_ELEMENT, false},
    {"pc_weak_get", "--r", KEY_ELEMENT, false},
    {"pc_weak_copy", "cc", KEY_ELEMENT, false},
};

static void flow_runtime_call(Analysis *analysis, const Term *term, const char *symbol) {
  analysis->copies_blindly |= strcmp(symbol, "pc_cow_join") == 0;
  const Model *model = models;
  while (model < models + COUNT_OF(models) && strcmp(model->symbol, symbol) != 0) model++;
  if (model == models + COUNT_OF(models) || (int)strlen(model->roles) != term->operands.count + 1) return;

  Class *container = new_class(analysis);
  for (int i = 0; i <= term->operands.count; i++) {
    Class *class = i < term->operands.count ? operand_class(analysis, term, i) : outcome_class(analysis, term, 0);
    if (model->roles[i] == 'c') unify(analysis, class, container);
    if (model->roles[i] == 'e') unify(analysis, class, follow(analysis, container, model->key, false));
    if (model->roles[i] == 'r') unify(analysis, class, analysis->runtime_held);
  }
  if (model->stores) note_store(analysis, container, follow(analysis, container, model->key, false), NULL);
  if (model->key == KEY_ELEMENT && strncmp(symbol, "pc_array_", strlen("pc_array_")) == 0)
    VECTOR_PUSH(&analysis->arena, &analysis->sites, (Site){container, NULL});
}

static void flow_primitive(Analysis *analysis, const Term *term) {
  if (term->op.primitive == PRIMITIVE_PLUG) {
    for (int i = 0; i < 3; i++) unify(analysis, outcome_class(analysis, term, 0), operand_class(analysis, term, i));
  } else if (term->op.primitive == PRIMITIVE_PATCH) {
    Class *placeholder = operand_class(analysis, term, 0);
    unify(analysis, placeholder, operand_class(analysis, term, 1));
    if (placeholder) VECTOR_PUSH(&analysis->arena, &analysis->patches, (Pair){placeholder, placeholder});
  } else {
    flow_runtime_call(analysis, term, primitive_info(term->op.primitive)->symbol);
  }
}

static void flow_arguments(Analysis *analysis, const Term *term, Vars parameters) {
  FOR_EACH(const Var *, parameter, parameters)
    unify(analysis, var_class(analysis, parameter), operand_class(analysis, term, parameter_index));
}

static void flow_operation(Analysis *analysis, const Term *term) {
  const Op *op = &term->op;
  Class *outcome = outcome_class(analysis, term, 0);
  Class *first = term->operands.count ? operand_class(analysis, term, 0) : NULL;
  switch (op->tag) {
  case OP_COPY: unify(analysis, outcome, first); break;
  case OP_CONSTRUCT:
    if (!outcome) break;
    flow_fields(analysis, outcome, op->constructor, term->operands);
    VECTOR_PUSH(&analysis->arena, &analysis->sites, (Site){outcome, op->constructor});
    break;
  case OP_CALL:
    flow_arguments(analysis, term, op->function->parameters);
    for (int i = 0; i < op->function->results.count; i++)
      unify(analysis, outcome_class(analysis, term, i), result_class(analysis, op->function, i));
    break;
  case OP_APPLY:
    for (int i = 1; i < term->operands.count; i++) {
      unify(analysis, follow(analysis, first, KEY_ARGUMENT, false), operand_class(analysis, term, i));
      first = follow(analysis, first, KEY_RESULT, false);
    }
    unify(analysis, outcome, first);
    break;
  case OP_PRIMITIVE: flow_primitive(analysis, term); break;
  case OP_EXTERNAL: flow_runtime_call(analysis, term, op->external->symbol->text); break;
  case OP_LOAD:
  case OP_HOLE: unify(analysis, outcome, field_class(analysis, first, op->constructor, op->field)); break;
  case OP_STORE:
    unify(analysis, field_class(analysis, first, op->constructor, op->field), operand_class(analysis, term, 1));
    note_store(analysis, first, operand_class(analysis, term, 1), op->constructor);
    break;
  case OP_GET_GLOBAL: unify(analysis, outcome, named_class(analysis, op->global)); break;
  case OP_SET_GLOBAL: unify(analysis, first, named_class(analysis, op->global)); break;
  case OP_DUP:
  case OP_DROP:
  case OP_DROP_REUSE:
  case OP_DECREF:
  case OP_FREE:
  case OP_ADDRESS: break;
  }
}

static void flow_term(Term *term, void *state) {
  Analysis *analysis = state;
  switch (term->tag) {
  case TERM_LET:
    if (term->otherwise) unify(analysis, var_class(analysis, term->exception), analysis->exceptions);
    flow_operation(analysis, term);
    break;
  case TERM_TAIL: flow_operation(analysis, term); break;
  case TERM_JUMP: flow_arguments(analysis, term, term->join->parameters); break;
  case TERM_MATCH:
    FOR_EACH(Arm, arm, term->arms)
      FOR_EACH(const Var *, field, arm.fields)
        if (field)
          unify(analysis, var_class(analysis, field),
                field_class(analysis, operand_class(analysis, term, 0), arm.constructor, field_index));
    break;
  case TERM_RETURN:
    for (int i = 0; i < term->operands.count; i++)
      unify(analysis, operand_class(analysis, term, i), result_class(analysis, analysis->function, i));
    break;
  case TERM_RAISE: unify(analysis, operand_class(analysis, term, 0), analysis->exceptions); break;
  case TERM_LAMBDAS:
  case TERM_JOIN:
  case TERM_IF_UNIQUE:
  case TERM_UNREACHABLE: break;
  }
}

// --- Components, by Tarjan's algorithm

static void search(Analysis *analysis, Class *class) {
  class->number = class->lowest = ++analysis->numbered;
  VECTOR_PUSH(&analysis->arena, &analysis->stack, class);
  FOR_EACH(const Edge *, edge, class->edges) {
    bool is_reference = edge->key != KEY_ARGUMENT && edge->key != KEY_RESULT;
    if (is_reference && !(edge->is_acyclic && find(edge->target) == class))
      VECTOR_PUSH(&analysis->arena, &class->successors, find(edge->target));
  }
  FOR_EACH(Class *, successor, class->successors) {
    if (!successor->number) search(analysis, successor);
    if (!successor->component && successor->lowest < class->lowest) class->lowest = successor->lowest;
    class->is_cyclic |= successor == class;
  }
  if (class->lowest != class->number) return;
  class->is_cyclic |= VECTOR_LAST(analysis->stack) != class;
  while (!class->component) VECTOR_POP(&analysis->stack)->component = class;
}

static Class *component_of(Analysis *analysis, Class *class) {
  if (!find(class)->number) search(analysis, find(class));
  return find(class)->component;
}

static bool closes_cycle(Analysis *analysis, Pair store) {
  Class *component = component_of(analysis, store.holder);
  bool closes = component->is_cyclic && component == component_of(analysis, store.held);
  component->is_closed |= closes;
  return closes;
}

static unsigned site_flags(Analysis *analysis, Site site) {
  const Class *class = find(site.class);
  bool is_mutable = !site.constructor || constructor_is_mutable(site.constructor);
  if (class->is_patched || (is_mutable && (class->is_written || analysis->copies_blindly)))
    return PC_LAYOUT_ON_CYCLE | PC_LAYOUT_CLOSES_CYCLE;
  return analysis->copies_blindly || component_of(analysis, site.class)->is_closed ? PC_LAYOUT_ON_CYCLE : 0;
}

Cycles cycles_find(const Program *program) {
  Analysis analysis = {0};
  analysis.exceptions = new_class(&analysis);
  analysis.runtime_held = new_class(&analysis);
  FOR_EACH(const Function *, function, program->functions) {
    analysis.function = function;
    term_walk(function->body, flow_term, &analysis);
  }
  FOR_EACH(Pair, partial, analysis.partials)
    VECTOR_PUSH(&analysis.arena, &find(partial.holder)->successors, find(partial.held));
  FOR_EACH(Pair, store, analysis.stores) find(store.holder)->is_written |= closes_cycle(&analysis, store);
  FOR_EACH(Pair, patch, analysis.patches) find(patch.holder)->is_patched |= closes_cycle(&analysis, patch);

  Cycles cycles = {0};
  FOR_EACH(Site, site, analysis.sites) {
    uintptr_t flags = site_flags(&analysis, site);
    cycles.are_possible |= flags != 0;
    if (site.constructor && flags & PC_LAYOUT_CLOSES_CYCLE)
      cycles.closing_sizes |= (uint64_t)1 << site.constructor->words % 64;
    if (site.constructor)
      table_put(program->arena, &cycles.flags, site.constructor,
                (const void *)(flags | cycles_flags(&cycles, site.constructor)));
    else
      cycles.array_flags |= flags;
  }
  arena_release(&analysis.arena);
  return cycles;
}
