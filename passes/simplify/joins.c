// Join points in the simplifier: one that is jumped to once moves to its jump, a parameter that always gets the same
// atom is replaced by it, and a jump with a known argument goes straight to the branch that it selects (case-of-case):
//
//   join k(x) = match x with None -> a | Some(y) -> b in       join some(y) = b in
//   ... let s = Some(v) in jump k(s)                     ==>   join k(x) = match x with None -> a | Some(y) -> jump
//   some(y) in
//                                                              ... jump some(v)

#include <limits.h>

#include "ir/walk.h"
#include "passes/simplify/simplifier.h"

static JoinFact *join_fact(const Join *join) { return join->scratch; }

static void declare_join(Simplifier *simplifier, Join *join) {
  JoinFact fact = {.order = ++simplifier->order, .loop_depth = simplifier->loop_depth};
  join->scratch = arena_copy(simplifier->arena, &fact, sizeof fact);
}

static void record_jump(Simplifier *simplifier, Term *jump) {
  VECTOR_PUSH(simplifier->arena, &join_fact(jump->join)->jumps, jump);
}

static bool is_trivial(const Join *join) {
  TermTag tag = join->body->tag;
  return !join->is_loop && (tag == TERM_JUMP || tag == TERM_RETURN || tag == TERM_RAISE || tag == TERM_UNREACHABLE);
}

Term *simplify_jump(Simplifier *simplifier, Builder *out, Term *jump) {
  Join *join = jump->join;
  // What follows a loop stays outside it, where the later passes know that it runs once.
  bool moves = join->uses == 1 && !join->is_loop && join_fact(join)->loop_depth == simplifier->loop_depth;
  if (!moves && !is_trivial(join)) {
    record_jump(simplifier, jump);
    build_append(out, jump);
    return NULL;
  }
  FOR_EACH(Var *, parameter, join->parameters)
    simplify_bind(simplifier, parameter, jump->operands.items[parameter_index]);
  if (moves) return join->body;
  Term *copy = arena_copy(out->program->arena, join->body, sizeof(Term));
  copy->operands = atoms_copy(out->program, copy->operands.items, copy->operands.count);
  if (copy->tag == TERM_JUMP) copy->join->uses++;
  return copy;
}

// --- Parameters

static void prepend_copy(Program *program, Term **place, Var *var, Atom atom) {
  Term *rest = *place;
  Builder out = {program, place, rest->location};
  build_copy(&out, var, atom);
  *out.hole = rest;
}

// Gives the parameter the kind that all its arguments have, and tells whether they are all one atom, in scope here.
static bool has_one_argument(const Join *join, int position, Atom *only) {
  Var *parameter = join->parameters.items[position];
  bool is_first = true, is_same = true;
  Kind kind = KIND_VALUE;
  FOR_EACH(Term *, jump, join_fact(join)->jumps) {
    Atom argument = jump->operands.items[position];
    if (atom_as_var(argument) == parameter) continue;
    is_same &= is_first || atom_equal(argument, *only);
    kind = is_first || kind == atom_kind(argument) ? atom_kind(argument) : KIND_VALUE;
    *only = argument;
    is_first = false;
  }
  if (parameter->kind == KIND_VALUE) parameter->kind = kind;
  return !is_first && is_same && (only->tag != ATOM_VAR || fact_of(only->var)->order < join_fact(join)->order);
}

static void settle_parameters(Simplifier *simplifier, Join *join) {
  FOR_EACH(Var *, parameter, join->parameters) {
    Atom only;
    if (!has_one_argument(join, parameter_index, &only)) continue;
    prepend_copy(simplifier->program, &join->body, parameter, only);
    Var *unused = join->parameters.items[parameter_index] = ir_var_like(simplifier->program, parameter);
    simplify_declare(simplifier, unused);
    if (!join->is_loop) continue;
    FOR_EACH(Term *, jump, join_fact(join)->jumps) jump->operands.items[parameter_index] = only;
    simplifier->changed = true;
  }
}

// --- Case-of-case

typedef struct Threading {
  Simplifier *simplifier;
  Term *match;
  Vars originals;     // the parameters that the branches refer to; each new join point binds them by copies
  int subject;        // the position of the one that is matched
  bool passes_fields; // instead of the subject, which nothing else uses
} Threading;

// Gives the join point fresh parameters, of which the old become copies.
static void rename_parameters(const Threading *threading, Join *join, bool without_subject) {
  Program *program = threading->simplifier->program;
  FOR_EACH(Var *, original, threading->originals) {
    if (without_subject && original_index == threading->subject) continue;
    Var *fresh = ir_var_like(program, original);
    fresh->uses = INT_MAX;
    VECTOR_PUSH(program->arena, &join->parameters, fresh);
    prepend_copy(program, &join->body, original, atom_var(fresh));
  }
}

static Atoms other_arguments(const Threading *threading, Atoms arguments) {
  Atoms kept = {0};
  FOR_EACH(Atom, argument, arguments)
    if (!threading->passes_fields || argument_index != threading->subject)
      VECTOR_PUSH(threading->simplifier->program->arena, &kept, argument);
  return kept;
}

// Moves a branch of the match into a join point of its own. `fields` gets the arm's old variables.
static Join *split_branch(const Threading *threading, int branch, Vars *fields) {
  Program *program = threading->simplifier->program;
  Term *match = threading->match, **place = term_branch(match, branch);
  Arm *arm = branch < match->arms.count ? &match->arms.items[branch] : NULL;
  Join *join = ir_join(program, NULL);
  declare_join(threading->simplifier, join);
  join->body = *place;
  if (arm && !threading->passes_fields) {
    Term *again = join->body = ir_term(program, TERM_MATCH, match->location);
    again->operands = ATOMS(program, match->operands.items[0]);
    VECTOR_PUSH(program->arena, &again->arms, *arm);
  }
  rename_parameters(threading, join, threading->passes_fields);

  Atoms arguments = other_arguments(threading, atoms_of_vars(program, threading->originals));
  if (arm && arm->constructor) {
    if (threading->passes_fields) *fields = arm->fields;
    *arm = ir_arm(program, arm->constructor);
    FOR_EACH(Var *, field, *fields) {
      if (!field) continue;
      arm->fields.items[field_index] = ir_var_like(program, field);
      VECTOR_PUSH(program->arena, &join->parameters, field);
      VECTOR_PUSH(program->arena, &arguments, atom_var(arm->fields.items[field_index]));
    }
  }
  build_jump(&(Builder){program, place, match->location}, join, arguments);
  return join;
}

typedef VECTOR(Join *) Joins;

// Sends the jumps whose argument selects a branch to that branch, and gives the new join points. The jumps' scopes are
// left behind by now, so only what their arguments were built as is still known.
static Joins thread_jumps(Simplifier *simplifier, Join *join) {
  Threading threading = {simplifier, join->body, join->parameters, -1, false};
  Term *match = join->body;
  Joins split = {0};
  if (join->is_loop || match->tag != TERM_MATCH) return split;
  FOR_EACH(Var *, parameter, join->parameters)
    if (parameter == atom_as_var(match->operands.items[0])) threading.subject = parameter_index;
  if (threading.subject < 0) return split;
  threading.passes_fields = join->parameters.items[threading.subject]->uses == 1;
  if (!threading.passes_fields && term_branch_count(match) == 1) return split;

  Join **targets = NEW_ARRAY(simplifier->arena, Join *, term_branch_count(match));
  Vars *fields = NEW_ARRAY(simplifier->arena, Vars, term_branch_count(match));
  JoinFact *fact = join_fact(join);
  int remaining = 0;
  FOR_EACH(Term *, jump, fact->jumps) {
    Atom subject = jump->operands.items[threading.subject];
    int branch = known_branch(match, subject);
    if (branch < 0) {
      fact->jumps.items[remaining++] = jump;
      continue;
    }
    if (!targets[branch]) {
      targets[branch] = split_branch(&threading, branch, &fields[branch]);
      join_fact(targets[branch])->order = fact->order;
      VECTOR_PUSH(simplifier->arena, &split, targets[branch]);
    }
    jump->join = targets[branch];
    jump->operands = other_arguments(&threading, jump->operands);
    FOR_EACH(Var *, field, fields[branch]) {
      if (!field) continue;
      Atom value = known_field(simplifier, subject, field_index);
      VECTOR_PUSH(simplifier->program->arena, &jump->operands, value);
    }
    record_jump(simplifier, jump);
  }
  fact->jumps.count = remaining;
  if (!split.count) return split;
  join->parameters = (Vars){0};
  rename_parameters(&threading, join, false);
  simplifier->changed = true;
  return split;
}

// --- The join point itself

// Simplifies the body now that the jumps from its scope are known, and tells whether there are any.
static bool finish_join(Simplifier *simplifier, Join *join) {
  const JoinFact *fact = join_fact(join);
  if (!fact->jumps.count) return false;
  simplifier->changed |= fact->jumps.count == 1 && join->uses != 1 && !join->is_loop;
  simplifier->region = ++simplifier->regions;
  if (!join->is_loop) settle_parameters(simplifier, join);
  FOR_EACH(Var *, parameter, join->parameters) simplify_declare(simplifier, parameter);
  simplifier->loop_depth += join->is_loop;
  simplify_term(simplifier, &join->body);
  simplifier->loop_depth -= join->is_loop;
  if (join->is_loop) settle_parameters(simplifier, join);
  simplifier->changed |= is_trivial(join);
  return true;
}

Term *simplify_join(Simplifier *simplifier, Builder *out, Term *term) {
  Term **place = out->hole;
  declare_join(simplifier, term->join);
  build_append(out, term);
  simplify_term(simplifier, &term->next);
  Joins split = thread_jumps(simplifier, term->join);
  if (!finish_join(simplifier, term->join)) *place = term->next;
  FOR_EACH(Join *, join, split) {
    finish_join(simplifier, join);
    Term *scope = *place;
    build_join(&(Builder){simplifier->program, place, term->location}, join);
    (*place)->next = scope;
  }
  return NULL;
}
