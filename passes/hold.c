// Holds on to a shared tree while a recursive function walks it, so that `borrow` can lend the subtrees.
//
//   fun eval(e) =                          fun eval(e) =
//     match e with                           if %seems_shared(e) then
//     | Add(a, b) ->              ==>        match e with
//       let x = eval(a) in                   | Add(a, b) ->
//       let y = eval(b) in                     let x = eval(a) in
//       x + y                                  let y = eval(b) in
//                                              %keep(e); x + y
//                                            else (the body as it was)
//
// Otherwise a walk that was given a reference counts at every node, only to find each one shared: an interpreter does
// with the body of a closure. Nothing could be reused or freed there unless the other owners let go meanwhile. In case
// they do, the pass takes only trees of a type that is never built during the call. So what nested calls hold was all
// alive together before the outermost began.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"

enum { LARGEST_HOLDER = 1500, TYPE_CLASSES = 64 };

typedef uint64_t Types; // a bit for each class of the types that are walked

// In a function's `scratch`.
typedef struct Walker {
  int component;
  Var *tree; // the parameter whose parts it recurses on, or NULL
  Types walks, builds;
} Walker;

// In the `scratch` of a matched parameter, and of its parts.
typedef struct Root {
  Var *parameter;
  const DataType *type;
} Root;

typedef struct Hold {
  Program *program;
  Arena *arena;
  Table class_of; // by type
  int walked_types;
  Types closures_build;
  Function *function;
  bool changed;
} Hold;

static Walker *walker_of(const Function *function) { return function->scratch; }
static Types class_of(const Hold *hold, const DataType *type) { return (uintptr_t)table_get(&hold->class_of, type); }

// --- Which functions walk a tree

static void follow_match(const Term *match) {
  const Var *matched = atom_as_var(match->operands.items[0]);
  Root *root = matched ? matched->scratch : NULL;
  if (!root) return;
  FOR_EACH(Arm, arm, match->arms) {
    if (arm.constructor && matched == root->parameter) root->type = arm.constructor->type;
    FOR_EACH(Var *, field, arm.fields)
      if (field && kind_is_counted(field->kind)) field->scratch = root;
  }
}

static void find_tree(Term *term, void *state) {
  Hold *hold = state;
  Walker *walker = walker_of(hold->function);
  term_forget_binders(term);
  if (term->tag == TERM_MATCH) follow_match(term);
  if (term->tag != TERM_LET || term->op.tag != OP_CALL || walker_of(term->op.function)->component != walker->component)
    return;
  FOR_EACH(Atom, argument, term->operands) {
    const Root *root = argument.tag == ATOM_VAR ? argument.var->scratch : NULL;
    if (walker->tree || !root || argument.var == root->parameter) continue;
    if (!class_of(hold, root->type))
      table_put(hold->arena, &hold->class_of, root->type,
                (void *)((uintptr_t)1 << hold->walked_types++ % TYPE_CLASSES));
    walker->tree = root->parameter;
    walker->walks = class_of(hold, root->type);
  }
}

// A function that allocates a bounded amount can borrow its tree from every caller.
static void find_walker(Hold *hold, Function *function) {
  if (function->is_kept || function->is_entry || !(function->summary.effects & EFFECT_GROWS)) return;
  FOR_EACH(Var *, parameter, function->parameters)
    parameter->scratch = arena_copy(hold->arena, &(Root){parameter, NULL}, sizeof(Root));
  hold->function = function;
  term_walk(function->body, find_tree, hold);
}

// --- What they may build

static void note_building(Term *term, void *state) {
  Hold *hold = state;
  Walker *walker = walker_of(hold->function);
  Types before = walker->builds;
  if (term_has_op(term, OP_CONSTRUCT)) walker->builds |= class_of(hold, term->op.constructor->type);
  if (term_has_op(term, OP_CALL)) walker->builds |= walker_of(term->op.function)->builds;
  if (term_has_op(term, OP_APPLY)) walker->builds |= hold->closures_build;
  if (hold->function->is_entry) hold->closures_build |= walker->builds;
  hold->changed |= walker->builds != before;
}

static void find_building(Hold *hold, Components components) {
  do {
    hold->changed = false;
    FOR_EACH(Component, component, components)
      FOR_EACH(Function *, function, component.functions) {
        hold->function = function;
        term_walk(function->body, note_building, hold);
      }
  } while (hold->changed);
}

// --- The rewrite

static void keep_until_exits(Program *program, Term **place, Var *tree) {
  for (Term *term; (term = *place); place = &term->next) {
    for (int i = 0; i < term_branch_count(term); i++) keep_until_exits(program, term_branch(term, i), tree);
    if (term->tag != TERM_RETURN && term->tag != TERM_TAIL) continue;
    Builder builder = {program, place, term->location};
    build_primitive(&builder, PRIMITIVE_KEEP, ATOMS(program, atom_var(tree)));
    build_append(&builder, term);
  }
}

// The shared side comes first, so that its calls are the first to get their copies from `borrow`.
static void hold_if_shared(Hold *hold, Function *function, Var *tree) {
  Program *program = hold->program;
  Term *as_it_was = function->body, *holding = clone_term(&(Cloner){program, hold->arena, {0}}, as_it_was);
  keep_until_exits(program, &holding, tree);
  Builder builder = {program, &function->body, function->location};
  Term *test = build_if(&builder, build_primitive(&builder, PRIMITIVE_SEEMS_SHARED, ATOMS(program, atom_var(tree))));
  test->arms.items[0].body = holding;
  test->arms.items[1].body = as_it_was;
}

void hold_run(Program *program, const PassOptions *options) {
  (void)options;
  Arena arena = {0};
  Hold hold = {.program = program, .arena = &arena};
  ir_summarize(program);
  Components components = ir_call_components(program, &arena);
  FOR_EACH(Component, component, components)
    FOR_EACH(Function *, function, component.functions)
      function->scratch = arena_copy(&arena, &(Walker){.component = component_index}, sizeof(Walker));
  FOR_EACH(Function *, function, program->functions) find_walker(&hold, function);
  find_building(&hold, components);
  FOR_EACH(Function *, function, program->functions) {
    const Walker *walker = walker_of(function);
    if (walker->tree && !(walker->walks & walker->builds) && ir_size(function->body) <= LARGEST_HOLDER)
      hold_if_shared(&hold, function, walker->tree);
  }
  arena_release(&arena);
}
