// Checks the cases of `match`, `try` and `function`, and the single case that a parameter is.
//
// All the patterns are checked before any body. The bodies are one level above the enclosing phrase, and that level is
// the scope of existential types and equations. The matched expression and the patterns are one level higher still, so
// that the variables of the patterns are generalized as by a `let`.

#ifndef PERCAML_FRONTEND_TYPING_CASES_H
#define PERCAML_FRONTEND_TYPING_CASES_H

#include "frontend/typing/pattern.h"
#include "frontend/typing/scope.h"

enum { SUBJECT_DEPTH = 2 };

typedef struct Branch {
  const SyntaxPattern *syntax;
  PatternState state;
  TypedPattern *pattern; // NULL when it matches only exceptions
  Equation *equations;
} Branch;

// Checks the `syntax` of each branch, and fills in the rest.
void branches_check(Checker *checker, int count, Branch *branches, Type *subject, bool allows_exceptions);

// Brackets the checking of what a branch guards.
typedef struct BranchMark {
  ScopeMark scope;
  int level;
  Equation *equations;
} BranchMark;
BranchMark branch_enter(Checker *checker, const Branch *branch);
void branch_leave(Checker *checker, BranchMark mark);

typedef enum CasesKind { CASES_OF_FUNCTION, CASES_OF_MATCH, CASES_OF_TRY } CasesKind;

TypedCases check_cases(Checker *checker, CasesKind kind, SyntaxCases syntax, Type *subject, Type *expected,
                       Location location);

// At the end of a unit: a tag that a case matches must not have been ruled out by a later use of the value.
void cases_reject_absent_tags(Checker *checker);

// Whether the pattern of a `let` or of a parameter is exhaustive; warns if it is not.
bool check_irrefutable(Checker *checker, TypedPattern *pattern, Type *subject, Location location);

#endif
