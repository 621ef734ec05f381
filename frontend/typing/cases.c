#include "frontend/typing/cases.h"

#include "frontend/typing/checks/match_check.h"
#include "frontend/typing/copy.h"
#include "frontend/typing/desugar.h"
#include "frontend/typing/expression.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/query.h"
#include "frontend/typing/row.h"

static bool has_possible_tags(const Type *type) {
  if (type->tag != TYPE_VARIANT || !row_is_flexible(type)) return false;
  for (int i = 0; i < type->row->count; i++)
    if (!type->row->fields[i].is_present) return true;
  return false;
}

// The tags that a match allows must not depend on those that an earlier match of the same value allowed. So such rows
// are hidden from the patterns, and meet theirs afterwards.
static Type *without_possible_tags(Checker *checker, int count, const Branch *branches, Type *subject) {
  bool has_variants = false, has_bounds = false;
  for (int i = 0; i < count; i++)
    has_variants |= pattern_contains(branches[i].syntax, SYNTAX_PATTERN_VARIANT) ||
                    pattern_contains(branches[i].syntax, SYNTAX_PATTERN_TYPE);
  Types nodes = has_variants ? nodes_of(checker, subject) : (Types){0};
  FOR_EACH(const Type *, node, nodes) has_bounds |= has_possible_tags(node);
  if (!has_bounds) return subject;
  Copier copier = copier_for_structure(checker, checker->current.level);
  FOR_EACH(Type *, node, nodes)
    if (node->tag == TYPE_VARIANT && row_is_flexible(node)) copier_map(&copier, node, type_variable(checker));
  return copier_copy(&copier, subject);
}

static void settle_variants(Checker *checker, int count, const Branch *branches) {
  TypedPatterns patterns = {0};
  bool has_variants = false;
  for (int i = 0; i < count; i++) has_variants |= branches[i].state.variants.count > 0;
  if (!has_variants) return;
  for (int i = 0; i < count; i++)
    if (branches[i].pattern) VECTOR_PUSH(checker->arena, &patterns, branches[i].pattern);
  if (patterns.count) match_close_variants(checker, patterns);
  for (int i = 0; i < count; i++) {
    pattern_settle_variants(&branches[i].state);
    FOR_EACH(TypedPattern *, each, branches[i].state.variants)
      VECTOR_PUSH(checker->arena, &checker->current.matched_tags, each);
  }
}

void cases_reject_absent_tags(Checker *checker) {
  FOR_EACH(const TypedPattern *, pattern, checker->current.matched_tags) {
    const Type *type = query_expand(checker, pattern->equations, pattern->type);
    if (type->tag == TYPE_VARIANT && !row_is_flexible(type) && !row_find(type->row, pattern->variant.tag))
      report_error(checker->context, pattern->location,
                   "This pattern matches the tag `%s, which its type %s does not allow", pattern->variant.tag->text,
                   type_text(checker, pattern->type));
  }
}

void branches_check(Checker *checker, int count, Branch *branches, Type *subject, bool allows_exceptions) {
  Equation *outer = checker->current.equations;
  int scope = checker->current.level + 1;
  checker->current.level += SUBJECT_DEPTH;
  Type *matched = without_possible_tags(checker, count, branches, subject);
  for (Branch *branch = branches; branch < branches + count; branch++) {
    ScopeMark mark = scope_mark(checker);
    branch->state = (PatternState){.checker = checker, .scope = scope};
    branch->pattern = (allows_exceptions ? check_case_pattern : check_pattern)(&branch->state, branch->syntax, matched);
    branch->equations = checker->current.equations;
    checker->current.equations = outer;
    scope_restore(checker, mark);
  }
  settle_variants(checker, count, branches);
  require_pattern_type(checker, branches[0].syntax->location, matched, subject);
  for (int i = 0; i < count; i++) {
    checker->current.equations = branches[i].equations;
    pattern_settle_modules(&branches[i].state);
  }
  checker->current.equations = outer;
  checker->current.level = scope;
  for (int i = 0; i < count; i++)
    FOR_EACH(const Declaration *, each, branches[i].state.bound)
      if (each->space == NAMESPACE_VALUE) generalize(checker, each->value.type);
  checker->current.level = scope - 1;
}

BranchMark branch_enter(Checker *checker, const Branch *branch) {
  BranchMark mark = {scope_mark(checker), checker->current.level, checker->current.equations};
  for (Equation *each = branch->equations; each != mark.equations; each = each->next)
    each->first_birth = checker->births;
  checker->current.equations = branch->equations;
  checker->current.level++;
  scope_bind_all(checker, branch->state.bound);
  return mark;
}

void branch_leave(Checker *checker, BranchMark mark) {
  scope_restore(checker, mark.scope);
  checker->current.level = mark.level;
  checker->current.equations = mark.equations;
}

static TypedCase check_case(Checker *checker, CasesKind kind, SyntaxCase syntax, const Branch *branch, Type *expected) {
  TypedCase typed = {.pattern = branch->pattern};
  typed.exception_pattern = pattern_of_alternatives(checker, branch->state.raised, syntax.pattern->location);
  if (kind == CASES_OF_TRY) typed = (TypedCase){.exception_pattern = branch->pattern};
  if (syntax.guard && typed.pattern && typed.exception_pattern)
    report_error(checker->context, syntax.guard->location,
                 "Mixing value and exception patterns under when-guards is not supported");
  BranchMark mark = branch_enter(checker, branch);
  if (syntax.guard) typed.guard = check_expression(checker, syntax.guard, predefined_type(checker, PREDEFINED_BOOL));
  typed.body = check_expression(checker, syntax.body, expected);
  branch_leave(checker, mark);
  return typed;
}

TypedCases check_cases(Checker *checker, CasesKind kind, SyntaxCases syntax, Type *subject, Type *expected,
                       Location location) {
  Branch *branches = NEW_ARRAY(checker->arena, Branch, syntax.count);
  FOR_EACH(SyntaxCase, each, syntax) branches[each_index].syntax = each.pattern;
  branches_check(checker, syntax.count, branches, subject, kind == CASES_OF_MATCH);
  TypedCases typed = {.location = location};
  bool matches_values = false;
  FOR_EACH(SyntaxCase, each, syntax) {
    TypedCase checked = check_case(checker, kind, each, &branches[each_index], expected);
    VECTOR_PUSH(checker->arena, &typed.cases, checked);
    matches_values |= branches[each_index].pattern != NULL;
  }
  if (!matches_values)
    report_error(checker->context, location, "None of the patterns in this match expression match values");
  match_check_cases(checker, &typed, kind == CASES_OF_TRY ? NULL : subject);
  return typed;
}

bool check_irrefutable(Checker *checker, TypedPattern *pattern, Type *subject, Location location) {
  return pattern->tag == TYPED_PATTERN_VARIABLE || pattern->tag == TYPED_PATTERN_ANY ||
         match_check_pattern(checker, pattern, subject, location);
}
