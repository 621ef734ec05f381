// The simplifier's forward walk: substitutes copies and constants, resolves matches on known constructors, makes calls
// of known closures direct, and turns constant data into statics.
//
//   let p = Pair(a, 1) in match p with Pair(x, y) -> add(x, y)   ==>   let p = Pair(a, 1) in add(a, 1)
//
// A rewrite gives new terms to go on with, which are simplified in their turn; the sweep removes what is left unused.

#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/simplify/simplifier.h"

// --- Facts

void simplify_declare(Simplifier *simplifier, Var *var) {
  Fact fact = {.atom = atom_var(var), .order = ++simplifier->order, .region = simplifier->region};
  var->scratch = arena_copy(simplifier->arena, &fact, sizeof fact);
}

// The atom is sure to flow to a place of this kind.
static void refine(Simplifier *simplifier, Atom atom, Kind kind, Boxing boxing) {
  Var *var = atom_as_var(atom);
  if (!var || var->kind != KIND_VALUE || fact_of(var)->region != simplifier->region) return;
  if (kind_is_word(kind) && var->boxing != BOXING_FLOAT) var->kind = kind;
  if (boxing) var->boxing = boxing;
}

void simplify_bind(Simplifier *simplifier, Var *var, Atom atom) {
  refine(simplifier, atom, var->kind, var->boxing);
  if (atom.tag == ATOM_VAR && !atom.var->name) atom.var->name = var->name;
  var->scratch = arena_copy(simplifier->arena, &(Fact){.atom = atom}, sizeof(Fact));
}

static Atom resolve(Atom atom) {
  if (atom.tag == ATOM_VAR) atom = fact_of(atom.var)->atom;
  const Arm *arm = atom.tag == ATOM_VAR ? fact_of(atom.var)->arm : NULL;
  return arm && !arm->constructor ? arm->value : atom;
}

const Term *defining_op(Atom atom, OpTag tag) {
  const Term *definition = atom.tag == ATOM_VAR ? fact_of(atom.var)->definition : NULL;
  return definition && definition->op.tag == tag ? definition : NULL;
}

const Term *defining_primitive(Atom atom, Primitive primitive) {
  const Term *definition = defining_op(atom, OP_PRIMITIVE);
  return definition && definition->op.primitive == primitive ? definition : NULL;
}

const Constructor *known_constructor(Atom atom) {
  if (atom.tag == ATOM_STATIC) return atom.data->constructor;
  if (atom.tag != ATOM_VAR) return NULL;
  const Term *construct = defining_op(atom, OP_CONSTRUCT);
  const Arm *arm = fact_of(atom.var)->arm;
  return construct ? construct->op.constructor : arm ? arm->constructor : NULL;
}

Atom known_field(Simplifier *simplifier, Atom block, int field) {
  if (block.tag == ATOM_STATIC) return block.data->fields.items[field];
  const Term *construct = defining_op(block, OP_CONSTRUCT);
  if (construct) return construct->operands.items[field];
  Arm *arm = fact_of(block.var)->arm;
  if (!arm->fields.items[field]) {
    Var *var = ir_arm_field(simplifier->program, arm, field);
    simplify_declare(simplifier, var);
    fact_of(var)->region = 0; // it is bound back at the arm
  }
  return atom_var(arm->fields.items[field]);
}

int known_branch(const Term *match, Atom subject) {
  const Constructor *constructor = known_constructor(subject);
  if (!constructor && subject.tag != ATOM_INT) return -1;
  FOR_EACH(Arm, arm, match->arms) {
    if (arm.constructor == constructor && (constructor || arm.value.integer == subject.integer)) return arm_index;
    // Through `Obj.magic`, or in code that a GADT makes dead, the types can differ.
    if (constructor && arm.constructor && arm.constructor->type != constructor->type) return -1;
  }
  return match->otherwise ? match->arms.count : -1;
}

// --- Matches

static void enter_region(Simplifier *simplifier) { simplifier->region = ++simplifier->regions; }

// Turns a test of `not x` or of `x == constant` into a test of x.
static bool match_through_test(Simplifier *simplifier, Term *match) {
  const Term *test = defining_op(match->operands.items[0], OP_PRIMITIVE);
  Primitive primitive = test ? test->op.primitive : PRIMITIVE_COUNT;
  if (primitive != PRIMITIVE_NOT && primitive != PRIMITIVE_EQ && primitive != PRIMITIVE_NE) return false;
  int if_true = known_branch(match, atom_int(1)), if_false = known_branch(match, atom_int(0));
  if (if_true < 0 || if_false < 0 || if_true == if_false) return false;
  Program *program = simplifier->program;
  Atom subject = test->operands.items[0];
  Atom constant = primitive == PRIMITIVE_NOT ? atom_bool(program, false) : test->operands.items[1];
  if (constant.tag != ATOM_INT) return false;
  Term *equal = *term_branch(match, primitive == PRIMITIVE_NE ? if_false : if_true);
  Term *different = *term_branch(match, primitive == PRIMITIVE_NE ? if_true : if_false);
  match->operands = ATOMS(program, subject);
  match->arms = (Arms){0};
  match->otherwise = primitive == PRIMITIVE_NOT ? NULL : different;
  if (!match->otherwise)
    VECTOR_PUSH(program->arena, &match->arms, (Arm){.value = atom_bool(program, true), .body = different});
  VECTOR_PUSH(program->arena, &match->arms, (Arm){.value = constant, .body = equal});
  return true;
}

static void simplify_branches(Simplifier *simplifier, Term *match) {
  Var *subject = atom_as_var(match->operands.items[0]);
  Fact *fact = subject ? fact_of(subject) : NULL;
  Arm *outer_arm = fact ? fact->arm : NULL;
  const Enclosing *outer = simplifier->enclosing;
  for (int i = 0, count = term_branch_count(match); i < count; i++) {
    Arm *arm = i < match->arms.count ? &match->arms.items[i] : NULL;
    if (count > 1) enter_region(simplifier);
    if (fact) fact->arm = arm ? arm : outer_arm;
    Enclosing enclosing = {arm ? arm->constructor : NULL, outer};
    simplifier->enclosing = enclosing.constructor ? &enclosing : outer;
    if (arm)
      FOR_EACH(Var *, field, arm->fields)
        if (field) simplify_declare(simplifier, field);
    simplify_term(simplifier, term_branch(match, i));
  }
  if (fact) fact->arm = outer_arm;
  simplifier->enclosing = outer;
}

static Term *simplify_match(Simplifier *simplifier, Builder *out, Term *match) {
  Atom subject = match->operands.items[0];
  int taken = known_branch(match, subject);
  if (taken >= 0) {
    if (taken < match->arms.count)
      FOR_EACH(Var *, field, match->arms.items[taken].fields)
        if (field) simplify_bind(simplifier, field, known_field(simplifier, subject, field_index));
    return *term_branch(match, taken);
  }
  if (match_through_test(simplifier, match)) return match;
  build_append(out, match);
  simplify_branches(simplifier, match);
  return NULL;
}

// --- Calls

// Ends the new terms of a rewrite: the `let` or tail call that they replace gives `value`.
static void finish_with(Builder *rewrite, Term *term, Atom value) {
  if (term->tag == TERM_TAIL) {
    build_term(rewrite, TERM_RETURN, ATOMS(rewrite->program, value));
    return;
  }
  if (term->results.count) build_copy(rewrite, term->results.items[0], value);
  *rewrite->hole = term->next;
}

// A known closure with too few arguments becomes the closure of a function that takes the rest.
static Atom build_partial_application(Builder *rewrite, Function *entry, Atoms given) {
  Program *program = rewrite->program;
  Function *partial = ir_function(program, intern(program->context, "partial"), rewrite->location);
  ir_add_function(program, partial);
  VECTOR_PUSH(program->arena, &partial->results, KIND_VALUE);
  Atoms arguments = atoms_copy(program, given.items, given.count), captured = {0};
  for (int i = given.count; i < entry->parameters.count; i++) {
    Var *parameter = ir_var_like(program, entry->parameters.items[i]);
    VECTOR_PUSH(program->arena, &partial->parameters, parameter);
    VECTOR_PUSH(program->arena, &arguments, atom_var(parameter));
  }
  FOR_EACH(Atom, atom, given) {
    if (atom.tag != ATOM_VAR) continue;
    arguments.items[atom_index].var = ir_var_like(program, atom.var);
    VECTOR_PUSH(program->arena, &partial->parameters, arguments.items[atom_index].var);
    VECTOR_PUSH(program->arena, &captured, atom);
  }
  Builder body = build_at(rewrite, &partial->body);
  if (given.items[0].tag == ATOM_VAR) build_unpack(&body, arguments.items[0], known_constructor(given.items[0]));
  build_tail(&body, (Op){OP_CALL, .function = entry}, arguments);
  entry->uses++;
  if (!captured.count) return ir_function_value(program, partial);
  return build_construct(rewrite, ir_closure(program, partial, captured.count), captured);
}

static bool rewrite_apply(Simplifier *simplifier, Builder *rewrite, Term *apply) {
  const Constructor *closure = known_constructor(apply->operands.items[0]);
  // An entry is gone only if no such closure is ever built.
  if (!closure || !closure->entry || !closure->entry->is_in_program) return false;
  int needed = closure->entry->parameters.count;
  if (apply->operands.count < needed) {
    finish_with(rewrite, apply, build_partial_application(rewrite, closure->entry, apply->operands));
  } else {
    Atoms arguments = atoms_copy(rewrite->program, apply->operands.items, needed);
    ir_make_call_direct(rewrite, apply, closure->entry, arguments, needed - 1);
    *rewrite->hole = apply;
    closure->entry->uses++;
  }
  simplifier->changed = true;
  return true;
}

// --- Other operations

static bool is_constant_block(const Term *construct) {
  FOR_EACH(Atom, field, construct->operands)
    if (field.tag == ATOM_VAR) return false;
  // A placeholder of `let rec` goes through `opaque`, to be overwritten later.
  return !constructor_is_mutable(construct->op.constructor) && !term_is_primitive(construct->next, PRIMITIVE_OPAQUE);
}

// Whether the operation can be replaced; if so the new terms are in `rewrite`.
static bool rewrite_op(Simplifier *simplifier, Builder *rewrite, Term *term) {
  Atom value = atom_int(0);
  if (term->op.tag == OP_APPLY) return rewrite_apply(simplifier, rewrite, term);
  if (term->op.tag == OP_CALL && inline_is_wanted(simplifier, term)) {
    *rewrite->hole = inline_call(simplifier, term);
    return true;
  }
  if (term->op.tag == OP_CONSTRUCT && is_constant_block(term)) {
    value = ir_static_block(simplifier->program, term->op.constructor, term->operands);
  } else if (term->op.tag == OP_GET_GLOBAL && ((GlobalFact *)term->op.global->scratch)->is_known) {
    value = ((GlobalFact *)term->op.global->scratch)->value;
  } else if (term->op.tag == OP_SET_GLOBAL) {
    if (((GlobalFact *)term->op.global->scratch)->reader) return false;
  } else if (term->op.tag != OP_PRIMITIVE || !fold_primitive(simplifier, rewrite, term, &value)) {
    return false;
  }
  finish_with(rewrite, term, value);
  return true;
}

static void refine_operands(Simplifier *simplifier, const Term *term) {
  FOR_EACH(Atom, operand, term->operands) {
    if (term->op.tag == OP_CALL) {
      const Var *parameter = term->op.function->parameters.items[operand_index];
      refine(simplifier, operand, parameter->kind, parameter->boxing);
    } else if (term->op.tag == OP_PRIMITIVE) {
      char letter = primitive_info(term->op.primitive)->operands[operand_index];
      Boxing boxing = term->op.primitive == PRIMITIVE_UNBOX_FLOAT ? BOXING_FLOAT : BOXING_UNKNOWN;
      refine(simplifier, operand, primitive_letter_kind(letter), boxing);
    }
  }
}

// A global that only its own function reads is replaced there by the variable, so that it dies at its last use.
static bool forward_global(Simplifier *simplifier, Term *set) {
  GlobalFact *fact = set->op.global->scratch;
  if (fact->is_known || fact->has_several_readers || fact->reader != simplifier->function) return false;
  fact->is_known = true;
  fact->value = set->operands.items[0];
  if (fact->value.tag == ATOM_VAR) fact->value.var->name = set->op.global->name;
  simplify_term(simplifier, &set->next);
  fact->is_known = false;
  return true;
}

static Term *simplify_operation(Simplifier *simplifier, Builder *out, Term *term) {
  if (term->op.tag == OP_COPY) {
    simplify_bind(simplifier, term->results.items[0], term->operands.items[0]);
    return term->next;
  }
  refine_operands(simplifier, term);
  Term *replacement = NULL;
  Builder rewrite = build_at(out, &replacement);
  if (rewrite_op(simplifier, &rewrite, term)) return replacement;
  build_append(out, term);
  if (term->tag == TERM_TAIL) return NULL;

  if (!op_may_raise(&term->op)) term->otherwise = NULL;
  if (term->otherwise) {
    enter_region(simplifier);
    simplify_declare(simplifier, term->exception);
    simplify_term(simplifier, &term->otherwise);
  }
  if (op_summary(&term->op).effects & (EFFECT_RAISES | EFFECT_LOOPS | EFFECT_WRITES)) enter_region(simplifier);
  FOR_EACH(Var *, result, term->results) {
    simplify_declare(simplifier, result);
    fact_of(result)->definition = term;
    if (term->op.tag == OP_PRIMITIVE && primitive_boxing(term->op.primitive))
      result->boxing = primitive_boxing(term->op.primitive);
  }
  return term->op.tag == OP_SET_GLOBAL && forward_global(simplifier, term) ? NULL : term->next;
}

void simplify_term(Simplifier *simplifier, Term **place) {
  Builder out = {simplifier->program, place, {0}};
  for (Term *term = *place; term;) {
    out.location = term->location;
    for (int i = 0; i < term->operands.count; i++) term->operands.items[i] = resolve(term->operands.items[i]);
    switch (term->tag) {
    case TERM_LET:
    case TERM_TAIL: term = simplify_operation(simplifier, &out, term); break;
    case TERM_MATCH: term = simplify_match(simplifier, &out, term); break;
    case TERM_JOIN: term = simplify_join(simplifier, &out, term); break;
    case TERM_JUMP: term = simplify_jump(simplifier, &out, term); break;
    case TERM_LAMBDAS:   // these two occur only before `closure`
    case TERM_IF_UNIQUE: // and after `perceus`
    case TERM_RETURN:
    case TERM_RAISE:
    case TERM_UNREACHABLE: build_append(&out, term); return;
    }
  }
}
