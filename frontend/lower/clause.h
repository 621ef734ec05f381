// The rows of a match while it is compiled, and how one test divides them.

#ifndef PERCAML_FRONTEND_LOWER_CLAUSE_H
#define PERCAML_FRONTEND_LOWER_CLAUSE_H

#include "frontend/lower/lowering.h"

typedef struct Action Action;

// The matched value, or a part of it that has been read.
typedef struct Subject {
  Atom atom;              // as it was stored, so a float may be unboxed
  Arm *arm;               // of an inline record: the arm that has matched its constructor
  struct Subject **parts; // of a tuple that was written in place, and has not been built
  int part_count;
} Subject;

// The pattern is never a variable, an alias, or anything else that needs no look at the subject.
typedef struct Test {
  Subject *subject;
  const TypedPattern *pattern;
  const struct Test *next;
} Test;

typedef struct Capture {
  const Ident *ident;
  const Subject *subject;
  const struct Capture *next;
} Capture;

// What is left of a case: the tests that it has yet to pass, from left to right, and the variables that it has found.
typedef struct Clause {
  const Test *tests;
  const Capture *captures;
  Action *action;
  int guard_size; // 0 without a guard
} Clause;
typedef VECTOR(Clause) Clauses;

// A clause in a branch, and its test that the branch decides; NULL if it has none.
typedef struct Candidate {
  Clause clause;
  const Test *test;
} Candidate;
typedef VECTOR(Candidate) Candidates;

// One outcome of looking at a subject.
typedef struct Branch {
  const TypedPattern *head; // the first pattern that leads here
  int64_t low, high;        // the characters that do, if the partition has ranges
  Candidates candidates;
} Branch;
typedef VECTOR(Branch *) Branches;

typedef struct Partition {
  Subject *subject;
  const TypedPattern *head; // of the first clause, which alone is known to have the subject's type
  Branches branches;
  bool has_ranges;
  Clauses others; // for a subject that takes none of the branches
  Clauses rest;   // were left out, and are to be tried if all of the above fail
} Partition;

Subject *subject_create(Lowering *lowering, Atom atom);

// Puts the pattern before the clause's tests. NULL matches anything.
void clause_prepend(Lowering *lowering, Clause *clause, Subject *subject, const TypedPattern *pattern);

// The clause with these subjects and patterns in the place of one test.
Clause clause_replace(Lowering *lowering, Clause clause, const Test *test, Subject *const *subjects,
                      TypedPatterns patterns);

// Which of the first clause's tests to make first, if any order will do.
const Test *clauses_best_test(Clauses clauses);

// Whether a test of the first clause is an or-pattern that must be matched by itself, not once for each alternative.
bool clause_must_isolate(Lowering *lowering, Clause clause, const Test *test, int64_t fuel);

// Divides the clauses by a test of the first. A clause that goes down several branches is paid for with fuel.
Partition clauses_partition(Lowering *lowering, Clauses clauses, const Test *test, int64_t *fuel);

int pattern_size(const TypedPattern *pattern);

#endif
