// A polymorphic variant in a pattern starts with an open type. It is closed when some value with another tag in that
// place would match no case:
//
//   function `A -> 1 | `B -> 2               [< `A | `B ]
//   function `A -> 1 | _ -> 2                [> `A ]
//   function true, `A -> 1 | false, _ -> 2   [< `A ], since (true, `Other) is not matched
//
// This decides types, so the answer must be OCaml's.

#include "frontend/typing/checks/match_check.h"
#include "frontend/typing/checks/matrix.h"
#include "frontend/typing/probe.h"

static bool is_closable(const Type *variant) { return variant && !probe_row_is_rigid(variant); }

// Whether the column would be complete once its variant is closed.
static bool is_complete_when_closed(MatrixWork *work, const MatrixColumn *column) {
  const Type *variant = matrix_variant_type(work, column);
  if (!is_closable(variant)) return matrix_is_complete(work, column);
  for (int i = 0; i < variant->row->count; i++) {
    const RowField *field = &variant->row->fields[i];
    if ((field->is_present || field->is_matched) && !table_get(&column->names, field->tag)) return false;
  }
  return true;
}

// Whether the rows match everything, if all the variants in them are closed.
static bool covers(MatrixWork *work, MatrixRows rows) {
  FOR_EACH(MatrixRow, row, rows) {
    if (!row.may_fail && matrix_row_matches_anything(row)) return true;
  }
  if (rows.count == 0 || !rows.items[0].cells || work->budget <= 0) return false;
  MatrixColumn column = matrix_split(work, rows);
  if (column.is_contradictory) return true;
  if (!is_complete_when_closed(work, &column)) return covers(work, matrix_default(work, &column));
  for (int i = 0; i < column.branches.count; i++)
    if (!covers(work, matrix_specialize(work, &column, &column.branches.items[i], true))) return false;
  return true;
}

static void close_in(MatrixWork *work, MatrixRows rows) {
  bool tests_something = false;
  FOR_EACH(MatrixRow, row, rows) {
    if (!matrix_row_matches_anything(row))
      tests_something = true;
    else if (!row.may_fail)
      return; // this row is in every default matrix below
  }
  if (!tests_something || work->budget <= 0) return;
  MatrixColumn column = matrix_split(work, rows);
  if (column.is_contradictory) return;
  if (column.branches.count == 0) close_in(work, matrix_default(work, &column));

  // Where a head is missing, only the rows that take any head count as covering what follows.
  bool is_complete = is_complete_when_closed(work, &column);
  FOR_EACH(MatrixBranch, branch, column.branches) {
    for (int i = 0; i < branch.count && !is_complete; i++) branch.entries[i].rest.may_fail = true;
    close_in(work, matrix_specialize(work, &column, &branch, true));
  }
  Type *variant = matrix_variant_type(work, &column);
  if (is_closable(variant) && !covers(work, matrix_default(work, &column))) probe_close_row(work->checker, variant);
}

void match_close_variants(Checker *checker, TypedPatterns patterns) {
  MatrixWork work = matrix_begin(checker, patterns.count);
  MatrixRows rows = {0};
  FOR_EACH(TypedPattern *, pattern, patterns) VECTOR_PUSH(&work.scratch, &rows, matrix_row(&work, pattern));
  close_in(&work, rows);
  matrix_end(&work);
}
