// Tail recursion modulo constructors: builds the block first, with a hole, and fills the hole in a tail call.
//
//   let ys = map(rest) in          let cell = Cons(y, ()) in let hole = &cell.1 in
//   return Cons(y, ys)      ==>    map.tmc(rest, cell, hole)
//
// `map.tmc(xs, root, hole)` is a copy of `map` that plugs its result into the hole and gives the root. The root is an
// ordinary owned variable, and the hole holds unit meanwhile, so an exception releases the half-built result. Where the
// copy's other tail calls become ordinary ones, they stand in for the frames that the constructors would have waited
// in.
//
// What stands between the call and the constructor moves ahead of the call, if no one can observe that.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"

enum { LARGEST_FUNCTION = 1500 };

typedef struct Rewriter {
  Program *program;
  Arena *arena;
  Table member;  // by each function that may be called with a hole: an untouched copy of it
  Table fillers; // by function: its copy that fills a hole
  Functions pending;
  Var *root, *hole; // NULL outside a filler
} Rewriter;

// A recursive call, and the constructions that wrap its result on the way to the return.
typedef struct Site {
  Term *innermost;
  int field;
  Term *last; // the term before the return
} Site;

static int position_of(const Term *term, const Var *var) {
  FOR_EACH(Atom, operand, term->operands)
    if (atom_as_var(operand) == var) return operand_index;
  return -1;
}

// The place of the term that is sure to follow, or NULL.
static Term **successor(Term *term) {
  if (term->tag == TERM_LET && !term->otherwise) return &term->next;
  return term->tag == TERM_MATCH && term_branch_count(term) == 1 ? term_branch(term, 0) : NULL;
}

static bool find_site(const Rewriter *rewriter, Term *call, Site *site) {
  if (call->tag != TERM_LET || call->op.tag != OP_CALL || call->otherwise) return false;
  if (!table_get(&rewriter->member, call->op.function)) return false;
  *site = (Site){0};
  const Var *wrapped = call->results.items[0];
  Term *term = call->next;
  for (; successor(term) && wrapped->uses == 1; site->last = term, term = *successor(term)) {
    int field = position_of(term, wrapped);
    if (field < 0) {
      if (term->tag == TERM_LET && summaries_conflict(op_summary(&term->op), op_summary(&call->op))) return false;
      continue;
    }
    if (!term_has_op(term, OP_CONSTRUCT)) return false;
    if (!site->innermost) *site = (Site){term, field, NULL};
    wrapped = term->results.items[0];
  }
  if (!site->innermost || term->tag != TERM_RETURN || position_of(term, wrapped) != 0 || wrapped->uses != 1)
    return false;
  return kind_is_counted(storage_kind(site->innermost->op.constructor->fields.items[site->field].storage));
}

static Function *filler_of(Rewriter *rewriter, Function *function) {
  Program *program = rewriter->program;
  Function *filler = table_get(&rewriter->fillers, function);
  if (filler) return filler;
  filler = table_get(&rewriter->member, function);
  filler->name = intern(program->context, arena_format(program->arena, "%s.tmc", function->name->text));
  VECTOR_PUSH(program->arena, &filler->parameters, ir_var(program, intern(program->context, "root"), KIND_POINTER));
  VECTOR_PUSH(program->arena, &filler->parameters, ir_var(program, intern(program->context, "hole"), KIND_RAW));
  filler->results.items[0] = KIND_POINTER;
  table_put(rewriter->arena, &rewriter->fillers, function, filler);
  VECTOR_PUSH(rewriter->arena, &rewriter->pending, filler);
  return filler;
}

static Atom build_plug(const Rewriter *rewriter, Builder *out, Atom value) {
  if (!rewriter->root) return value;
  Atom root = build_primitive(out, PRIMITIVE_PLUG,
                              ATOMS(out->program, atom_var(rewriter->root), atom_var(rewriter->hole), value));
  root.var->kind = KIND_POINTER;
  root.var->name = rewriter->root->name;
  return root;
}

static void call_filler(Rewriter *rewriter, Builder *out, const Term *call, Atom root, Atom hole) {
  Atoms arguments = call->operands;
  VECTOR_PUSH(out->program->arena, &arguments, root);
  VECTOR_PUSH(out->program->arena, &arguments, hole);
  build_tail(out, (Op){OP_CALL, .function = filler_of(rewriter, call->op.function)}, arguments);
}

static void rewrite_site(Rewriter *rewriter, Term **place, const Site *site) {
  Term *call = *place, *construct = site->innermost, *after = construct->next;
  Builder out = {rewriter->program, successor(site->last), call->location};
  Atom outermost = (*out.hole)->operands.items[0];
  construct->operands.items[site->field] = atom_int(0);
  Builder inner = build_at(&out, &construct->next);
  Op address = {OP_HOLE, .constructor = construct->op.constructor, .field = site->field};
  Atom hole = build_value(&inner, address, atoms_of_vars(out.program, construct->results), KIND_RAW);
  hole.var->name = intern(out.program->context, "hole");
  *inner.hole = after;
  if (site->last == construct) out.hole = inner.hole;
  call_filler(rewriter, &out, call, build_plug(rewriter, &out, outermost), hole);
  *place = call->next;
}

static void rewrite(Rewriter *rewriter, Term **place) {
  for (Term *term; (term = *place); place = &term->next) {
    Site site;
    Builder out = {rewriter->program, place, term->location};
    if (find_site(rewriter, term, &site)) {
      rewrite_site(rewriter, place, &site);
      return;
    }
    if (rewriter->root && term->tag == TERM_TAIL) {
      if (term->op.tag == OP_CALL && table_get(&rewriter->member, term->op.function)) {
        call_filler(rewriter, &out, term, atom_var(rewriter->root), atom_var(rewriter->hole));
        return;
      }
      ir_untail(rewriter->program, term);
    } else if (rewriter->root && term->tag == TERM_RETURN) {
      build_term(&out, TERM_RETURN, ATOMS(out.program, build_plug(rewriter, &out, term->operands.items[0])));
      return;
    }
    for (int i = 0; i < term_branch_count(term); i++) rewrite(rewriter, term_branch(term, i));
  }
}

typedef struct Search {
  const Rewriter *rewriter;
  bool found;
} Search;

static void search_site(Term *term, void *state) {
  Search *search = state;
  search->found = search->found || find_site(search->rewriter, term, &(Site){0});
}

static void rewrite_component(Program *program, Arena *arena, const Component *component, bool optimize) {
  Rewriter rewriter = {.program = program, .arena = arena};
  Functions members = {0};
  FOR_EACH(Function *, function, component->functions) {
    bool is_wanted = function->wants_tail_mod_cons || (optimize && ir_size(function->body) <= LARGEST_FUNCTION);
    if (!is_wanted || function->results.count != 1 || !kind_is_counted(function->results.items[0])) continue;
    VECTOR_PUSH(arena, &members, function);
    table_put(arena, &rewriter.member, function, function);
    ir_count_local_uses(function);
  }
  Search search = {&rewriter, false};
  FOR_EACH(Function *, function, members) term_walk(function->body, search_site, &search);
  if (!search.found) return;

  FOR_EACH(Function *, function, members)
    table_put(arena, &rewriter.member, function, ir_clone_function(program, function));
  FOR_EACH(Function *, function, members) rewrite(&rewriter, &function->body);
  FOR_EACH(Function *, filler, rewriter.pending) {
    rewriter.root = filler->parameters.items[filler->parameters.count - 2];
    rewriter.hole = VECTOR_LAST(filler->parameters);
    rewrite(&rewriter, &filler->body);
  }
}

void tail_mod_cons_run(Program *program, const PassOptions *options) {
  Arena arena = {0};
  ir_summarize(program);
  Components components = ir_call_components(program, &arena);
  FOR_EACH(Component, component, components)
    if (component.is_cycle) rewrite_component(program, &arena, &component, options->optimize);
  ir_remove_unreachable(program);
  arena_release(&arena);
}
