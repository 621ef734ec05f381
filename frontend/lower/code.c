// Code is written in the order in which it runs, into the hole of the site. A jump to a label only records its hole,
// so when the label's code is written the number of jumps is known, and a join point is made only where paths meet:
//
//   let x = if c then raise E else f y in g x    ==>    match c with true -> raise E | false -> let x = f y in g x

#include "frontend/lower/code.h"

Builder *code_builder(Lowering *lowering) {
  if (code_is_reachable(lowering)) return &lowering->site.builder;
  lowering->sink = build_at(&lowering->site.builder, &lowering->discarded);
  return &lowering->sink;
}

// --- Labels

Anchor code_anchor(const Lowering *lowering) {
  return (Anchor){lowering->site.builder.hole, lowering->program->next_id};
}

Label *label_open(Lowering *lowering) {
  Label *label = NEW(lowering->arena, Label);
  label->anchor = code_anchor(lowering);
  return label;
}

Label *label_open_for(Lowering *lowering, TypeClass class) {
  Label *label = label_open(lowering);
  VECTOR_PUSH(lowering->arena, &label->classes, class);
  return label;
}

Label *label_open_handler(Lowering *lowering) {
  Label *label = label_open_for(lowering, TYPE_CLASS_POINTER);
  label->needs_join = true;
  return label;
}

void label_arrive(Lowering *lowering, Label *label, Term **hole, Atoms values) {
  Location location = lowering->site.builder.location;
  if (label)
    VECTOR_PUSH(lowering->arena, &label->arrivals, (Arrival){hole, location, values});
  else
    *hole = ir_term(lowering->program, TERM_UNREACHABLE, location);
}

void label_goto(Lowering *lowering, Label *label, Atoms values) {
  if (code_is_reachable(lowering)) label_arrive(lowering, label, lowering->site.builder.hole, values);
  code_resume(lowering, NULL);
}

// Whether every jump passes one variable that the join point can see for itself.
static bool needs_no_parameter(const Label *label, int index) {
  Atom first = label->arrivals.items[0].values.items[index];
  if (first.tag != ATOM_VAR || first.var->id >= label->anchor.next_id) return false;
  FOR_EACH(Arrival, arrival, label->arrivals)
    if (!atom_equal(arrival.values.items[index], first)) return false;
  return true;
}

static Atoms enter_join(Lowering *lowering, Label *label) {
  Program *program = lowering->program;
  Join *join = ir_join(program, NULL);
  FOR_EACH(Arrival, arrival, label->arrivals) {
    Builder builder = {program, arrival.hole, arrival.location};
    build_jump(&builder, join, (Atoms){0});
  }
  Atoms values = {0};
  FOR_EACH(TypeClass, class, label->classes) {
    Atom value = label->arrivals.items[0].values.items[class_index];
    if (!needs_no_parameter(label, class_index)) {
      value = atom_fresh(lowering, class);
      VECTOR_PUSH(lowering->arena, &join->parameters, value.var);
      FOR_EACH(Arrival, arrival, label->arrivals)
        VECTOR_PUSH(lowering->arena, &(*arrival.hole)->operands, arrival.values.items[class_index]);
    }
    VECTOR_PUSH(lowering->arena, &values, value);
  }
  Term *scope = *label->anchor.hole;
  Builder builder = build_at(&lowering->site.builder, label->anchor.hole);
  build_join(&builder, join);
  *builder.hole = scope;
  code_resume(lowering, &join->body);
  return values;
}

Atoms label_enter(Lowering *lowering, Label *label) {
  if (label->arrivals.count == 0) {
    Atoms values = {0};
    FOR_EACH(TypeClass, class, label->classes) VECTOR_PUSH(lowering->arena, &values, atom_fresh(lowering, class));
    code_resume(lowering, NULL);
    return values;
  }
  if (label->arrivals.count > 1 || label->needs_join) return enter_join(lowering, label);
  code_resume(lowering, label->arrivals.items[0].hole);
  return label->arrivals.items[0].values;
}

// --- Control

void code_branch(Lowering *lowering, Atom condition, Label *yes, Label *no) {
  if (condition.tag == ATOM_INT) {
    label_goto(lowering, condition.integer ? yes : no, (Atoms){0});
  } else if (code_is_reachable(lowering)) {
    Term *match = build_if(code_builder(lowering), condition);
    label_arrive(lowering, yes, &match->arms.items[0].body, (Atoms){0});
    label_arrive(lowering, no, &match->arms.items[1].body, (Atoms){0});
  }
}

void code_require(Lowering *lowering, Atom condition, Label *no) {
  Label *yes = label_open(lowering);
  code_branch(lowering, condition, yes, no);
  label_enter(lowering, yes);
}

Join *code_loop(Lowering *lowering, Atoms initial) {
  Join *loop = ir_join(lowering->program, intern(lowering->context, "loop"));
  loop->is_loop = true;
  FOR_EACH(Atom, value, initial)
    VECTOR_PUSH(lowering->arena, &loop->parameters, ir_var(lowering->program, NULL, atom_kind(value)));
  if (code_is_reachable(lowering)) {
    build_join(code_builder(lowering), loop);
    build_jump(code_builder(lowering), loop, initial);
    code_resume(lowering, &loop->body);
  }
  return loop;
}

void code_return(Lowering *lowering, Atoms values) { build_term(code_builder(lowering), TERM_RETURN, values); }

void code_raise(Lowering *lowering, Atom exception) {
  Atoms operands = ATOMS(lowering->program, exception);
  if (lowering->site.handler)
    label_goto(lowering, lowering->site.handler, operands);
  else
    build_term(code_builder(lowering), TERM_RAISE, operands);
}

Atom located_exception(Lowering *lowering, const char *name, Location location) {
  Program *program = lowering->program;
  Position position = source_position(location.source, location.start);
  Atom file = ir_string(program, intern(lowering->context, position.path));
  Atoms place = ATOMS(program, file, atom_int(position.line), atom_int(position.column));
  Atom argument = ir_static_block(program, ir_tuple(program, 3), place);
  Atom identity = ir_predefined_exception(program, name);
  return ir_static_block(program, ir_tuple(program, 2), ATOMS(program, identity, argument));
}

// --- Operations

static bool may_raise(Op op) {
  if (op.tag == OP_PRIMITIVE) return primitive_info(op.primitive)->effects & EFFECT_RAISES;
  if (op.tag == OP_EXTERNAL) return op.external->effects & EFFECT_RAISES;
  return op.tag == OP_CALL || op.tag == OP_APPLY;
}

void code_catch(Lowering *lowering, Term *let) {
  if (!lowering->site.handler || !code_is_reachable(lowering) || !may_raise(let->op)) return;
  lowering->module_level_calls += lowering->site.is_module_level;
  let->exception = ir_var(lowering->program, NULL, KIND_POINTER);
  label_arrive(lowering, lowering->site.handler, &let->otherwise, ATOMS(lowering->program, atom_var(let->exception)));
}

Atom code_operation(Lowering *lowering, Op op, Atoms operands, Kind kind) {
  Builder *builder = code_builder(lowering);
  Term **hole = builder->hole;
  Atom result = build_value(builder, op, operands, kind);
  code_catch(lowering, *hole);
  return result;
}

Atom code_call(Lowering *lowering, Op op, Atoms operands, TypeClass result, bool is_tail) {
  if (!is_tail) return atom_narrow(code_operation(lowering, op, operands, KIND_VALUE), result);
  build_tail(code_builder(lowering), op, operands);
  return atom_int(0);
}

Atom code_primitive(Lowering *lowering, Primitive primitive, Atoms operands) {
  const PrimitiveInfo *info = primitive_info(primitive);
  FOR_EACH(Atom, operand, operands) {
    char letter = info->operands[operand_index];
    if (letter == 'f') operands.items[operand_index] = code_float(lowering, operand);
    if (letter == 'r') operands.items[operand_index] = code_raw(lowering, operand);
  }
  if (info->result == '-') return build_primitive(code_builder(lowering), primitive, operands);
  Op op = {OP_PRIMITIVE, .primitive = primitive};
  return code_operation(lowering, op, operands, primitive_letter_kind(info->result));
}

// --- Representations

Kind class_kind(TypeClass class) {
  switch (class) {
  case TYPE_CLASS_UNKNOWN:
  case TYPE_CLASS_NOT_FLOAT:
  case TYPE_CLASS_FLOAT: return KIND_VALUE;
  case TYPE_CLASS_IMMEDIATE: return KIND_INT;
  case TYPE_CLASS_POINTER:
  case TYPE_CLASS_STRING:
  case TYPE_CLASS_INT32:
  case TYPE_CLASS_INT64:
  case TYPE_CLASS_NATIVEINT:
  case TYPE_CLASS_ARRAY: break;
  }
  return KIND_POINTER;
}

Boxing class_boxing(TypeClass class) {
  if (class == TYPE_CLASS_FLOAT) return BOXING_FLOAT;
  if (class == TYPE_CLASS_INT32) return BOXING_INT32;
  if (class == TYPE_CLASS_INT64) return BOXING_INT64;
  return class == TYPE_CLASS_NATIVEINT ? BOXING_NATIVEINT : BOXING_UNKNOWN;
}

Atom code_word(Lowering *lowering, Atom atom) {
  if (atom_kind(atom) != KIND_FLOAT) return atom;
  if (atom.tag == ATOM_VAR) return atom_narrow(EMIT(lowering, BOX_FLOAT, atom), TYPE_CLASS_FLOAT);
  Static *data = ir_static(lowering->program, STATIC_FLOAT);
  data->real = atom.real;
  return atom_static(data);
}

Atom code_float(Lowering *lowering, Atom atom) {
  if (atom_kind(atom) == KIND_FLOAT) return atom;
  if (atom.tag == ATOM_STATIC && atom.data->tag == STATIC_FLOAT) return atom_float(atom.data->real);
  return EMIT(lowering, UNBOX_FLOAT, atom);
}

Atom code_raw(Lowering *lowering, Atom atom) {
  if (atom_kind(atom) == KIND_RAW) return atom;
  if (atom.tag == ATOM_STATIC) return atom_raw(atom.data->integer);
  return EMIT(lowering, UNBOX_RAW, atom);
}

Atom code_integer(Lowering *lowering, TypeClass class, Atom raw) {
  if (class == TYPE_CLASS_INT32) return atom_narrow(EMIT(lowering, BOX_INT32, EMIT(lowering, RAW_WRAP32, raw)), class);
  if (class == TYPE_CLASS_INT64) return atom_narrow(EMIT(lowering, BOX_INT64, raw), class);
  if (class == TYPE_CLASS_NATIVEINT) return atom_narrow(EMIT(lowering, BOX_NATIVEINT, raw), class);
  return EMIT(lowering, INT_OF_RAW, raw);
}

static bool class_says_more(Atom atom, TypeClass class) {
  if (atom.tag != ATOM_VAR || !kind_is_counted(atom.var->kind) || atom.var->boxing) return false;
  if (atom.var->kind == KIND_VALUE && class_kind(class) != KIND_VALUE) return true;
  return class_boxing(class) && class_kind(class) == atom.var->kind;
}

Atom code_narrowed(Lowering *lowering, Atom word, TypeClass class) {
  if (!class_says_more(word, class)) return word;
  Atom copy = code_operation(lowering, (Op){.tag = OP_COPY}, ATOMS(lowering->program, word), KIND_VALUE);
  return atom_narrow(copy, class);
}

Atom atom_narrow(Atom fresh, TypeClass class) {
  if (class_says_more(fresh, class)) {
    fresh.var->kind = class_kind(class);
    fresh.var->boxing = class_boxing(class);
  }
  return fresh;
}

Atom atom_fresh(Lowering *lowering, TypeClass class) {
  return atom_narrow(atom_var(ir_var(lowering->program, NULL, KIND_VALUE)), class);
}

void atom_suggest_name(Atom atom, const Name *name) {
  if (atom.tag == ATOM_VAR && !atom.var->name) atom.var->name = name;
}

void code_pass_exit_on(Lowering *lowering, Atom exception) {
  if (!lowering->exit_unwinds || !code_is_reachable(lowering)) return;
  Label *other = label_open(lowering);
  code_require(lowering, EMIT(lowering, EQ, exception, ir_predefined_exception(lowering->program, "Exiting")), other);
  code_raise(lowering, exception);
  label_enter(lowering, other);
}
