#include "ir/walk.h"

#include "ir/build.h"

int term_branch_count(const Term *term) {
  switch (term->tag) {
  case TERM_LET:
  case TERM_IF_UNIQUE: return term->otherwise != NULL;
  case TERM_MATCH: return term->arms.count + (term->otherwise != NULL);
  case TERM_LAMBDAS: return term->lambdas.count;
  case TERM_JOIN: return 1;
  case TERM_TAIL:
  case TERM_JUMP:
  case TERM_RETURN:
  case TERM_RAISE:
  case TERM_UNREACHABLE: break;
  }
  return 0;
}

Term **term_branch(Term *term, int index) {
  if (term->tag == TERM_JOIN) return &term->join->body;
  if (term->tag == TERM_LAMBDAS) return &term->lambdas.items[index].function->body;
  if (term->tag == TERM_MATCH && index < term->arms.count) return &term->arms.items[index].body;
  return &term->otherwise;
}

void term_walk(Term *term, TermVisitor *visit, void *state) {
  for (; term; term = term->next) {
    visit(term, state);
    for (int i = 0, count = term_branch_count(term); i < count; i++) term_walk(*term_branch(term, i), visit, state);
  }
}

static void each_var(Vars vars, VarVisitor *visit, void *state) {
  FOR_EACH(Var *, var, vars)
    if (var) visit(var, state);
}

void term_each_binder(const Term *term, VarVisitor *visit, void *state) {
  if (term->tag == TERM_LET) {
    each_var(term->results, visit, state);
    if (term->otherwise) visit(term->exception, state);
  } else if (term->tag == TERM_JOIN) {
    each_var(term->join->parameters, visit, state);
  } else if (term->tag == TERM_MATCH) {
    FOR_EACH(Arm, arm, term->arms) each_var(arm.fields, visit, state);
  } else if (term->tag == TERM_LAMBDAS) {
    FOR_EACH(Lambda, lambda, term->lambdas) {
      visit(lambda.var, state);
      each_var(lambda.function->parameters, visit, state);
    }
  }
}

static void forget_scratch(Var *var, void *state) {
  (void)state;
  var->scratch = NULL;
}

void term_forget_binders(const Term *term) { term_each_binder(term, forget_scratch, NULL); }

void term_each_use(const Term *term, VarVisitor *visit, void *state) {
  FOR_EACH(Atom, operand, term->operands)
    if (operand.tag == ATOM_VAR) visit(operand.var, state);
  if (term->tag == TERM_LET && term->op.token) visit(term->op.token, state);
}

static bool op_consumes(const Op *op, int index) {
  switch (op->tag) {
  case OP_CALL: return !op->function->parameters.items[index]->is_borrowed;
  case OP_PRIMITIVE: return primitive_info(op->primitive)->operands[index] == 'V';
  case OP_APPLY: return !op->lends;
  case OP_STORE: return index == 1;
  case OP_EXTERNAL:
  case OP_LOAD:
  case OP_HOLE:
  case OP_GET_GLOBAL:
  case OP_DUP: return false;
  case OP_COPY:
  case OP_CONSTRUCT:
  case OP_SET_GLOBAL:
  case OP_DROP:
  case OP_DROP_REUSE:
  case OP_DECREF:
  case OP_FREE:
  case OP_ADDRESS: break;
  }
  return true;
}

bool term_consumes(const Term *term, int index) {
  if (term->tag == TERM_LET || term->tag == TERM_TAIL) return op_consumes(&term->op, index);
  if (term->tag == TERM_JUMP) return !term->join->parameters.items[index]->is_borrowed;
  return term->tag == TERM_RETURN || term->tag == TERM_RAISE;
}

bool term_result_is_borrowed(const Term *term) {
  if (term->op.tag == OP_PRIMITIVE) return primitive_info(term->op.primitive)->result == 'v';
  return (term->op.tag == OP_LOAD || term->op.tag == OP_GET_GLOBAL) && term->op.access == ACCESS_PEEK;
}

// --- Use counts

static void forget_uses(Var *var, void *state) {
  (void)state;
  var->uses = 0;
}

static void add_use(Var *var, void *state) {
  (void)state;
  var->uses++;
}

// Every binder is visited before its uses, so one walk does.
static void count_uses(Term *term, void *state) {
  term_each_binder(term, forget_uses, state);
  term_each_use(term, add_use, state);
  if (term->tag == TERM_JOIN) term->join->uses = 0;
  if (term->tag == TERM_JUMP) term->join->uses++;
}

void ir_count_local_uses(Function *function) {
  each_var(function->parameters, forget_uses, NULL);
  term_walk(function->body, count_uses, NULL);
}

static void add_to_size(Term *term, void *size) {
  (void)term;
  ++*(int *)size;
}

int ir_size(Term *body) {
  int size = 0;
  term_walk(body, add_to_size, &size);
  return size;
}

// --- Reachability

typedef struct Reach {
  Arena arena;
  Table seen; // functions, globals and constants
  Functions queue;
  const Function *caller;
  bool counts_uses;
} Reach;

static bool is_new(Reach *reach, const void *thing) {
  if (table_get(&reach->seen, thing)) return false;
  table_put(&reach->arena, &reach->seen, thing, thing);
  return true;
}

static void reach_function(Reach *reach, Function *function) {
  if (is_new(reach, function)) {
    function->uses = 0;
    VECTOR_PUSH(&reach->arena, &reach->queue, function);
  }
  function->uses += reach->counts_uses && function != reach->caller;
}

static void reach_atoms(Reach *reach, Atoms atoms) {
  FOR_EACH(Atom, atom, atoms) {
    if (atom.tag != ATOM_STATIC || atom.data->tag != STATIC_BLOCK || !is_new(reach, atom.data)) continue;
    if (atom.data->constructor->entry) reach_function(reach, atom.data->constructor->entry);
    reach_atoms(reach, atom.data->fields);
  }
}

static void reach_term(Term *term, void *state) {
  Reach *reach = state;
  reach_atoms(reach, term->operands);
  if (term_has_op(term, OP_CALL)) reach_function(reach, term->op.function);
  if (term_has_op(term, OP_CONSTRUCT) && term->op.constructor->entry)
    reach_function(reach, term->op.constructor->entry);
  if (term_has_op(term, OP_GET_GLOBAL) || term_has_op(term, OP_SET_GLOBAL)) is_new(reach, term->op.global);
}

static void reach_from(Reach *reach, Function *root) {
  reach_function(reach, root);
  while (reach->queue.count) {
    Function *function = VECTOR_POP(&reach->queue);
    if (function->lent) reach_function(reach, function->lent);
    reach->caller = function;
    term_walk(function->body, reach_term, reach);
  }
}

void ir_remove_unreachable(Program *program) {
  Reach reach = {.counts_uses = true};
  reach_from(&reach, program->main);
  reach.counts_uses = false;
  FOR_EACH(Function *, function, program->functions)
    if (function->is_kept) reach_from(&reach, function);

  int kept = 0;
  FOR_EACH(Function *, function, program->functions) {
    function->is_in_program = table_get(&reach.seen, function);
    if (function->is_in_program) program->functions.items[kept++] = function;
  }
  program->functions.count = kept;
  kept = 0;
  FOR_EACH(Global *, global, program->globals)
    if (table_get(&reach.seen, global)) program->globals.items[kept++] = global;
  program->globals.count = kept;
  arena_release(&reach.arena);
}

// --- Cloning

static void *renamed(const Cloner *cloner, void *original) {
  void *copy = original ? table_get(&cloner->renamed, original) : NULL;
  return copy ? copy : original;
}

static Var *clone_binder(Cloner *cloner, const Var *var) {
  Var *copy = ir_var_like(cloner->program, var);
  copy->is_borrowed = var->is_borrowed;
  copy->lender = renamed(cloner, var->lender);
  copy->uses = var->uses;
  table_put(cloner->scratch, &cloner->renamed, var, copy);
  return copy;
}

Vars clone_binders(Cloner *cloner, Vars vars) {
  Vars copies = {NEW_ARRAY(cloner->program->arena, Var *, vars.count), vars.count, vars.count};
  FOR_EACH(Var *, var, vars)
    if (var) copies.items[var_index] = clone_binder(cloner, var);
  return copies;
}

static Join *clone_join(Cloner *cloner, const Join *join) {
  Join *copy = ir_join(cloner->program, join->name);
  table_put(cloner->scratch, &cloner->renamed, join, copy);
  copy->is_loop = join->is_loop;
  copy->uses = join->uses;
  copy->parameters = clone_binders(cloner, join->parameters);
  copy->body = clone_term(cloner, join->body);
  return copy;
}

static Arms clone_arms(Cloner *cloner, Arms arms) {
  Arms copies = {NEW_ARRAY(cloner->program->arena, Arm, arms.count), arms.count, arms.count};
  FOR_EACH(Arm, arm, arms) {
    arm.fields = clone_binders(cloner, arm.fields);
    arm.body = clone_term(cloner, arm.body);
    copies.items[arm_index] = arm;
  }
  return copies;
}

Term *clone_term(Cloner *cloner, const Term *term) {
  Term *first = NULL;
  for (Term **hole = &first; term; term = term->next) {
    Term *copy = *hole = arena_copy(cloner->program->arena, term, sizeof *term);
    copy->operands = atoms_copy(cloner->program, term->operands.items, term->operands.count);
    for (int i = 0; i < copy->operands.count; i++)
      if (copy->operands.items[i].tag == ATOM_VAR)
        copy->operands.items[i].var = renamed(cloner, copy->operands.items[i].var);
    if (term->tag == TERM_LET) {
      copy->op.token = renamed(cloner, term->op.token);
      copy->results = clone_binders(cloner, term->results);
      if (term->otherwise) copy->exception = clone_binder(cloner, term->exception);
    }
    if (term->tag == TERM_JOIN) copy->join = clone_join(cloner, term->join);
    if (term->tag == TERM_JUMP) copy->join = renamed(cloner, term->join);
    if (term->tag == TERM_MATCH) copy->arms = clone_arms(cloner, term->arms);
    copy->otherwise = clone_term(cloner, term->otherwise);
    hole = &copy->next;
  }
  return first;
}

Function *ir_clone_function(Program *program, Function *function) {
  Arena scratch = {0};
  Cloner cloner = {program, &scratch, {0}};
  Function *copy = arena_copy(program->arena, function, sizeof *function);
  copy->id = program->next_id++;
  copy->is_entry = copy->is_kept = false;
  copy->value = NULL;
  copy->lent = NULL;
  copy->unfolded.capacity = copy->unfolded.count;
  copy->results.items = arena_copy(program->arena, function->results.items, sizeof(Kind) * function->results.count);
  copy->results.capacity = copy->results.count;
  copy->parameters = clone_binders(&cloner, function->parameters);
  copy->body = clone_term(&cloner, function->body);
  arena_release(&scratch);
  ir_add_function(program, copy);
  return copy;
}
