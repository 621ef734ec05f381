// Unboxing: changes how parameters and results are passed, across calls and jumps, by what flow.c finds.
//
//   fun divide(a, b) = return Pair(div(a, b), mod(a, b))        fun divide(a, b) = return div(a, b), mod(a, b)
//   let p = divide(x, y) in match p with Pair(q, r) -> ...  ==>  let q, r = divide(x, y) in ...
//
// Numbers lose their boxes, blocks and closures that are built only to be taken apart become their fields, unused
// parameters go, and the rest get the best kind that their arguments allow. The rewrite is plain: the sender takes the
// value apart and the receiver builds it again. The simplifier then cancels both.

#include "ir/build.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/simplify/simplify.h"
#include "passes/unbox/flow.h"

enum { BLOCK_TAG = -1 };

typedef struct Unboxer {
  Program *program;
  Flow *flow;
  Function *function;
} Unboxer;

// Fresh variables for the parts in which the place is passed.
static Vars parts_of(Program *program, const Place *place, const Name *name) {
  Vars parts = {0};
  const Contents *contents = &place->contents;
  if (place->passing == PASS_UNBOXED)
    VECTOR_PUSH(program->arena, &parts,
                ir_var(program, name, contents->boxing == BOXING_FLOAT ? KIND_FLOAT : KIND_RAW));
  if (place->passing != PASS_FIELDS) return parts;
  if (contents->has_constants)
    VECTOR_PUSH(program->arena, &parts, ir_var(program, intern(program->context, "tag"), KIND_INT));
  FOR_EACH(Field, field, contents->constructor->fields) {
    Kind kind = storage_kind(field.storage);
    if (kind == KIND_POINTER && contents->has_constants) kind = KIND_VALUE;
    VECTOR_PUSH(program->arena, &parts, ir_var(program, field.name, kind));
  }
  return parts;
}

static Atom filler(Kind kind) {
  return kind == KIND_FLOAT ? atom_float(0) : kind == KIND_RAW ? atom_raw(0) : atom_int(0);
}

// Starts a test whose two branches will meet in `meeting`, where the builder goes on.
static void build_diamond(Builder *out, Atom condition, Join *meeting, Builder *if_true, Builder *if_false) {
  build_join(out, meeting);
  Term *test = build_if(out, condition);
  *if_true = build_at(out, &test->arms.items[0].body);
  *if_false = build_at(out, &test->arms.items[1].body);
  out->hole = &meeting->body;
}

static void push_fields(Builder *out, Atom block, const Constructor *constructor, Atoms *parts) {
  Arm *arm = build_unpack(out, block, constructor);
  for (int i = 0; i < constructor->fields.count; i++)
    VECTOR_PUSH(out->program->arena, parts, atom_var(ir_arm_field(out->program, arm, i)));
}

static void take_apart_tagged(Builder *out, const Place *place, Atom value, Atoms *parts) {
  Program *program = out->program;
  Join *meeting = ir_join(program, NULL);
  meeting->parameters = parts_of(program, place, NULL);
  Builder constant, block;
  build_diamond(out, build_primitive(out, PRIMITIVE_IS_INT, ATOMS(program, value)), meeting, &constant, &block);
  Atoms fillers = {0}, fields = ATOMS(program, atom_int(BLOCK_TAG));
  FOR_EACH(Var *, part, meeting->parameters) {
    VECTOR_PUSH(program->arena, &fillers, part_index ? filler(part->kind) : value);
    VECTOR_PUSH(program->arena, parts, atom_var(part));
  }
  build_jump(&constant, meeting, fillers);
  push_fields(&block, value, place->contents.constructor, &fields);
  build_jump(&block, meeting, fields);
}

static void take_apart(Builder *out, const Place *place, Atom value, Atoms *parts) {
  Passing passing = place->passing;
  if (passing == PASS_UNBOXED) value = build_unbox(out, place->contents.boxing, value);
  if (passing == PASS_AS_IS || passing == PASS_UNBOXED) VECTOR_PUSH(out->program->arena, parts, value);
  if (passing != PASS_FIELDS) return;
  if (place->contents.has_constants)
    take_apart_tagged(out, place, value, parts);
  else
    push_fields(out, value, place->contents.constructor, parts);
}

static void put_together_tagged(Builder *out, const Place *place, Var *whole, Atoms parts) {
  Program *program = out->program;
  Join *meeting = ir_join(program, NULL);
  VECTOR_PUSH(program->arena, &meeting->parameters, whole);
  Atom tag = parts.items[0];
  Builder block, constant;
  build_diamond(out, build_primitive(out, PRIMITIVE_EQ, ATOMS(program, tag, atom_int(BLOCK_TAG))), meeting, &block,
                &constant);
  Atom built =
      build_construct(&block, place->contents.constructor, atoms_copy(program, parts.items + 1, parts.count - 1));
  build_jump(&block, meeting, ATOMS(program, built));
  // A lone `None` is spelled out, so that the match which follows folds away.
  build_jump(&constant, meeting, ATOMS(program, place->contents.has_nonzero_constants ? tag : atom_int(0)));
}

// Binds `whole` to the value that the parts make up.
static void put_together(Builder *out, const Place *place, Var *whole, Vars parts) {
  Atoms atoms = atoms_of_vars(out->program, parts);
  if (place->passing == PASS_NOTHING)
    build_copy(out, whole, filler(whole->kind));
  else if (place->passing == PASS_UNBOXED)
    build_copy(out, whole, build_box(out, place->contents.boxing, atoms.items[0]));
  else if (place->contents.has_constants)
    put_together_tagged(out, place, whole, atoms);
  else
    build_copy(out, whole, build_construct(out, place->contents.constructor, atoms));
}

static void improve_kind(Var *var, const Place *place) {
  if (!place->contents.is_reached) return;
  if (var->kind == KIND_VALUE) var->kind = place->contents.kind;
  if (!var->boxing) var->boxing = place->contents.boxing;
}

// Replaces received variables by their parts, which are put together again where the builder stands.
static Vars change_receivers(const Unboxer *unboxer, Builder *out, Vars old) {
  Program *program = unboxer->program;
  Vars receivers = {0};
  FOR_EACH(Var *, var, old) {
    const Place *place = flow_place(unboxer->flow, var);
    improve_kind(var, place);
    if (place->passing == PASS_AS_IS) {
      VECTOR_PUSH(program->arena, &receivers, var);
      continue;
    }
    Vars parts = parts_of(program, place, var->name);
    FOR_EACH(Var *, part, parts) VECTOR_PUSH(program->arena, &receivers, part);
    put_together(out, place, var, parts);
  }
  return receivers;
}

static Vars change_parameters(const Unboxer *unboxer, Vars old, Term **body) {
  Term *rest = *body;
  Builder out = {unboxer->program, body, rest->location};
  Vars parameters = change_receivers(unboxer, &out, old);
  *out.hole = rest;
  return parameters;
}

static Atoms change_arguments(Unboxer *unboxer, Builder *out, Atoms arguments, Vars old_parameters) {
  Atoms parts = {0};
  FOR_EACH(Atom, argument, arguments)
    take_apart(out, flow_place(unboxer->flow, old_parameters.items[argument_index]), argument, &parts);
  return parts;
}

static bool results_change(const Flow *flow, const Function *function) {
  for (int i = 0; function && i < function->results.count; i++)
    if (flow_result(flow, function, i)->passing != PASS_AS_IS) return true;
  return false;
}

static bool must_untail(const Unboxer *unboxer, const Term *call) {
  const Flow *flow = unboxer->flow;
  const Function *callee = call->op.tag == OP_CALL ? call->op.function : NULL;
  return (results_change(flow, unboxer->function) || results_change(flow, callee)) &&
         !tail_call_is_on_cycle(&flow->cycles, unboxer->function, callee);
}

static Atoms change_returned(const Unboxer *unboxer, Builder *out, Atoms values) {
  Atoms parts = {0};
  FOR_EACH(Atom, value, values)
    take_apart(out, flow_result(unboxer->flow, unboxer->function, value_index), value, &parts);
  return parts;
}

static void untail(Unboxer *unboxer, Term *call) {
  ir_untail(unboxer->program, call);
  if (call->op.tag == OP_CALL) flow_receive(unboxer->flow, call);
}

// Parameters change last, since the arguments of every sender are matched against the old ones.
static void change_term(Unboxer *unboxer, Term **place) {
  Builder out = {unboxer->program, place, {0}};
  for (Term *term = *place, *next; term; term = next) {
    out.location = term->location;
    if (term->tag == TERM_TAIL && must_untail(unboxer, term)) untail(unboxer, term);
    next = term->next;
    if (term_has_op(term, OP_CALL))
      term->operands = change_arguments(unboxer, &out, term->operands, term->op.function->parameters);
    if (term->tag == TERM_JUMP)
      term->operands = change_arguments(unboxer, &out, term->operands, term->join->parameters);
    if (term->tag == TERM_RETURN) term->operands = change_returned(unboxer, &out, term->operands);
    for (int i = 0; i < term_branch_count(term); i++) change_term(unboxer, term_branch(term, i));
    build_append(&out, term);
    if (term->tag == TERM_LET && term->op.tag == OP_CALL)
      term->results = change_receivers(unboxer, &out, term->results);
    if (term->tag != TERM_JOIN) continue;
    change_term(unboxer, &term->next);
    term->join->parameters = change_parameters(unboxer, term->join->parameters, &term->join->body);
    return;
  }
}

static void change_signature(Unboxer *unboxer, Function *function) {
  function->parameters = change_parameters(unboxer, function->parameters, &function->body);
  Kinds kinds = {0};
  FOR_EACH(Kind, kind, function->results) {
    const Place *result = flow_result(unboxer->flow, function, kind_index);
    if (result->passing == PASS_AS_IS) {
      bool is_known = result->contents.is_reached && !result->is_pinned;
      VECTOR_PUSH(unboxer->program->arena, &kinds, is_known ? result->contents.kind : kind);
      continue;
    }
    function->result_boxing = BOXING_UNKNOWN;
    Vars parts = parts_of(unboxer->program, result, NULL);
    FOR_EACH(Var *, part, parts) VECTOR_PUSH(unboxer->program->arena, &kinds, part->kind);
  }
  function->results = kinds;
}

// Tells whether some block is now passed as its fields.
static bool unbox_round(Program *program) {
  Arena arena = {0};
  Flow flow = flow_analyze(program, &arena);
  Unboxer unboxer = {.program = program, .flow = &flow};
  FOR_EACH(Function *, function, program->functions) {
    unboxer.function = function;
    change_term(&unboxer, &function->body);
  }
  FOR_EACH(Function *, function, program->functions) change_signature(&unboxer, function);
  bool exposed_fields = false;
  FOR_EACH(const Place *, place, flow.places)
    exposed_fields |= place->passing == PASS_FIELDS && place->contents.constructor->fields.count;
  arena_release(&arena);
  return exposed_fields;
}

// The fields that one round exposes may be unboxed by the next.
void unbox_run(Program *program, const PassOptions *options) {
  for (int round = 0, again = true; round < 2 && again; round++) {
    again = unbox_round(program);
    simplify_program(program, simplify_inlining(options));
  }
}
