// Matrices of patterns, and the one step that every check on them takes: sorting the rows by their first pattern.

#ifndef PERCAML_FRONTEND_TYPING_CHECKS_MATRIX_H
#define PERCAML_FRONTEND_TYPING_CHECKS_MATRIX_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

// The patterns of a row are a list, whose tail is shared with the row that it was made from.
typedef struct MatrixCell {
  const TypedPattern *pattern; // NULL matches anything
  const struct MatrixCell *next;
  bool all_match_anything; // from this cell on
} MatrixCell;

typedef struct MatrixRow {
  const MatrixCell *cells;
  int origin;       // the case that it comes from
  bool may_fail;    // as a guard may: the row then hides no value from the rows below it
  bool is_followed; // the check still asks which values reach it
} MatrixRow;
typedef VECTOR(MatrixRow) MatrixRows;

// The outermost constructor of a pattern: a tuple, `Some`, a constant, an array of one length.
typedef struct MatrixHead {
  const TypedPattern *pattern; // one that has this head
  int64_t key;                 // the integer, the character, the constructor's index or the array's length
  int arity;
} MatrixHead;

typedef struct MatrixEntry {
  MatrixHead head; // no pattern when the row starts with one that matches anything
  int order;
  MatrixRow rest; // the row without its first cell
} MatrixEntry;

// The rows that start with one head.
typedef struct MatrixBranch {
  MatrixHead head;
  MatrixEntry *entries;
  int count;
} MatrixBranch;

// The first column, with its or-patterns and ranges spread over several entries.
typedef struct MatrixColumn {
  VECTOR(MatrixBranch) branches; // by ascending key
  VECTOR(MatrixEntry) wildcards;
  bool is_contradictory; // its heads have different types: the GADT equations on the way here cannot all hold
  Table names;           // the strings, tags and extension constructors among its heads
} MatrixColumn;

// Exhaustiveness is NP-hard, so a check has a budget, and gives up when that is spent.
typedef struct MatrixWork {
  Checker *checker;
  Arena scratch;
  int64_t budget;
} MatrixWork;

MatrixWork matrix_begin(Checker *checker, int cases);
void matrix_end(MatrixWork *work);

MatrixRow matrix_row(MatrixWork *work, const TypedPattern *pattern);
static inline bool matrix_row_matches_anything(MatrixRow row) { return !row.cells || row.cells->all_match_anything; }

MatrixColumn matrix_split(MatrixWork *work, MatrixRows rows);

// The rows that a value with the branch's head is tried against, with the head's arguments as their first columns.
// Each row from a wildcard keeps `is_followed` only if `follows_wildcards`.
MatrixRows matrix_specialize(MatrixWork *work, const MatrixColumn *column, const MatrixBranch *branch,
                             bool follows_wildcards);

// The rows that a value with none of the column's heads is tried against.
MatrixRows matrix_default(MatrixWork *work, const MatrixColumn *column);

// The type of a column of polymorphic variants, or NULL for any other column.
Type *matrix_variant_type(MatrixWork *work, const MatrixColumn *column);

// Whether every value has one of the column's heads.
bool matrix_is_complete(MatrixWork *work, const MatrixColumn *column);

#endif
