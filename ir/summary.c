#include "ir/summary.h"

#include "ir/build.h"
#include "ir/walk.h"

enum {
  ANY_READ = EFFECT_READS | EFFECT_READS_ARRAY | EFFECT_READS_BYTES,
  ANY_WRITE = EFFECT_WRITES | EFFECT_WRITES_ARRAY | EFFECT_WRITES_BYTES,
};

// --- Operations

// The class depends on the block's shape alone, so it is the same after the IR is printed and read back.
static uint64_t place_class(const Op *op) {
  const Constructor *constructor = op->constructor;
  int storage = constructor->fields.items[op->field].storage;
  return (uint64_t)1 << ((constructor->fields.count * 11 + constructor->tag * 5 + storage * 23 + op->field) % 64);
}

static Summary of_effects(Effects effects) {
  Summary summary = {effects, 0, 0};
  if (effects & EFFECT_READS) summary = (Summary){summary.effects | ANY_READ, UINT64_MAX, 0};
  if (effects & EFFECT_WRITES) summary = (Summary){summary.effects | ANY_WRITE, summary.reads, UINT64_MAX};
  return summary;
}

Summary op_summary(const Op *op) {
  switch (op->tag) {
  case OP_CALL: return op->function->summary;
  case OP_APPLY: return of_effects(EFFECT_ANY);
  case OP_PRIMITIVE: return of_effects(primitive_info(op->primitive)->effects);
  case OP_EXTERNAL: return of_effects(op->external->effects);
  case OP_CONSTRUCT: return of_effects(EFFECT_ALLOCATES);
  case OP_LOAD: return (Summary){EFFECT_PURE, place_class(op), op->access == ACCESS_TAKE ? place_class(op) : 0};
  case OP_STORE: return (Summary){EFFECT_PURE, 0, place_class(op)};
  case OP_SET_GLOBAL: return of_effects(EFFECT_WRITES);
  case OP_GET_GLOBAL: return of_effects(op->access == ACCESS_TAKE ? EFFECT_WRITES : EFFECT_PURE);
  case OP_COPY:
  case OP_HOLE:
  case OP_DUP:
  case OP_DROP:
  case OP_DROP_REUSE:
  case OP_DECREF:
  case OP_FREE:
  case OP_ADDRESS: break;
  }
  return of_effects(EFFECT_PURE);
}

Summary summary_union(Summary first, Summary second) {
  return (Summary){first.effects | second.effects, first.reads | second.reads, first.writes | second.writes};
}

bool summary_may_overwrite(Summary summary, const Op *read) {
  if (read->tag == OP_LOAD) return summary.writes & place_class(read);
  return read->tag == OP_PRIMITIVE && summary.effects & EFFECT_WRITES_ARRAY;
}

bool summary_may_read(Summary summary, const Op *read) {
  return read->tag == OP_LOAD ? summary.reads & place_class(read) : summary.effects & EFFECT_READS_ARRAY;
}

static bool writes_anything(Summary summary) { return summary.writes || summary.effects & ANY_WRITE; }

// Whether what the first does can change what the second sees or does.
static bool disturbs(Summary first, Summary second) {
  bool may_stop = first.effects & (EFFECT_RAISES | EFFECT_LOOPS);
  if (may_stop && (second.effects & EFFECT_RAISES || writes_anything(second))) return true;
  if (first.effects & ANY_WRITE && second.effects & (ANY_READ | ANY_WRITE)) return true;
  return first.writes & (second.reads | second.writes);
}

bool summaries_conflict(Summary first, Summary second) { return disturbs(first, second) || disturbs(second, first); }

bool op_is_removable(const Op *op) {
  if (op->tag >= OP_DUP || (op->tag == OP_PRIMITIVE && op->primitive == PRIMITIVE_PLUG)) return false;
  if (op->tag == OP_CALL && op->function->is_discardable) return true;
  Summary summary = op_summary(op);
  return !(summary.effects & (EFFECT_RAISES | EFFECT_LOOPS)) && !writes_anything(summary);
}

typedef struct ExternalSearch {
  const char *symbol;
  bool is_found;
} ExternalSearch;

static void find_external(Term *term, void *state) {
  ExternalSearch *search = state;
  search->is_found |= term_has_op(term, OP_EXTERNAL) && name_is(term->op.external->symbol, search->symbol);
}

bool ir_uses_external(const Program *program, const char *symbol) {
  ExternalSearch search = {symbol, false};
  FOR_EACH(Function *, function, program->functions) term_walk(function->body, find_external, &search);
  return search.is_found;
}

// A block that has a finaliser is counted as a shared one.
bool ir_uses_threads(const Program *program) {
  return ir_uses_external(program, "pc_domain_spawn") || ir_uses_external(program, "pc_gc_watch");
}

// --- Graphs of calls, and their components by Tarjan's algorithm

typedef struct Node {
  Function *function; // NULL for the node that stands for every unknown closure
  VECTOR(struct Node *) edges;
  int number, lowest;
  struct Node *leader; // of its component, once that is complete
  bool calls_itself;
} Node;

typedef enum Edges { EDGES_OF_TAIL_CALLS, EDGES_OF_CALLS, EDGES_OF_MENTIONS } Edges;

typedef struct Graph {
  Arena *arena;
  Edges edges;
  Table node_of;
  Node *nodes, *unknown, *caller;
  VECTOR(Node *) stack;
  int numbered;
  Components components;
} Graph;

static void add_edge(Graph *graph, Node *callee) {
  if (callee) VECTOR_PUSH(graph->arena, &graph->caller->edges, callee);
  if (callee == graph->caller) callee->calls_itself = true;
}

static void add_constant_closures(Graph *graph, Atoms atoms, int levels) {
  FOR_EACH(Atom, atom, atoms) {
    if (atom.tag != ATOM_STATIC || atom.data->tag != STATIC_BLOCK || !atom.data->constructor->entry) continue;
    add_edge(graph, table_get(&graph->node_of, atom.data->constructor->entry));
    if (levels > 1) add_constant_closures(graph, atom.data->fields, levels - 1);
  }
}

static void add_edges(Term *term, void *state) {
  Graph *graph = state;
  if (graph->edges == EDGES_OF_TAIL_CALLS && term->tag != TERM_TAIL) return;
  if (term_has_op(term, OP_CALL)) add_edge(graph, table_get(&graph->node_of, term->op.function));
  if (graph->edges == EDGES_OF_TAIL_CALLS && term_has_op(term, OP_APPLY)) add_edge(graph, graph->unknown);
  if (graph->edges != EDGES_OF_MENTIONS) return;
  if (term_has_op(term, OP_CONSTRUCT) && term->op.constructor->entry)
    add_edge(graph, table_get(&graph->node_of, term->op.constructor->entry));
  add_constant_closures(graph, term->operands, 3);
}

static void find_components(Graph *graph, Node *node) {
  node->number = node->lowest = ++graph->numbered;
  VECTOR_PUSH(graph->arena, &graph->stack, node);
  FOR_EACH(Node *, callee, node->edges) {
    if (!callee->number) find_components(graph, callee);
    if (!callee->leader && callee->lowest < node->lowest) node->lowest = callee->lowest;
  }
  if (node->lowest != node->number) return;
  Component component = {.is_cycle = node->calls_itself || VECTOR_LAST(graph->stack) != node};
  while (!node->leader) {
    Node *member = VECTOR_POP(&graph->stack);
    member->leader = node;
    if (member->function) VECTOR_PUSH(graph->arena, &component.functions, member->function);
  }
  VECTOR_PUSH(graph->arena, &graph->components, component);
}

static Graph call_graph(Program *program, Arena *arena, Edges edges) {
  int count = program->functions.count;
  Graph graph = {.arena = arena, .edges = edges, .nodes = NEW_ARRAY(arena, Node, count + 1)};
  graph.unknown = &graph.nodes[count];
  FOR_EACH(Function *, function, program->functions) {
    Node *node = &graph.nodes[function_index];
    node->function = function;
    table_put(arena, &graph.node_of, function, node);
    if (function->is_entry) VECTOR_PUSH(arena, &graph.unknown->edges, node);
  }
  for (graph.caller = graph.nodes; graph.caller != graph.unknown; graph.caller++)
    term_walk(graph.caller->function->body, add_edges, &graph);
  for (int i = 0; i < count; i++)
    if (!graph.nodes[i].number) find_components(&graph, &graph.nodes[i]);
  return graph;
}

Components ir_call_components(Program *program, Arena *arena) {
  return call_graph(program, arena, EDGES_OF_CALLS).components;
}

Components ir_mention_components(Program *program, Arena *arena) {
  return call_graph(program, arena, EDGES_OF_MENTIONS).components;
}

TailCycles ir_tail_cycles(Program *program, Arena *arena) {
  Graph graph = call_graph(program, arena, EDGES_OF_TAIL_CALLS);
  TailCycles cycles = {.unknown = graph.unknown->leader};
  FOR_EACH(Function *, function, program->functions)
    table_put(arena, &cycles.component_of, function, graph.nodes[function_index].leader);
  return cycles;
}

bool tail_call_is_on_cycle(const TailCycles *cycles, const Function *caller, const Function *callee) {
  return table_get(&cycles->component_of, caller) ==
         (callee ? table_get(&cycles->component_of, callee) : cycles->unknown);
}

// --- Functions

static Summary repeated(Summary summary) {
  summary.effects |= EFFECT_LOOPS | (summary.effects & EFFECT_ALLOCATES ? EFFECT_GROWS : 0);
  return summary;
}

static Summary term_summary(Term *term) {
  Summary summary = {0};
  for (; term; term = term->next) {
    if (term->tag == TERM_RAISE) summary.effects |= EFFECT_RAISES;
    if (term->tag == TERM_LET || term->tag == TERM_TAIL) {
      Summary own = op_summary(&term->op);
      if (term->otherwise) own.effects &= ~EFFECT_RAISES;
      summary = summary_union(summary, own);
    }
    if (term->tag == TERM_LAMBDAS) {
      summary.effects |= EFFECT_ALLOCATES;
      continue;
    }
    for (int i = 0; i < term_branch_count(term); i++) {
      Summary branch = term_summary(*term_branch(term, i));
      summary = summary_union(summary, term->tag == TERM_JOIN && term->join->is_loop ? repeated(branch) : branch);
    }
  }
  return summary;
}

void ir_summarize(Program *program) {
  Arena arena = {0};
  Components components = ir_call_components(program, &arena);
  FOR_EACH(Component, component, components) {
    Summary summary = {0};
    FOR_EACH(Function *, function, component.functions) function->summary = summary;
    FOR_EACH(Function *, function, component.functions) summary = summary_union(summary, term_summary(function->body));
    if (component.is_cycle) summary = repeated(summary);
    FOR_EACH(Function *, function, component.functions) function->summary = summary;
  }
  arena_release(&arena);
}
