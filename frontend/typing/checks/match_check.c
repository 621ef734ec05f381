// One question answers all three checks: which cases can some value reach? A case that none reaches is unused, a
// refutation case must be one, and the match is exhaustive when none reaches an extra `_` at its end.
//
// The search splits the matrix by its first column, as a decision tree does (Maranget, "Warnings for pattern
// matching"). When a column lacks some head, a row that starts with `_` is easiest to reach with that head, so it is
// followed into the other branches only if the equations of GADTs ruled out the values that reached it.

#include "frontend/typing/checks/match_check.h"

#include "frontend/typing/checks/example.h"
#include "support/diagnostic.h"

enum { WARNING_PARTIAL_MATCH = 8, WARNING_UNUSED_CASE = 11 };

typedef struct Verdict {
  bool wants_example; // then only a value that can be typed counts
  bool looks_inside;
  bool is_reached;
  const char *example;
  bool passes_guard; // the example matches a case above whose guard failed
} Verdict;

typedef struct Search {
  MatrixWork work;
  Type *subject;
  MatrixRows rows;
  Verdict *verdicts; // by the origin of a row
  ExampleSteps steps;
  int ruled_out; // how many examples so far could not be typed
} Search;

static void reach(Search *search, Verdict *verdict, bool passes_guard) {
  if (verdict->wants_example) {
    verdict->example = example_find(&search->work, search->steps, search->subject, verdict->looks_inside);
    verdict->passes_guard = passes_guard;
    search->ruled_out += !verdict->example;
  }
  verdict->is_reached = !verdict->wants_example || verdict->example;
}

static bool is_open_question(const Search *search, MatrixRow row) {
  return row.is_followed && !search->verdicts[row.origin].is_reached;
}

// Answers for the rows at the top that match anything, and returns the rows that still matter.
static MatrixRows settle(Search *search, MatrixRows rows, bool *passes_guard) {
  for (; rows.count > 0 && matrix_row_matches_anything(*rows.items); rows.items++, rows.count--) {
    if (is_open_question(search, *rows.items)) reach(search, &search->verdicts[rows.items->origin], *passes_guard);
    if (!rows.items->may_fail) return (MatrixRows){0};
    *passes_guard = true;
  }
  int count = 0;
  for (int i = 0; i < rows.count; i++) {
    if (is_open_question(search, rows.items[i])) count = i + 1;
    if (!rows.items[i].may_fail && matrix_row_matches_anything(rows.items[i])) break;
  }
  rows.count = count;
  return rows;
}

static void explore(Search *search, MatrixRows rows, bool passes_guard);

static void explore_step(Search *search, ExampleStep step, MatrixRows rows, bool passes_guard) {
  VECTOR_PUSH(&search->work.scratch, &search->steps, step);
  explore(search, rows, passes_guard);
  search->steps.count--;
}

static void explore(Search *search, MatrixRows rows, bool passes_guard) {
  MatrixWork *work = &search->work;
  if (work->budget <= 0) return;
  rows = settle(search, rows, &passes_guard);
  if (rows.count == 0) return;
  MatrixColumn column = matrix_split(work, rows);
  if (column.is_contradictory) return;
  bool follows_wildcards = true;
  if (!matrix_is_complete(work, &column)) {
    int ruled_out = search->ruled_out;
    explore_step(search, (ExampleStep){&column, NULL}, matrix_default(work, &column), passes_guard);
    follows_wildcards = search->ruled_out != ruled_out;
  }
  for (int i = 0; i < column.branches.count; i++) {
    const MatrixBranch *branch = &column.branches.items[i];
    MatrixRows specialized = matrix_specialize(work, &column, branch, follows_wildcards);
    explore_step(search, (ExampleStep){&column, branch}, specialized, passes_guard);
  }
}

static bool is_refutation(const TypedCase *each) { return each->body && each->body->tag == TYPED_EXPR_UNREACHABLE; }

static void add_row(Search *search, const TypedPattern *pattern, int origin, bool may_fail) {
  MatrixRow row = matrix_row(&search->work, pattern);
  row.origin = origin;
  row.may_fail = may_fail;
  VECTOR_PUSH(&search->work.scratch, &search->rows, row);
}

// Fills a verdict for each case, and for the values, one for the end of the match. Returns false when it gave up.
static bool search_cases(Checker *checker, const TypedCases *cases, Type *subject, bool of_exceptions,
                         Verdict *verdicts) {
  int count = cases->cases.count;
  Search search = {.work = matrix_begin(checker, count), .subject = subject, .verdicts = verdicts};
  for (int i = 0; i < count; i++) {
    const TypedCase *each = &cases->cases.items[i];
    const TypedPattern *pattern = of_exceptions ? each->exception_pattern : each->pattern;
    if (!pattern) continue;
    verdicts[i].wants_example = verdicts[i].looks_inside = is_refutation(each);
    add_row(&search, pattern, i, each->guard != NULL);
  }
  if (!of_exceptions) {
    verdicts[count] = (Verdict){.wants_example = true, .looks_inside = search.rows.count == 1};
    add_row(&search, NULL, count, false);
  }
  explore(&search, search.rows, false);
  matrix_end(&search.work);
  return search.work.budget > 0;
}

static void warn_of_missing(Checker *checker, const TypedCases *cases, const Verdict *end) {
  if (!checker_warns(checker, WARNING_PARTIAL_MATCH)) return;
  if (!end->is_reached)
    report_warning(checker->context, cases->location, "8 [partial-match]",
                   "this pattern-matching is too complex to check, and may not be exhaustive.");
  else
    report_warning(checker->context, cases->location, "8 [partial-match]",
                   "this pattern-matching is not exhaustive.\nHere is an example of a case that is not matched:\n%s%s",
                   end->example, end->passes_guard ? "\n(However, some guarded clause may match this value.)" : "");
}

static void judge_case(Checker *checker, const TypedCase *each, const Verdict *verdict, bool is_certain) {
  Location location = (each->pattern ? each->pattern : each->exception_pattern)->location;
  if (!is_refutation(each)) {
    if (is_certain && !verdict->is_reached && checker_warns(checker, WARNING_UNUSED_CASE))
      report_warning(checker->context, location, "11 [redundant-case]", "this match case is unused.");
  } else if (verdict->is_reached) {
    report_error(checker->context, location,
                 "This match case could not be refuted.\n       Here is an example of a value that would reach it: %s",
                 verdict->example);
  } else if (!is_certain) {
    report_error(checker->context, location,
                 "This match case could not be refuted: the match is too complex to check.");
  }
}

void match_check_cases(Checker *checker, TypedCases *cases, Type *subject) {
  int count = cases->cases.count;
  Verdict *verdicts = NEW_ARRAY(checker->arena, Verdict, count + 1);
  bool is_certain = !subject || search_cases(checker, cases, subject, false, verdicts);
  cases->is_exhaustive = subject && is_certain && !verdicts[count].is_reached;
  if (subject && !cases->is_exhaustive) warn_of_missing(checker, cases, &verdicts[count]);

  bool has_exceptions = false;
  FOR_EACH(TypedCase, each, cases->cases) has_exceptions |= each.exception_pattern != NULL;
  if (has_exceptions)
    is_certain &= search_cases(checker, cases, predefined_type(checker, PREDEFINED_EXN), true, verdicts);
  for (int i = 0; i < count; i++) judge_case(checker, &cases->cases.items[i], &verdicts[i], is_certain);
}

bool match_check_pattern(Checker *checker, TypedPattern *pattern, Type *subject, Location location) {
  if (pattern->tag == TYPED_PATTERN_VARIABLE || pattern->tag == TYPED_PATTERN_ANY) return true;
  TypedCase only = {.pattern = pattern};
  TypedCases cases = {.cases = {&only, 1, 1}, .location = location};
  match_check_cases(checker, &cases, subject);
  return cases.is_exhaustive;
}
