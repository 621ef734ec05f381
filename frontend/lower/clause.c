// A test sends each clause down the branch that its pattern names, and a clause that does not look at the subject down
// all of them. That makes a decision tree, which looks at nothing twice but can be exponentially large. So copies cost
// fuel, and when it runs out the clauses are cut in two, the second part being tried when the first fails: from then
// on the result is a backtracking automaton, of linear size.

#include "frontend/lower/clause.h"

#include <limits.h>

#include "frontend/lower/binding.h"
#include "frontend/lower/data.h"
#include "frontend/lower/survey.h"

Subject *subject_create(Lowering *lowering, Atom atom) {
  Subject *subject = NEW(lowering->arena, Subject);
  subject->atom = atom;
  return subject;
}

// --- Clauses

static bool is_plain_constructor(const TypedPattern *pattern) {
  return pattern->tag == TYPED_PATTERN_CONSTRUCT && !pattern->construct.constructor->extension;
}

// Whether the pattern asks no more of the subject than its one child does, if it has one.
static bool is_transparent(const TypedPattern *pattern) {
  if (pattern->tag == TYPED_PATTERN_RECORD) return data_is_unboxed(pattern->record.definition->shape);
  if (is_plain_constructor(pattern)) {
    const DataShape *shape = shape_resolve(pattern->construct.constructor->shape);
    return shape->is_unboxed || (shape->case_count == 1 && pattern->construct.arguments.count == 0);
  }
  return pattern->tag == TYPED_PATTERN_ANY || pattern->tag == TYPED_PATTERN_VARIABLE ||
         pattern->tag == TYPED_PATTERN_ALIAS || pattern->tag == TYPED_PATTERN_UNPACK;
}

static const TypedPattern *only_child(const TypedPattern *pattern) {
  TypedPatterns children = pattern_children(pattern);
  return children.count ? children.items[0] : NULL;
}

void clause_prepend(Lowering *lowering, Clause *clause, Subject *subject, const TypedPattern *pattern) {
  for (; pattern && is_transparent(pattern); pattern = only_child(pattern)) {
    Capture capture = {pattern_ident(pattern), subject, clause->captures};
    if (capture.ident) clause->captures = arena_copy(lowering->arena, &capture, sizeof capture);
  }
  Test test = {subject, pattern, clause->tests};
  if (pattern) clause->tests = arena_copy(lowering->arena, &test, sizeof test);
}

static const Test *copy_before(Lowering *lowering, const Test *tests, const Test *end, const Test *tail) {
  if (tests == end) return tail;
  Test copy = {tests->subject, tests->pattern, copy_before(lowering, tests->next, end, tail)};
  return arena_copy(lowering->arena, &copy, sizeof copy);
}

Clause clause_replace(Lowering *lowering, Clause clause, const Test *test, Subject *const *subjects,
                      TypedPatterns patterns) {
  const Test *first = clause.tests;
  clause.tests = test->next;
  for (int i = patterns.count - 1; i >= 0; i--) clause_prepend(lowering, &clause, subjects[i], patterns.items[i]);
  clause.tests = copy_before(lowering, first, test, clause.tests);
  return clause;
}

static const Test *test_of(Clause clause, const Subject *subject) {
  const Test *test = clause.tests;
  while (test && test->subject != subject) test = test->next;
  return test;
}

// The best test is the one that the longest run of clauses, from the first on, has a use for.
const Test *clauses_best_test(Clauses clauses) {
  enum { TESTS_WEIGHED = 8, CLAUSES_WEIGHED = 32 };
  const Test *best = NULL, *test = clauses.items[0].tests;
  int longest = 0;
  for (int i = 0; test && i < TESTS_WEIGHED; i++, test = test->next) {
    int run = 1;
    while (run < clauses.count && run < CLAUSES_WEIGHED && test_of(clauses.items[run], test->subject)) run++;
    if (run <= longest) continue;
    best = test;
    longest = run;
  }
  return best;
}

// --- Costs

int pattern_size(const TypedPattern *pattern) {
  if (!pattern) return 0;
  int size = pattern->tag != TYPED_PATTERN_ANY && pattern->tag != TYPED_PATTERN_VARIABLE;
  TypedPatterns children = pattern_children(pattern);
  FOR_EACH(const TypedPattern *, child, children) size += pattern_size(child);
  return size;
}

// What a copy of the clause costs once `decided` is out of the way.
static int64_t weight(Clause clause, const Test *decided) {
  int64_t total = clause.guard_size;
  for (const Test *test = clause.tests; test; test = test->next)
    if (test != decided) total += pattern_size(test->pattern);
  return total;
}

static int alternative_count(const TypedPattern *pattern) {
  while (pattern && is_transparent(pattern)) pattern = only_child(pattern);
  if (!pattern || pattern->tag != TYPED_PATTERN_OR) return 1;
  int count = 0;
  FOR_EACH(const TypedPattern *, alternative, pattern->elements) count += alternative_count(alternative);
  return count;
}

static int64_t expansion_cost(Clause clause, const Test *test) {
  return test->pattern->tag == TYPED_PATTERN_OR ? (alternative_count(test->pattern) - 1) * weight(clause, test) : 0;
}

// --- Heads

static bool is_character(const TypedPattern *pattern) {
  return pattern->tag == TYPED_PATTERN_RANGE ||
         (pattern->tag == TYPED_PATTERN_CONSTANT && pattern->constant.tag == SYNTAX_CONSTANT_CHAR);
}

// Under different GADT constructors, clauses can ask for different types. Those of the wrong type cannot match.
static bool have_one_type(const TypedPattern *left, const TypedPattern *right) {
  if (is_character(left)) return is_character(right);
  if (left->tag != right->tag || is_plain_constructor(left) != is_plain_constructor(right)) return false;
  if (left->tag == TYPED_PATTERN_CONSTANT) return left->constant.tag == right->constant.tag;
  if (is_plain_constructor(left))
    return shape_resolve(left->construct.constructor->shape) == shape_resolve(right->construct.constructor->shape);
  if (left->tag == TYPED_PATTERN_RECORD)
    return shape_resolve(left->record.definition->shape) == shape_resolve(right->record.definition->shape);
  return left->tag != TYPED_PATTERN_TUPLE || left->elements.count == right->elements.count;
}

static const void *key_of_bits(Lowering *lowering, int64_t bits) {
  return intern_bytes(lowering->context, (const char *)&bits, sizeof bits);
}

// The identity of an extension constructor if it is a constant. Any other may be equal to any.
static const Static *constant_identity(Lowering *lowering, const TypedPattern *pattern) {
  const Binding *identity = binding_find(lowering, pattern->construct.constructor->extension);
  return identity && identity->tag == BOUND_ATOM && identity->atom.tag == ATOM_STATIC ? identity->atom.data : NULL;
}

// Heads of one type go down the same branch when their keys are equal.
static const void *key_of(Lowering *lowering, const TypedPattern *head) {
  if (head->tag == TYPED_PATTERN_CONSTANT) {
    SyntaxConstant constant = head->constant;
    if (constant.tag == SYNTAX_CONSTANT_STRING) return constant.string;
    return key_of_bits(lowering, constant.tag == SYNTAX_CONSTANT_FLOAT && constant.real == 0 ? 0 : constant.integer);
  }
  if (head->tag == TYPED_PATTERN_VARIANT) return head->variant.tag;
  if (head->tag == TYPED_PATTERN_ARRAY) return key_of_bits(lowering, head->elements.count);
  if (head->tag == TYPED_PATTERN_RANGE) return head;
  if (head->tag != TYPED_PATTERN_CONSTRUCT) return lowering;
  if (is_plain_constructor(head)) return data_constructor(lowering, head->construct.constructor);
  const Static *identity = constant_identity(lowering, head);
  return identity ? (const void *)identity : head->construct.constructor->extension;
}

static bool is_always_taken(const TypedPattern *head) {
  if (is_plain_constructor(head)) return shape_resolve(head->construct.constructor->shape)->case_count == 1;
  return head->tag == TYPED_PATTERN_TUPLE || head->tag == TYPED_PATTERN_RECORD || head->tag == TYPED_PATTERN_LAZY;
}

static bool has_unknown_identity(Lowering *lowering, const TypedPattern *pattern) {
  while (pattern && is_transparent(pattern)) pattern = only_child(pattern);
  if (!pattern) return false;
  if (pattern->tag == TYPED_PATTERN_OR)
    FOR_EACH(const TypedPattern *, alternative, pattern->elements)
      if (has_unknown_identity(lowering, alternative)) return true;
  return pattern->tag == TYPED_PATTERN_CONSTRUCT && !is_plain_constructor(pattern) &&
         !constant_identity(lowering, pattern);
}

// A guard that fails is not tried again with another alternative, and one test cannot tell unknown identities apart.
bool clause_must_isolate(Lowering *lowering, Clause clause, const Test *test, int64_t fuel) {
  if (test->pattern->tag != TYPED_PATTERN_OR) return false;
  int64_t cost = expansion_cost(clause, test);
  return clause.guard_size || (cost && cost > fuel) || has_unknown_identity(lowering, test->pattern);
}

// --- Partitions

typedef struct Sorter {
  Lowering *lowering;
  Partition partition;
  Candidates candidates;
  Table branches; // by key
  int64_t spent;  // on or-patterns
  int64_t shared; // the weight of the clauses that go down several branches
} Sorter;

static void add_candidates(Sorter *sorter, Clause clause) {
  Subject *subject = sorter->partition.subject;
  const Test *test = test_of(clause, subject);
  if (test && test->pattern->tag == TYPED_PATTERN_OR) {
    FOR_EACH(TypedPattern *, alternative, test->pattern->elements) {
      TypedPatterns one = {&alternative, 1, 1};
      add_candidates(sorter, clause_replace(sorter->lowering, clause, test, &subject, one));
    }
    return;
  }
  if (test && !sorter->partition.head) sorter->partition.head = test->pattern;
  if (!test || have_one_type(sorter->partition.head, test->pattern))
    VECTOR_PUSH(sorter->lowering->arena, &sorter->candidates, (Candidate){clause, test});
}

// Counts the candidate's cost and makes its branch. False if no test can tell it from the first.
static bool account_for(Sorter *sorter, Candidate candidate) {
  Lowering *lowering = sorter->lowering;
  const TypedPattern *head = candidate.test ? candidate.test->pattern : NULL, *first = sorter->partition.head;
  if (!head || head->tag == TYPED_PATTERN_RANGE) sorter->shared += weight(candidate.clause, candidate.test);
  if (!head) return true;
  sorter->partition.has_ranges |= head->tag == TYPED_PATTERN_RANGE;
  const void *key = key_of(lowering, head);
  if (table_get(&sorter->branches, key)) return true;
  if (head != first && (has_unknown_identity(lowering, head) || has_unknown_identity(lowering, first))) return false;
  Branch *branch = NEW(lowering->arena, Branch);
  branch->head = head;
  table_put(lowering->arena, &sorter->branches, key, branch);
  VECTOR_PUSH(lowering->arena, &sorter->partition.branches, branch);
  return true;
}

static int64_t cost_so_far(const Sorter *sorter) {
  const Partition *partition = &sorter->partition;
  int copies = partition->head && is_always_taken(partition->head) ? 0 : partition->branches.count;
  return sorter->spent + sorter->shared * copies;
}

// Takes the clause in, unless it has to wait for the others to fail. The first is always taken.
static bool admit(Sorter *sorter, Clause clause, int64_t fuel) {
  Sorter before = *sorter;
  const Test *test = test_of(clause, sorter->partition.subject);
  if (test && clause_must_isolate(sorter->lowering, clause, test, fuel - sorter->spent)) return false;
  if (test) sorter->spent += expansion_cost(clause, test);
  add_candidates(sorter, clause);
  bool fits = true;
  for (int i = before.candidates.count; i < sorter->candidates.count; i++)
    fits &= account_for(sorter, sorter->candidates.items[i]);
  int64_t cost = cost_so_far(sorter);
  if (before.candidates.count == 0 || (fits && (cost <= fuel || cost == cost_so_far(&before)))) return true;
  before.branches = sorter->branches;
  *sorter = before;
  return false;
}

static Branch interval_of(const TypedPattern *head) {
  if (head->tag == TYPED_PATTERN_RANGE) return (Branch){head, head->range.low, .high = head->range.high};
  return (Branch){head, head->constant.integer, .high = head->constant.integer};
}

// The longest intervals of characters that no pattern starts or ends inside, and that some pattern covers.
static Branches split_ranges(Lowering *lowering, Branches overlapping) {
  bool starts[UCHAR_MAX + 2] = {true}, is_covered[UCHAR_MAX + 1] = {false};
  FOR_EACH(const Branch *, branch, overlapping) {
    Branch interval = interval_of(branch->head);
    starts[interval.low] = starts[interval.high + 1] = true;
    for (int64_t code = interval.low; code <= interval.high; code++) is_covered[code] = true;
  }
  Branches intervals = {0};
  for (int code = 0; code <= UCHAR_MAX; code++) {
    if (!is_covered[code]) continue;
    Branch interval = {overlapping.items[0]->head, .low = code};
    if (starts[code]) VECTOR_PUSH(lowering->arena, &intervals, arena_copy(lowering->arena, &interval, sizeof interval));
    VECTOR_LAST(intervals)->high = code;
  }
  return intervals;
}

static void distribute(Sorter *sorter, Candidate candidate) {
  Lowering *lowering = sorter->lowering;
  if (candidate.test && !sorter->partition.has_ranges) {
    Branch *branch = table_get(&sorter->branches, key_of(lowering, candidate.test->pattern));
    VECTOR_PUSH(lowering->arena, &branch->candidates, candidate);
    return;
  }
  Branch interval = candidate.test ? interval_of(candidate.test->pattern) : (Branch){0};
  FOR_EACH(Branch *, branch, sorter->partition.branches)
    if (!candidate.test || (interval.low <= branch->low && branch->low <= interval.high))
      VECTOR_PUSH(lowering->arena, &branch->candidates, candidate);
  if (!candidate.test) VECTOR_PUSH(lowering->arena, &sorter->partition.others, candidate.clause);
}

Partition clauses_partition(Lowering *lowering, Clauses clauses, const Test *test, int64_t *fuel) {
  Sorter sorter = {lowering, .partition = {.subject = test->subject}};
  FOR_EACH(Clause, clause, clauses) {
    if (!admit(&sorter, clause, *fuel)) {
      sorter.partition.rest = (Clauses){.items = clauses.items + clause_index, .count = clauses.count - clause_index};
      break;
    }
    if (!clause.tests && !clause.guard_size) break;
  }
  int64_t cost = cost_so_far(&sorter);
  *fuel = cost < *fuel ? *fuel - cost : 0;
  if (sorter.partition.has_ranges) sorter.partition.branches = split_ranges(lowering, sorter.partition.branches);
  FOR_EACH(Candidate, candidate, sorter.candidates) distribute(&sorter, candidate);
  return sorter.partition;
}
