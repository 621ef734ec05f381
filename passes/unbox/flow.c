#include "passes/unbox/flow.h"

#include "ir/build.h"
#include "ir/walk.h"

enum { MOST_FIELDS = 8, MOST_PARAMETERS = 12 };

Place *flow_result(const Flow *flow, const Function *function, int index) {
  Place **results = table_get(&flow->place_of, function);
  return results[index];
}

Place *flow_place(const Flow *flow, const Var *var) { return table_get(&flow->place_of, var); }

// --- Contents

static Contents unknown_contents(Kind kind, Boxing boxing) {
  return (Contents){.is_reached = true, .kind = kind, .boxing = boxing, .is_mixed = true};
}

// Tells whether the place's contents changed.
static bool pour(Place *place, Contents more) {
  if (!more.is_reached) return false;
  if (place->declared_kind != KIND_VALUE) more.kind = place->declared_kind;
  if (place->declared_boxing) more.boxing = place->declared_boxing;
  Contents old = place->contents, *now = &place->contents;
  if (!old.is_reached) {
    *now = more;
    return true;
  }
  if (old.kind != more.kind) now->kind = KIND_VALUE;
  if (old.boxing != more.boxing) now->boxing = BOXING_UNKNOWN;
  if (!old.constructor) now->constructor = more.constructor;
  now->is_mixed |= more.is_mixed || (more.constructor && more.constructor != now->constructor);
  now->has_constants |= more.has_constants;
  now->has_nonzero_constants |= more.has_nonzero_constants;
  now->has_identity |= more.has_identity;
  return old.kind != now->kind || old.boxing != now->boxing || old.constructor != now->constructor ||
         old.is_mixed != now->is_mixed || old.has_constants != now->has_constants ||
         old.has_nonzero_constants != now->has_nonzero_constants || old.has_identity != now->has_identity;
}

// A variable's `scratch` is the constructor that built it, if any.
static Contents contents_of(Atom atom) {
  Contents contents = unknown_contents(atom_kind(atom), atom_boxing(atom));
  contents.constructor = atom.tag == ATOM_STATIC ? atom.data->constructor
                         : atom.tag == ATOM_VAR  ? atom.var->scratch
                                                 : NULL;
  contents.has_constants = atom.tag == ATOM_INT && atom.integer >= 0; // a tag of -1 stands for the block
  contents.has_nonzero_constants = contents.has_constants && atom.integer;
  contents.has_identity = contents.constructor && (atom.tag == ATOM_STATIC || atom.var->uses > 1);
  contents.is_mixed = !contents.constructor && !contents.has_constants;
  return contents;
}

// --- The graph

static Place *add_place(Flow *flow, const Var *var, Role role, Kind kind, Boxing boxing) {
  Place *place = NEW(flow->arena, Place);
  *place = (Place){.role = role, .declared_kind = kind, .declared_boxing = boxing};
  if (var) table_put(flow->arena, &flow->place_of, var, place);
  VECTOR_PUSH(flow->arena, &flow->places, place);
  return place;
}

static void pin(Place *place) {
  place->is_pinned = place->is_needed = true;
  pour(place, unknown_contents(KIND_VALUE, BOXING_UNKNOWN));
}

static void add_signature(Flow *flow, Function *function) {
  bool is_fixed = function->is_entry || function->is_kept || function == flow->program->main;
  FOR_EACH(Var *, parameter, function->parameters) {
    Place *place = add_place(flow, parameter, ROLE_PARAMETER, parameter->kind, parameter->boxing);
    if (is_fixed) pin(place);
  }
  bool is_single = function->results.count == 1;
  Place **results = NEW_ARRAY(flow->arena, Place *, function->results.count);
  table_put(flow->arena, &flow->place_of, function, results);
  FOR_EACH(Kind, kind, function->results) {
    Place *result = results[kind_index] = add_place(flow, NULL, is_single ? ROLE_RESULT : ROLE_ONE_OF_RESULTS, kind,
                                                    is_single ? function->result_boxing : BOXING_UNKNOWN);
    result->is_needed = true;
    if (is_fixed) pin(result);
  }
}

static void connect(Flow *flow, Place *source, Place *target) {
  VECTOR_PUSH(flow->arena, &source->targets, target);
  VECTOR_PUSH(flow->arena, &target->sources, source);
}

static Place *place_of_atom(const Flow *flow, Atom atom) {
  return atom.tag == ATOM_VAR ? flow_place(flow, atom.var) : NULL;
}

static void use(Flow *flow, Atom atom, bool takes_apart) {
  Place *place = place_of_atom(flow, atom);
  if (!place) return;
  place->is_needed = true;
  *(takes_apart ? &place->is_taken_apart : &place->is_used_whole) = true;
}

static void pass(Flow *flow, Atom atom, Place *target) {
  Place *source = place_of_atom(flow, atom);
  if (source)
    connect(flow, source, target);
  else
    pour(target, contents_of(atom));
}

static void pass_all(Flow *flow, Atoms arguments, Vars parameters) {
  FOR_EACH(Atom, argument, arguments) pass(flow, argument, flow_place(flow, parameters.items[argument_index]));
}

static void add_tail_call(Flow *flow, const Term *call, int result) {
  const Function *callee = call->op.tag == OP_CALL ? call->op.function : NULL;
  Place *own = flow_result(flow, flow->function, result), *theirs = callee ? flow_result(flow, callee, result) : NULL;
  bool is_on_cycle = tail_call_is_on_cycle(&flow->cycles, flow->function, callee);
  if (!theirs) {
    if (is_on_cycle) pin(own);
    pour(own, unknown_contents(KIND_VALUE, BOXING_UNKNOWN));
    return;
  }
  connect(flow, theirs, own);
  if (!is_on_cycle) return;
  VECTOR_PUSH(flow->arena, &own->twins, theirs);
  VECTOR_PUSH(flow->arena, &theirs->twins, own);
}

void flow_receive(Flow *flow, const Term *call) {
  FOR_EACH(Var *, result, call->results)
    table_put(flow->arena, &flow->place_of, result, flow_result(flow, call->op.function, result_index));
}

static void add_term(Term *term, void *state) {
  Flow *flow = state;
  term_forget_binders(term);
  if (term->tag == TERM_JOIN)
    FOR_EACH(Var *, parameter, term->join->parameters)
      add_place(flow, parameter, term->join->is_loop ? ROLE_PARAMETER : ROLE_BRANCH_RESULT, parameter->kind,
                parameter->boxing);
  if (term_has_op(term, OP_CONSTRUCT)) term->results.items[0]->scratch = (void *)term->op.constructor;
  for (int i = 0; term->tag == TERM_TAIL && i < flow->function->results.count; i++) add_tail_call(flow, term, i);
  if (term->tag == TERM_LET && term->op.tag == OP_CALL) flow_receive(flow, term);

  if (term_has_op(term, OP_CALL))
    pass_all(flow, term->operands, term->op.function->parameters);
  else if (term->tag == TERM_JUMP)
    pass_all(flow, term->operands, term->join->parameters);
  else
    FOR_EACH(Atom, operand, term->operands) {
      if (term->tag == TERM_RETURN)
        pass(flow, operand, flow_result(flow, flow->function, operand_index));
      else
        use(flow, operand, term->tag == TERM_MATCH || (operand_index == 0 && term_has_op(term, OP_APPLY)));
    }
}

// Works through a list of places to which `step` may add.
typedef void Step(Flow *flow, Place *place, Places *pending);

static void iterate(Flow *flow, Step *step) {
  Places pending = {0};
  FOR_EACH(Place *, place, flow->places) VECTOR_PUSH(flow->arena, &pending, place);
  while (pending.count) step(flow, VECTOR_POP(&pending), &pending);
}

static void spread_contents(Flow *flow, Place *place, Places *pending) {
  FOR_EACH(Place *, target, place->targets)
    if (pour(target, place->contents)) VECTOR_PUSH(flow->arena, pending, target);
}

static void spread_needs(Flow *flow, Place *place, Places *pending) {
  FOR_EACH(Place *, source, place->sources) {
    if (source->is_needed >= place->is_needed && source->is_taken_apart >= place->is_taken_apart) continue;
    source->is_needed |= place->is_needed;
    source->is_taken_apart |= place->is_taken_apart;
    VECTOR_PUSH(flow->arena, pending, source);
  }
}

// --- Decisions

// A result that some callers want whole is still worth taking apart if it is a tuple or an option that others take
// apart. Any other block may be one that the function rebuilds in place.
static bool can_be_rebuilt(const Place *place) {
  const Contents *contents = &place->contents;
  return place->role == ROLE_RESULT && place->is_taken_apart && !contents->has_identity &&
         (contents->has_constants ? contents->constructor->fields.count == 1
                                  : contents->constructor->type->form == DATA_TUPLE);
}

static Passing hoped_passing(const Place *place) {
  const Contents *contents = &place->contents;
  if (place->is_pinned || !contents->is_reached) return PASS_AS_IS;
  if (!place->is_needed) return PASS_NOTHING;
  if (!kind_is_counted(place->declared_kind)) return PASS_AS_IS;
  // With the signal of a raise, three raw words would be one integer result too many for a tail call.
  if (place->role == ROLE_ONE_OF_RESULTS) return contents->boxing == BOXING_FLOAT ? PASS_UNBOXED : PASS_AS_IS;
  if (contents->boxing) return PASS_UNBOXED;
  if (contents->is_mixed || !contents->constructor || constructor_is_mutable(contents->constructor)) return PASS_AS_IS;
  if (contents->has_constants && place->role == ROLE_PARAMETER) return PASS_AS_IS;
  int width = contents->constructor->fields.count + contents->has_constants;
  if (width > (place->role == ROLE_RESULT ? MOST_RESULTS : MOST_FIELDS)) return PASS_AS_IS;
  // Likewise, since a closure may hold raw words.
  if (place->role == ROLE_RESULT && contents->constructor->entry && width == MOST_RESULTS) return PASS_AS_IS;
  return place->is_used_whole && !can_be_rebuilt(place) ? PASS_AS_IS : PASS_FIELDS;
}

static bool passes_alike(const Place *left, const Place *right) {
  if (left->passing != right->passing) return false;
  if (left->passing == PASS_UNBOXED) return left->contents.boxing == right->contents.boxing;
  return left->passing != PASS_FIELDS || (left->contents.constructor == right->contents.constructor &&
                                          left->contents.has_constants == right->contents.has_constants);
}

static bool can_keep_passing(const Place *place) {
  FOR_EACH(const Place *, twin, place->twins)
    if (!passes_alike(place, twin)) return false;
  if (place->passing != PASS_FIELDS) return true;
  FOR_EACH(const Place *, source, place->sources)
    if (source->passing != PASS_FIELDS && source->contents.constructor) return false;
  FOR_EACH(const Place *, target, place->targets)
    if (target->passing != PASS_FIELDS && target->passing != PASS_NOTHING && !can_be_rebuilt(place)) return false;
  return true;
}

static void give_up_passing(Flow *flow, Place *place, Places *pending) {
  if (place->passing == PASS_AS_IS || can_keep_passing(place)) return;
  place->passing = PASS_AS_IS;
  FOR_EACH(Place *, source, place->sources) VECTOR_PUSH(flow->arena, pending, source);
  FOR_EACH(Place *, target, place->targets) VECTOR_PUSH(flow->arena, pending, target);
}

static void limit_parameters(Flow *flow, const Function *function) {
  int count = function->parameters.count;
  FOR_EACH(Var *, parameter, function->parameters) {
    Place *place = flow_place(flow, parameter);
    int more = place->passing == PASS_FIELDS ? place->contents.constructor->fields.count - 1 : 0;
    if (more > 0 && count + more > MOST_PARAMETERS)
      place->passing = PASS_AS_IS;
    else
      count += more;
  }
}

Flow flow_analyze(Program *program, Arena *arena) {
  Flow flow = {.program = program, .arena = arena, .cycles = ir_tail_cycles(program, arena)};
  FOR_EACH(Function *, function, program->functions) add_signature(&flow, function);
  FOR_EACH(Function *, function, program->functions) {
    flow.function = function;
    ir_count_local_uses(function);
    term_walk(function->body, add_term, &flow);
  }
  iterate(&flow, spread_contents);
  iterate(&flow, spread_needs);
  FOR_EACH(Place *, place, flow.places) place->passing = hoped_passing(place);
  FOR_EACH(Function *, function, program->functions) limit_parameters(&flow, function);
  iterate(&flow, give_up_passing);
  return flow;
}
