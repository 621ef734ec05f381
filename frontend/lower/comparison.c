// Numbers and strings are compared by primitives. A tuple, a record or a variant gets a function of its own:
//
//   compare (a : int * string) b   ==>   fun compare.tuple(a, b) = match a, b with (a0, a1), (b0, b1) ->
//                                          match int_compare(a0, b0) with 0 -> string_compare(a1, b1) | order -> order
//
// The optimizer then sees that it has no effects, and `compare (x, y) (u, v)` builds no tuple. A part of unknown type
// is left to the runtime's generic comparison. So is one that lies very deep, which keeps the stack bounded.

#include "frontend/lower/comparison.h"

#include "frontend/lower/code.h"
#include "frontend/lower/function.h"

enum { DEEPEST_RECURSION = 1000 };

static const struct {
  Primitive integers, floats, values;
} relations[] = {
    [RELATION_EQ] = {PRIMITIVE_EQ, PRIMITIVE_FLOAT_EQ, PRIMITIVE_POLY_EQ},
    [RELATION_NE] = {PRIMITIVE_NE, PRIMITIVE_FLOAT_NE, PRIMITIVE_POLY_NE},
    [RELATION_LT] = {PRIMITIVE_LT, PRIMITIVE_FLOAT_LT, PRIMITIVE_POLY_LT},
    [RELATION_LE] = {PRIMITIVE_LE, PRIMITIVE_FLOAT_LE, PRIMITIVE_POLY_LE},
    [RELATION_GT] = {PRIMITIVE_GT, PRIMITIVE_FLOAT_GT, PRIMITIVE_POLY_GT},
    [RELATION_GE] = {PRIMITIVE_GE, PRIMITIVE_FLOAT_GE, PRIMITIVE_POLY_GE},
    [RELATION_ORDER] = {PRIMITIVE_INT_COMPARE, PRIMITIVE_FLOAT_COMPARE, PRIMITIVE_POLY_COMPARE},
};

static bool is_equality(Relation relation) { return relation == RELATION_EQ || relation == RELATION_NE; }

// What a truth of `=`, or an order, says about the relation.
static Atom conclude(Lowering *lowering, Relation relation, Atom verdict) {
  if (relation == RELATION_EQ || relation == RELATION_ORDER) return verdict;
  if (relation == RELATION_NE) return EMIT(lowering, NOT, verdict);
  return code_primitive(lowering, relations[relation].integers, ATOMS(lowering->program, verdict, atom_int(0)));
}

static Atom compare_leaves(Lowering *lowering, Relation relation, TypeClass class, Atom left, Atom right) {
  if (class == TYPE_CLASS_FLOAT)
    return code_primitive(lowering, relations[relation].floats, ATOMS(lowering->program, left, right));
  left = code_word(lowering, left);
  right = code_word(lowering, right);
  Atoms operands = ATOMS(lowering->program, left, right);
  if (class == TYPE_CLASS_IMMEDIATE) return code_primitive(lowering, relations[relation].integers, operands);
  if (class == TYPE_CLASS_UNKNOWN) return code_primitive(lowering, relations[relation].values, operands);
  if (class == TYPE_CLASS_STRING && is_equality(relation))
    return conclude(lowering, relation, code_primitive(lowering, PRIMITIVE_STRING_EQ, operands));
  Atom order =
      code_primitive(lowering, class == TYPE_CLASS_STRING ? PRIMITIVE_STRING_COMPARE : PRIMITIVE_RAW_COMPARE, operands);
  if (relation == RELATION_ORDER) return order;
  return code_primitive(lowering, relations[relation].integers, ATOMS(lowering->program, order, atom_int(0)));
}

// --- Questions about an outline

// Whether a value may be a NaN or hold one, or hold a function. Otherwise `=` and `<` agree with `compare`.
static bool may_be_unordered(Lowering *lowering, Outline *outline) {
  Outlines parts = outline_parts(lowering, outline);
  FOR_EACH(const Outline *, part, parts)
    if (!part->cases.count && (part->class == TYPE_CLASS_FLOAT || part->class == TYPE_CLASS_UNKNOWN)) return true;
  return false;
}

static bool reaches(Lowering *lowering, Outline *from, const Outline *to) {
  Outlines parts = outline_parts(lowering, from);
  FOR_EACH(const Outline *, part, parts)
    if (part == to) return true;
  return false;
}

// Whether it lies on a cycle through a field that is not a last one, so that its function takes the depth too.
static bool can_recurse_deeply(Lowering *lowering, Outline *outline) {
  Outlines parts = outline_parts(lowering, outline);
  FOR_EACH(Outline *, part, parts)
    FOR_EACH(OutlineCase, each, part->cases)
      for (int i = 0; i < each.fields.count - 1; i++)
        if (each.fields.items[i]->cases.count && reaches(lowering, each.fields.items[i], outline)) return true;
  return false;
}

// --- The function of an outline. Its relation is RELATION_EQ or RELATION_ORDER.

typedef struct Comparer {
  Lowering *lowering;
  Relation relation;
  Atom left, right, depth;
} Comparer;

static Function *function_of(Lowering *lowering, Relation relation, Outline *outline);

static Atom call_function(const Comparer *comparer, Outline *outline, Atom left, Atom right, bool is_tail) {
  Lowering *lowering = comparer->lowering;
  Function *function = function_of(lowering, comparer->relation, outline);
  Atoms arguments = ATOMS(lowering->program, left, right);
  if (function->parameters.count > arguments.count) {
    Atom depth = is_tail ? comparer->depth : EMIT(lowering, ADD, comparer->depth, atom_int(1));
    VECTOR_PUSH(lowering->arena, &arguments, depth);
  }
  return code_call(lowering, (Op){OP_CALL, .function = function}, arguments, TYPE_CLASS_IMMEDIATE, is_tail);
}

static void give(const Comparer *comparer, Atom verdict) {
  code_return(comparer->lowering, ATOMS(comparer->lowering->program, verdict));
}

static Atom verdict_of_equals(const Comparer *comparer) {
  return comparer->relation == RELATION_EQ ? atom_bool(comparer->lowering->program, true) : atom_int(0);
}

// Returns `verdict` if the condition holds, and else carries on.
static void give_if(const Comparer *comparer, Atom condition, Atom verdict) {
  Term *test = build_if(code_builder(comparer->lowering), condition);
  code_resume(comparer->lowering, &test->arms.items[0].body);
  give(comparer, verdict);
  code_resume(comparer->lowering, &test->arms.items[1].body);
}

static void write_fields(const Comparer *comparer, const OutlineCase *shared) {
  Lowering *lowering = comparer->lowering;
  FOR_EACH(Outline *, field, shared->fields) {
    bool is_last = field_index == shared->fields.count - 1;
    Atom left = data_read(lowering, comparer->left, shared->constructor, field_index);
    Atom right = data_read(lowering, comparer->right, shared->constructor, field_index);
    Atom verdict = field->cases.count ? call_function(comparer, field, left, right, is_last)
                                      : compare_leaves(lowering, comparer->relation, field->class, left, right);
    if (is_last)
      give(comparer, verdict);
    else
      give_if(comparer, EMIT(lowering, NE, verdict, verdict_of_equals(comparer)), verdict);
  }
}

static Term *match_blocks(Lowering *lowering, Atom subject, const OutlineCase *cases, int count) {
  Term *match = build_term(code_builder(lowering), TERM_MATCH, ATOMS(lowering->program, subject));
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(lowering->arena, &match->arms, ir_arm(lowering->program, cases[i].constructor));
  return match;
}

// The left value is a block with the tag `rank`, and the right one is something else. Constants come first.
static void write_mismatch(const Comparer *comparer, const Outline *outline, Atom rank) {
  Lowering *lowering = comparer->lowering;
  if (comparer->relation == RELATION_EQ || outline->cases.count == 1) {
    give(comparer, comparer->relation == RELATION_EQ ? atom_bool(lowering->program, false) : atom_int(1));
    return;
  }
  Term *match = match_blocks(lowering, comparer->right, outline->cases.items, outline->cases.count);
  for (int tag = 0; tag < outline->cases.count; tag++) {
    code_resume(lowering, &match->arms.items[tag].body);
    give(comparer, EMIT(lowering, INT_COMPARE, rank, atom_int(tag)));
  }
  if (!outline->has_constants) return;
  code_resume(lowering, &match->otherwise);
  give(comparer, atom_int(1));
}

static void write_left_constant(const Comparer *comparer) {
  Lowering *lowering = comparer->lowering;
  if (comparer->relation == RELATION_ORDER)
    give_if(comparer, EMIT(lowering, NOT, EMIT(lowering, IS_INT, comparer->right)), atom_int(-1));
  give(comparer, compare_leaves(lowering, comparer->relation, TYPE_CLASS_IMMEDIATE, comparer->left, comparer->right));
}

static void write_variant(const Comparer *comparer, const Outline *outline) {
  Lowering *lowering = comparer->lowering;
  Label *mismatch = label_open_for(lowering, TYPE_CLASS_IMMEDIATE);
  Term *outer = match_blocks(lowering, comparer->left, outline->cases.items, outline->cases.count);
  FOR_EACH(OutlineCase, each, outline->cases) {
    code_resume(lowering, &outer->arms.items[each_index].body);
    Term *inner = match_blocks(lowering, comparer->right, &each, 1);
    label_arrive(lowering, mismatch, &inner->otherwise, ATOMS(lowering->program, atom_int(each_index)));
    code_resume(lowering, &inner->arms.items[0].body);
    write_fields(comparer, &each);
  }
  if (outline->has_constants) {
    code_resume(lowering, &outer->otherwise);
    write_left_constant(comparer);
  }
  write_mismatch(comparer, outline, label_enter(lowering, mismatch).items[0]);
}

static bool is_recursive(Lowering *lowering, Outline *outline) {
  FOR_EACH(OutlineCase, each, outline->cases)
    FOR_EACH(Outline *, field, each.fields)
      if (reaches(lowering, field, outline)) return true;
  return false;
}

static void write_body(Lowering *lowering, Relation relation, Outline *outline) {
  Atoms parameters = function_parameters(lowering);
  Comparer comparer = {lowering, relation, parameters.items[0], parameters.items[1], atom_int(0)};
  // `compare` takes a value to equal itself, even one that is cyclic.
  if (is_recursive(lowering, outline) && (relation == RELATION_ORDER || !may_be_unordered(lowering, outline)))
    give_if(&comparer, EMIT(lowering, EQ, comparer.left, comparer.right), verdict_of_equals(&comparer));
  if (parameters.count > 2) {
    comparer.depth = parameters.items[2];
    Term *test = build_if(code_builder(lowering), EMIT(lowering, GT, comparer.depth, atom_int(DEEPEST_RECURSION)));
    code_resume(lowering, &test->arms.items[0].body);
    give(&comparer, compare_leaves(lowering, relation, TYPE_CLASS_UNKNOWN, comparer.left, comparer.right));
    code_resume(lowering, &test->arms.items[1].body);
  }
  if (outline->cases.count > 1 || outline->has_constants)
    write_variant(&comparer, outline);
  else
    write_fields(&comparer, &outline->cases.items[0]);
}

static Function *function_of(Lowering *lowering, Relation relation, Outline *outline) {
  Program *program = lowering->program;
  Function **known = relation == RELATION_EQ ? &outline->equality : &outline->order;
  if (*known) return *known;
  const char *name =
      arena_format(lowering->arena, "%s.%s", relation == RELATION_EQ ? "equal" : "compare", outline->name->text);
  Function *function = *known = ir_function(program, intern(lowering->context, name), lowering->site.builder.location);
  function->is_library = true;
  for (int i = 0; i < 2; i++) VECTOR_PUSH(lowering->arena, &function->parameters, ir_var(program, NULL, KIND_VALUE));
  if (can_recurse_deeply(lowering, outline))
    VECTOR_PUSH(lowering->arena, &function->parameters, ir_var(program, intern(lowering->context, "depth"), KIND_INT));
  VECTOR_PUSH(lowering->arena, &function->results, KIND_INT);
  ir_add_function(program, function);
  Site outer = lowering->site;
  function_enter(lowering, function);
  write_body(lowering, relation, outline);
  lowering->site = outer;
  return function;
}

Atom comparison_lower(Lowering *lowering, Relation relation, Outline *outline, Atom left, Atom right) {
  if (is_equality(relation) && (left.tag == ATOM_INT || right.tag == ATOM_INT))
    return compare_leaves(lowering, relation, TYPE_CLASS_IMMEDIATE, left, right);
  bool needs_partial_order =
      !is_equality(relation) && relation != RELATION_ORDER && may_be_unordered(lowering, outline);
  if (!outline->cases.count || needs_partial_order)
    return compare_leaves(lowering, relation, outline->class, left, right);
  Comparer comparer = {lowering, is_equality(relation) ? RELATION_EQ : RELATION_ORDER, .depth = atom_int(0)};
  return conclude(lowering, relation, call_function(&comparer, outline, left, right, false));
}
