// Constructors, integers, polymorphic variants and lengths of arrays are told apart by a flat match. Strings (within
// one length), floats, boxed integers and ranges of characters are found by binary search, and extension constructors
// by comparing identities in turn.

#include "frontend/lower/dispatch.h"

#include <stdlib.h>

#include "frontend/lower/application.h"
#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/data.h"
#include "frontend/lower/survey.h"
#include "frontend/typing/row.h"

// A branch, with the value that leads to it.
typedef struct Choice {
  Atom value;
  int64_t high; // the end of a range
  const Constructor *constructor;
  Outcome *outcome; // NULL for one that goes the way of any other subject
} Choice;
typedef VECTOR(Choice) Choices;

static void code_match(Lowering *lowering, Atom subject, Choices choices, Label *otherwise, bool is_complete) {
  if (!code_is_reachable(lowering)) return;
  if (choices.count == 0) {
    label_goto(lowering, otherwise, (Atoms){0});
    return;
  }
  Term *match = build_term(code_builder(lowering), TERM_MATCH, ATOMS(lowering->program, subject));
  FOR_EACH(Choice, choice, choices) {
    Arm arm = choice.constructor ? ir_arm(lowering->program, choice.constructor) : (Arm){.value = choice.value};
    VECTOR_PUSH(lowering->arena, &match->arms, arm);
  }
  FOR_EACH(Choice, choice, choices) {
    Arm *arm = &match->arms.items[choice_index];
    if (choice.outcome)
      *choice.outcome = (Outcome){&arm->body, choice.constructor ? arm : NULL};
    else
      label_arrive(lowering, otherwise, &arm->body, (Atoms){0});
  }
  if (otherwise && !is_complete) label_arrive(lowering, otherwise, &match->otherwise, (Atoms){0});
}

// Takes the choice if the condition holds, and else carries on.
static void code_choice_if(Lowering *lowering, Atom condition, Choice choice) {
  Term *match = build_if(code_builder(lowering), condition);
  choice.outcome->hole = &match->arms.items[0].body;
  code_resume(lowering, &match->arms.items[1].body);
}

// --- Searches

static int compare_choices(const void *first, const void *second) {
  Atom left = ((const Choice *)first)->value, right = ((const Choice *)second)->value;
  if (left.tag == ATOM_FLOAT) return (left.real > right.real) - (left.real < right.real);
  if (left.tag != ATOM_STATIC) return (left.integer > right.integer) - (left.integer < right.integer);
  int difference = left.data->text->length - right.data->text->length;
  return difference ? difference : name_compare(left.data->text, right.data->text);
}

static Atom code_is_below(Lowering *lowering, Atom subject, Atom bound) {
  if (bound.tag == ATOM_INT) return EMIT(lowering, LT, subject, bound);
  if (bound.tag == ATOM_FLOAT) return EMIT(lowering, FLOAT_LT, subject, bound);
  Primitive compare = bound.tag == ATOM_RAW ? PRIMITIVE_RAW_COMPARE : PRIMITIVE_STRING_COMPARE;
  return EMIT(lowering, LT, code_primitive(lowering, compare, ATOMS(lowering->program, subject, bound)), atom_int(0));
}

static Atom code_is_chosen(Lowering *lowering, Atom subject, Choice choice) {
  Atom value = choice.value;
  if (value.tag == ATOM_FLOAT) return EMIT(lowering, FLOAT_EQ, subject, value);
  if (value.tag == ATOM_STATIC) return EMIT(lowering, STRING_EQ, subject, value);
  if (value.tag == ATOM_RAW) return EMIT(lowering, EQ, EMIT(lowering, RAW_COMPARE, subject, value), atom_int(0));
  Atom is_above = EMIT(lowering, GE, subject, value);
  return EMIT(lowering, AND, is_above, EMIT(lowering, LE, subject, atom_int(choice.high)));
}

// The choices are sorted.
static void code_search(Lowering *lowering, Atom subject, const Choice *choices, int count, Label *otherwise) {
  enum { LONGEST_CHAIN = 3 };
  if (count <= LONGEST_CHAIN) {
    for (int i = 0; i < count; i++) code_choice_if(lowering, code_is_chosen(lowering, subject, choices[i]), choices[i]);
    label_goto(lowering, otherwise, (Atoms){0});
    return;
  }
  int half = count / 2;
  Atom is_below = code_is_below(lowering, subject, choices[half].value);
  Term *match = build_if(code_builder(lowering), is_below);
  code_resume(lowering, &match->arms.items[0].body);
  code_search(lowering, subject, choices, half, otherwise);
  code_resume(lowering, &match->arms.items[1].body);
  code_search(lowering, subject, choices + half, count - half, otherwise);
}

static void dispatch_strings(Lowering *lowering, Atom subject, Choices sorted, Label *otherwise) {
  Choices lengths = {0};
  FOR_EACH(Choice, choice, sorted) {
    Atom length = atom_int(choice.value.data->text->length);
    if (lengths.count == 0 || !atom_equal(VECTOR_LAST(lengths).value, length))
      VECTOR_PUSH(lowering->arena, &lengths, (Choice){length, .outcome = NEW(lowering->arena, Outcome)});
    VECTOR_LAST(lengths).high = choice_index + 1;
  }
  code_match(lowering, EMIT(lowering, LENGTH, subject), lengths, otherwise, false);
  int start = 0;
  FOR_EACH(Choice, length, lengths) {
    code_resume(lowering, length.outcome->hole);
    code_search(lowering, subject, sorted.items + start, (int)length.high - start, otherwise);
    start = (int)length.high;
  }
}

static void dispatch_constants(Lowering *lowering, Atom subject, Choices choices, Label *otherwise) {
  AtomTag tag = choices.items[0].value.tag;
  if (tag == ATOM_INT) {
    code_match(lowering, subject, choices, otherwise, false);
    return;
  }
  qsort(choices.items, (size_t)choices.count, sizeof(Choice), compare_choices);
  if (tag == ATOM_STATIC) {
    dispatch_strings(lowering, subject, choices, otherwise);
    return;
  }
  subject = tag == ATOM_FLOAT ? code_float(lowering, subject) : code_raw(lowering, subject);
  code_search(lowering, subject, choices.items, choices.count, otherwise);
}

// Single characters first, which a jump table can tell apart.
static void dispatch_ranges(Lowering *lowering, Atom subject, Choices choices, Label *otherwise) {
  Choices singles = {0}, ranges = {0};
  FOR_EACH(Choice, choice, choices)
    VECTOR_PUSH(lowering->arena, choice.value.integer == choice.high ? &singles : &ranges, choice);
  Label *wider = label_open(lowering);
  code_match(lowering, subject, singles, wider, false);
  label_enter(lowering, wider);
  code_search(lowering, subject, ranges.items, ranges.count, otherwise);
}

// --- Constructors

static Choice choice_of_constructor(const Constructor *constructor, Outcome *outcome) {
  if (constructor->fields.count) return (Choice){.constructor = constructor, .outcome = outcome};
  return (Choice){atom_constant(constructor), .outcome = outcome};
}

// A single constructor that is not named gets an arm too, which tells the later passes the size of its block.
static void dispatch_constructors(Lowering *lowering, Atom subject, Choices choices, Label *otherwise) {
  Choice first = choices.items[0];
  const DataType *type = (first.constructor ? first.constructor : first.value.constant)->type;
  int missing = type->constants.count + type->blocks.count - choices.count;
  if (missing == 1 && otherwise) {
    Table named = {0};
    FOR_EACH(Choice, choice, choices)
      table_put(lowering->arena, &named, choice.constructor ? choice.constructor : choice.value.constant, type);
    for (int i = 0; i < type->constants.count + type->blocks.count; i++) {
      int block = i - type->constants.count;
      const Constructor *constructor = block < 0 ? type->constants.items[i] : type->blocks.items[block];
      if (!table_get(&named, constructor))
        VECTOR_PUSH(lowering->arena, &choices, choice_of_constructor(constructor, NULL));
    }
  }
  code_match(lowering, subject, choices, otherwise, missing <= 1);
}

static void dispatch_variants(Lowering *lowering, const Partition *partition, Choices choices, Label *otherwise) {
  Atom subject = partition->subject->atom;
  Choices constants = {0}, blocks = {0};
  FOR_EACH(Choice, choice, choices) {
    bool has_argument = partition->branches.items[choice_index]->head->variant.argument != NULL;
    VECTOR_PUSH(lowering->arena, has_argument ? &blocks : &constants, choice);
  }
  if (blocks.count == 0 || constants.count || otherwise) {
    Term *test = blocks.count ? build_if(code_builder(lowering), EMIT(lowering, IS_INT, subject)) : NULL;
    if (test) code_resume(lowering, &test->arms.items[0].body);
    code_match(lowering, subject, constants, otherwise, false);
    if (!test) return;
    code_resume(lowering, &test->arms.items[1].body);
  }
  Arm *pair = build_unpack(code_builder(lowering), subject, ir_tuple(lowering->program, 2));
  Atom hash = atom_narrow(atom_var(ir_arm_field(lowering->program, pair, 0)), TYPE_CLASS_IMMEDIATE);
  code_match(lowering, hash, blocks, otherwise, false);
  FOR_EACH(Choice, choice, blocks) choice.outcome->arm = pair;
}

static void dispatch_extensions(Lowering *lowering, const Partition *partition, Choices choices, Label *otherwise) {
  FOR_EACH(Choice, choice, choices) {
    const DataConstructor *constructor = partition->branches.items[choice_index]->head->construct.constructor;
    Atom identity = binding_read(lowering, binding_find(lowering, constructor->extension));
    Primitive test = constructor->arity ? PRIMITIVE_IS_EXTENSION : PRIMITIVE_EQ;
    Atoms operands = ATOMS(lowering->program, partition->subject->atom, identity);
    code_choice_if(lowering, code_primitive(lowering, test, operands), choice);
  }
  label_goto(lowering, otherwise, (Atoms){0});
}

static Atom constant_as_compared(Lowering *lowering, SyntaxConstant constant) {
  if (constant.tag == SYNTAX_CONSTANT_FLOAT) return atom_float(constant.real);
  Atom value = data_literal(lowering, constant);
  return value.tag == ATOM_INT || constant.tag == SYNTAX_CONSTANT_STRING ? value : code_raw(lowering, value);
}

static Choice choice_of(Lowering *lowering, const Partition *partition, const Branch *branch, Outcome *outcome) {
  const TypedPattern *head = branch->head;
  Choice choice = {atom_int(branch->low), branch->high, .outcome = outcome};
  if (partition->has_ranges) return choice;
  if (head->tag == TYPED_PATTERN_CONSTRUCT && !head->construct.constructor->extension)
    return choice_of_constructor(data_constructor(lowering, head->construct.constructor), outcome);
  if (head->tag == TYPED_PATTERN_CONSTANT) choice.value = constant_as_compared(lowering, head->constant);
  if (head->tag == TYPED_PATTERN_VARIANT) choice.value = atom_int(variant_tag_hash(head->variant.tag));
  if (head->tag == TYPED_PATTERN_ARRAY) choice.value = atom_int(head->elements.count);
  return choice;
}

Outcome *dispatch_emit(Lowering *lowering, const Partition *partition, Label *otherwise) {
  Outcome *outcomes = NEW_ARRAY(lowering->arena, Outcome, partition->branches.count);
  Choices choices = {0};
  FOR_EACH(const Branch *, branch, partition->branches)
    VECTOR_PUSH(lowering->arena, &choices, choice_of(lowering, partition, branch, &outcomes[branch_index]));
  Atom subject = partition->subject->atom;
  const TypedPattern *head = partition->head;
  if (choices.count == 0)
    label_goto(lowering, otherwise, (Atoms){0});
  else if (partition->has_ranges)
    dispatch_ranges(lowering, subject, choices, otherwise);
  else if (head->tag == TYPED_PATTERN_CONSTANT)
    dispatch_constants(lowering, subject, choices, otherwise);
  else if (head->tag == TYPED_PATTERN_CONSTRUCT && head->construct.constructor->extension)
    dispatch_extensions(lowering, partition, choices, otherwise);
  else if (head->tag == TYPED_PATTERN_CONSTRUCT)
    dispatch_constructors(lowering, subject, choices, otherwise);
  else if (head->tag == TYPED_PATTERN_VARIANT)
    dispatch_variants(lowering, partition, choices, otherwise);
  else if (head->tag == TYPED_PATTERN_ARRAY)
    code_match(lowering, EMIT(lowering, LENGTH, subject), choices, otherwise, false);
  else
    outcomes[0] = (Outcome){lowering->site.builder.hole, partition->subject->arm};
  return outcomes;
}

// --- Parts

// The block that holds the children of a pattern as its last fields, or NULL.
static const Constructor *block_of(Lowering *lowering, const TypedPattern *head) {
  if (head->tag == TYPED_PATTERN_TUPLE) return ir_tuple(lowering->program, head->elements.count);
  if (head->tag == TYPED_PATTERN_RECORD) return data_record(lowering, head->record.definition);
  if (head->tag == TYPED_PATTERN_VARIANT) return ir_tuple(lowering->program, 2);
  return head->tag == TYPED_PATTERN_CONSTRUCT ? data_constructor(lowering, head->construct.constructor) : NULL;
}

static Subject *read_part(Lowering *lowering, const Partition *partition, const TypedPattern *head, Arm **arm,
                          int index) {
  const Subject *whole = partition->subject;
  if (whole->parts) return whole->parts[index];
  if (head->tag == TYPED_PATTERN_LAZY)
    return subject_create(lowering, apply_stdlib(lowering, "lazy_force", whole->atom));
  if (head->tag == TYPED_PATTERN_ARRAY) {
    TypeClass element = known_element_class(lowering, (KnownType){partition->head->type, partition->head->equations});
    return subject_create(lowering, data_array_get(lowering, element, whole->atom, atom_int(index)));
  }
  const Constructor *block = block_of(lowering, head);
  if (!*arm) *arm = build_unpack(code_builder(lowering), whole->atom, block);
  Subject *part = subject_create(lowering, whole->atom);
  int field = block->fields.count - pattern_children(head).count + index;
  if (head->tag == TYPED_PATTERN_CONSTRUCT && head->construct.constructor->inline_record) {
    part->arm = *arm;
  } else if (block->fields.items[field].is_mutable) {
    part->atom = data_read(lowering, whole->atom, block, field);
  } else {
    part->atom = atom_var(ir_arm_field(lowering->program, *arm, field));
    part->atom.var->name = NULL;
  }
  return part;
}

Clauses dispatch_enter(Lowering *lowering, const Partition *partition, const Branch *branch, Outcome outcome,
                       const Equation *equations) {
  code_resume(lowering, outcome.hole);
  Subject **parts = NEW_ARRAY(lowering->arena, Subject *, pattern_children(branch->head).count);
  Clauses clauses = {0};
  FOR_EACH(Candidate, candidate, branch->candidates) {
    TypedPatterns children = candidate.test ? pattern_children(candidate.test->pattern) : (TypedPatterns){0};
    FOR_EACH(const TypedPattern *, child, children) {
      if (!child || child->tag == TYPED_PATTERN_ANY) continue;
      if (!parts[child_index]) {
        Subject *part = parts[child_index] = read_part(lowering, partition, branch->head, &outcome.arm, child_index);
        // One variable holds the argument of a polymorphic variant, whatever its tag.
        bool is_own = !part->arm && !partition->subject->parts && branch->head->tag != TYPED_PATTERN_VARIANT;
        if (is_own && child->equations == equations)
          atom_narrow(part->atom, known_class(lowering, (KnownType){child->type, equations}));
      }
      if (pattern_ident(child)) atom_suggest_name(parts[child_index]->atom, pattern_ident(child)->name);
    }
    Clause clause = candidate.clause;
    if (candidate.test) clause = clause_replace(lowering, clause, candidate.test, parts, children);
    VECTOR_PUSH(lowering->arena, &clauses, clause);
  }
  return clauses;
}
