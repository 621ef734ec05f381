// Primitives in the simplifier: computes those whose operands are constants, cancels boxing against unboxing, and
// replaces generic comparisons and array accesses once the kinds of their operands are known.

#include "passes/simplify/simplifier.h"

static Atom wrapped_int(uint64_t bits) { return atom_int((int64_t)(bits << 1) >> 1); }

static bool fold_arithmetic(Primitive primitive, int64_t a, int64_t b, uint64_t *result) {
  switch (primitive) {
  case PRIMITIVE_ADD: *result = (uint64_t)a + (uint64_t)b; return true;
  case PRIMITIVE_SUB: *result = (uint64_t)a - (uint64_t)b; return true;
  case PRIMITIVE_MUL: *result = (uint64_t)a * (uint64_t)b; return true;
  case PRIMITIVE_DIV: *result = b ? a / b : 0; return b != 0;
  case PRIMITIVE_MOD: *result = b ? a % b : 0; return b != 0;
  case PRIMITIVE_AND: *result = a & b; return true;
  case PRIMITIVE_OR: *result = a | b; return true;
  case PRIMITIVE_XOR: *result = a ^ b; return true;
  case PRIMITIVE_LSL: *result = (uint64_t)a << (b & 63); return true;
  case PRIMITIVE_LSR: *result = (uint64_t)a << 1 >> (b & 63) >> 1; return true;
  case PRIMITIVE_ASR: *result = a >> (b & 63); return true;
  case PRIMITIVE_INT_COMPARE: *result = (a > b) - (a < b); return true;
  default: return false;
  }
}

// The comparisons of each sort, in one order.
enum { EQ, NE, LT, LE, GT, GE, COMPARE, RELATIONS };
static const Primitive on_ints[] = {PRIMITIVE_EQ, PRIMITIVE_NE, PRIMITIVE_LT,         PRIMITIVE_LE,
                                    PRIMITIVE_GT, PRIMITIVE_GE, PRIMITIVE_INT_COMPARE};

static int relation_among(Primitive first, Primitive primitive) {
  return primitive >= first && primitive < first + RELATIONS ? (int)(primitive - first) : -1;
}

static bool holds(int relation, int64_t a, int64_t b) {
  const bool truths[] = {a == b, a != b, a<b, a <= b, a> b, a >= b};
  return truths[relation];
}

static bool fold_int_relation(Builder *out, int relation, const Atom *operands, Atom *result) {
  Program *program = out->program;
  Atom a = operands[0], b = operands[1];
  const Term *compare = defining_primitive(a, PRIMITIVE_INT_COMPARE);
  if (a.tag == ATOM_INT && b.tag == ATOM_INT)
    *result = atom_bool(program, holds(relation, a.integer, b.integer));
  else if (compare && atom_equal(b, atom_int(0)))
    *result = build_primitive(out, on_ints[relation], atoms_copy(program, compare->operands.items, 2));
  else if (relation > NE)
    return false;
  else if (a.tag == ATOM_INT)
    *result = build_primitive(out, on_ints[relation], ATOMS(program, b, a));
  else if (b.tag == ATOM_INT && known_constructor(a))
    *result = atom_bool(program, relation == NE);
  else
    return false;
  return true;
}

static bool is_string(Atom atom) { return atom.tag == ATOM_STATIC && atom.data->tag == STATIC_STRING; }

// The operands have one type, so what is known of either holds of both. An integer may be a constant constructor,
// though, with a block on the other side: that settles equality, but not order.
static bool specialize_comparison(Builder *out, int relation, Atom a, Atom b, Atom *result) {
  Program *program = out->program;
  Boxing boxing = atom_boxing(a) ? atom_boxing(a) : atom_boxing(b);
  int integers = (atom_kind(a) == KIND_INT) + (atom_kind(b) == KIND_INT);
  if (integers == 2 || (integers && relation <= NE)) {
    *result = build_primitive(out, on_ints[relation], ATOMS(program, a, b));
    return true;
  }
  if (!boxing && !is_string(a) && !is_string(b)) return false;
  if (boxing) {
    a = build_unbox(out, boxing, a);
    b = build_unbox(out, boxing, b);
  }
  if (boxing == BOXING_FLOAT) {
    *result = build_primitive(out, PRIMITIVE_FLOAT_EQ + relation, ATOMS(program, a, b));
  } else if (!boxing && relation <= NE) {
    *result = build_primitive(out, PRIMITIVE_STRING_EQ, ATOMS(program, a, b));
    if (relation == NE) *result = build_primitive(out, PRIMITIVE_NOT, ATOMS(program, *result));
  } else {
    *result = build_primitive(out, boxing ? PRIMITIVE_RAW_COMPARE : PRIMITIVE_STRING_COMPARE, ATOMS(program, a, b));
    if (relation != COMPARE) *result = build_primitive(out, on_ints[relation], ATOMS(program, *result, atom_int(0)));
  }
  return true;
}

// The library keeps floats in arrays of slots, which are read as words and are never flat.
static bool specialize_array_get(Builder *out, const Term *let, Atom *result) {
  const Var *element = let->results.items[0];
  bool is_flat =
      let->op.primitive == PRIMITIVE_ARRAY_GET && element->boxing == BOXING_FLOAT && !out->program->has_casts;
  Primitive better = is_flat                         ? PRIMITIVE_ARRAY_GET_FLOAT
                     : element->kind == KIND_INT     ? PRIMITIVE_ARRAY_GET_INT
                     : element->kind == KIND_POINTER ? PRIMITIVE_ARRAY_GET_WORD
                                                     : let->op.primitive;
  if (better == let->op.primitive) return false;
  *result = build_primitive(out, better, let->operands);
  if (better == PRIMITIVE_ARRAY_GET_FLOAT) *result = build_box(out, BOXING_FLOAT, *result);
  return true;
}

// An integer may be a constant constructor that replaces a block, so it shows only that the array is not flat.
static bool specialize_array_set(Builder *out, const Term *let) {
  Atom *element = &let->operands.items[2];
  bool is_float = atom_boxing(*element) == BOXING_FLOAT;
  if (is_float ? out->program->has_casts : atom_kind(*element) == KIND_VALUE) return false;
  if (is_float) *element = build_unbox(out, BOXING_FLOAT, *element);
  build_primitive(out, is_float ? PRIMITIVE_ARRAY_SET_FLOAT : PRIMITIVE_ARRAY_SET_WORD, let->operands);
  return true;
}

static bool fold_box(Program *program, Boxing boxing, Atom number, Atom *result) {
  static const StaticTag tags[] = {[BOXING_FLOAT] = STATIC_FLOAT,
                                   [BOXING_INT32] = STATIC_INT32,
                                   [BOXING_INT64] = STATIC_INT64,
                                   [BOXING_NATIVEINT] = STATIC_NATIVEINT};
  if (number.tag == ATOM_VAR) return false;
  *result = atom_static(ir_static(program, tags[boxing]));
  if (boxing == BOXING_FLOAT)
    result->data->real = number.real;
  else
    result->data->integer = number.integer;
  return true;
}

static bool fold_unbox(Atom boxed, bool wants_float, Atom *result) {
  const Term *box = defining_op(boxed, OP_PRIMITIVE);
  if (!atom_boxing(boxed) || (atom_boxing(boxed) == BOXING_FLOAT) != wants_float) return false;
  if (box && primitive_boxing(box->op.primitive))
    *result = box->operands.items[0];
  else if (boxed.tag == ATOM_STATIC)
    *result = wants_float ? atom_float(boxed.data->real) : atom_raw(boxed.data->integer);
  else
    return false;
  return true;
}

static bool fold_is_extension(Simplifier *simplifier, Atom value, Atom identity, Atom *result) {
  if (known_constructor(value)) value = known_field(simplifier, value, 0);
  bool is_same = atom_equal(value, identity);
  *result = atom_bool(simplifier->program, is_same);
  return is_same || (value.tag == ATOM_STATIC && identity.tag == ATOM_STATIC);
}

bool fold_primitive(Simplifier *simplifier, Builder *out, const Term *let, Atom *result) {
  Program *program = simplifier->program;
  Primitive primitive = let->op.primitive;
  const Atom *operands = let->operands.items;
  Atom first = operands[0];
  bool are_ints = first.tag == ATOM_INT && VECTOR_LAST(let->operands).tag == ATOM_INT;
  uint64_t bits;
  if (are_ints && let->operands.count == 2 && fold_arithmetic(primitive, first.integer, operands[1].integer, &bits)) {
    *result = wrapped_int(bits);
    return true;
  }
  int relation = relation_among(PRIMITIVE_EQ, primitive);
  if (relation >= 0 && relation != COMPARE) return fold_int_relation(out, relation, operands, result);
  relation = relation_among(PRIMITIVE_POLY_EQ, primitive);
  if (relation >= 0) return specialize_comparison(out, relation, first, operands[1], result);
  if (primitive == PRIMITIVE_POLY_DIFFER) {
    // Only for floats does `compare` disagree with `<>`.
    bool has_floats = atom_boxing(first) == BOXING_FLOAT || atom_boxing(operands[1]) == BOXING_FLOAT;
    if (!specialize_comparison(out, has_floats ? COMPARE : NE, first, operands[1], result)) return false;
    if (has_floats) *result = build_primitive(out, PRIMITIVE_NE, ATOMS(program, *result, atom_int(0)));
    return true;
  }
  if (primitive_boxing(primitive)) return fold_box(program, primitive_boxing(primitive), first, result);

  switch (primitive) {
  case PRIMITIVE_NOT: *result = atom_bool(program, !first.integer); return are_ints;
  case PRIMITIVE_IS_INT:
    *result = atom_bool(program, first.tag == ATOM_INT);
    return first.tag == ATOM_INT || known_constructor(first);
  case PRIMITIVE_CHECK_DIVISOR: return are_ints && first.integer != 0;
  case PRIMITIVE_CHECK_INDEX: return are_ints && first.integer >= 0 && first.integer < operands[1].integer;
  case PRIMITIVE_RAW_OF_INT: *result = atom_raw(first.integer); return are_ints;
  case PRIMITIVE_UNBOX_FLOAT:
  case PRIMITIVE_UNBOX_RAW: return fold_unbox(first, primitive == PRIMITIVE_UNBOX_FLOAT, result);
  case PRIMITIVE_LENGTH:
    if (is_string(first)) *result = atom_int(first.data->text->length);
    return is_string(first);
  case PRIMITIVE_IS_EXTENSION: return fold_is_extension(simplifier, first, operands[1], result);
  case PRIMITIVE_ARRAY_GET:
  case PRIMITIVE_ARRAY_GET_WORD: return specialize_array_get(out, let, result);
  case PRIMITIVE_ARRAY_SET: return specialize_array_set(out, let);
  default: return false;
  }
}
