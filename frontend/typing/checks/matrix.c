// Rows are grouped by sorting them on a number that stands for their head, so a column of n heads costs n log n, where
// specializing the whole matrix for each head would cost n squared.

#include "frontend/typing/checks/matrix.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/typing/probe.h"

enum { BUDGET_FOR_A_MATCH = 2000000, BUDGET_FOR_A_CASE = 100 };

typedef VECTOR(MatrixEntry) MatrixEntries;

MatrixWork matrix_begin(Checker *checker, int cases) {
  return (MatrixWork){.checker = checker, .budget = BUDGET_FOR_A_MATCH + (int64_t)BUDGET_FOR_A_CASE * cases};
}

void matrix_end(MatrixWork *work) { arena_release(&work->scratch); }

// The pattern without its names; NULL when nothing is left.
static const TypedPattern *without_names(const TypedPattern *pattern) {
  while (pattern && pattern->tag == TYPED_PATTERN_ALIAS) pattern = pattern->variable.pattern;
  if (!pattern) return NULL;
  bool is_name = pattern->tag == TYPED_PATTERN_VARIABLE || pattern->tag == TYPED_PATTERN_UNPACK;
  return is_name || pattern->tag == TYPED_PATTERN_ANY ? NULL : pattern;
}

static void push_cell(MatrixWork *work, MatrixRow *row, const TypedPattern *pattern) {
  MatrixCell *cell = NEW(&work->scratch, MatrixCell);
  cell->pattern = without_names(pattern);
  cell->next = row->cells;
  cell->all_match_anything = !cell->pattern && matrix_row_matches_anything(*row);
  row->cells = cell;
  work->budget--;
}

MatrixRow matrix_row(MatrixWork *work, const TypedPattern *pattern) {
  MatrixRow row = {.is_followed = true};
  push_cell(work, &row, pattern);
  return row;
}

// Names are numbered as they come, so that the order of the branches does not depend on addresses.
static int64_t key_of_name(MatrixWork *work, MatrixColumn *column, const void *name) {
  if (!table_get(&column->names, name))
    table_put(&work->scratch, &column->names, name, (void *)(intptr_t)(column->names.count + 1));
  return (intptr_t)table_get(&column->names, name);
}

static int64_t key_of_constant(MatrixWork *work, MatrixColumn *column, SyntaxConstant constant) {
  if (constant.tag == SYNTAX_CONSTANT_STRING) return key_of_name(work, column, constant.string);
  if (constant.tag != SYNTAX_CONSTANT_FLOAT) return constant.integer;
  int64_t bits = 0;
  if (constant.real != 0) memcpy(&bits, &constant.real, sizeof bits); // -0. matches what 0. does
  return bits;
}

static void add_entries(MatrixWork *work, MatrixColumn *column, MatrixEntries *entries, const TypedPattern *pattern,
                        MatrixRow rest) {
  MatrixEntry entry = {{without_names(pattern), 0, 0}, entries->count + column->wildcards.count, rest};
  MatrixHead *head = &entry.head;
  work->budget--;
  if (!(pattern = head->pattern)) {
    VECTOR_PUSH(&work->scratch, &column->wildcards, entry);
    return;
  }
  switch (pattern->tag) {
  case TYPED_PATTERN_ANY:
  case TYPED_PATTERN_VARIABLE:
  case TYPED_PATTERN_ALIAS:
  case TYPED_PATTERN_UNPACK: break;
  case TYPED_PATTERN_OR:
    for (int i = 0; i < pattern->elements.count && work->budget > 0; i++)
      add_entries(work, column, entries, pattern->elements.items[i], rest);
    return;
  case TYPED_PATTERN_RANGE:
    for (head->key = pattern->range.low; head->key < pattern->range.high; head->key++, entry.order++, work->budget--)
      VECTOR_PUSH(&work->scratch, entries, entry);
    break;
  case TYPED_PATTERN_CONSTANT: head->key = key_of_constant(work, column, pattern->constant); break;
  case TYPED_PATTERN_TUPLE:
  case TYPED_PATTERN_ARRAY: head->key = head->arity = pattern->elements.count; break;
  case TYPED_PATTERN_CONSTRUCT: {
    const DataConstructor *constructor = pattern->construct.constructor;
    head->key = constructor->extension ? key_of_name(work, column, constructor->extension) : constructor->index;
    head->arity = constructor->arity;
    break;
  }
  case TYPED_PATTERN_VARIANT:
    head->key = key_of_name(work, column, pattern->variant.tag);
    head->arity = pattern->variant.argument != NULL;
    break;
  case TYPED_PATTERN_RECORD: head->arity = pattern->record.definition->count; break;
  case TYPED_PATTERN_LAZY: head->arity = 1; break;
  }
  VECTOR_PUSH(&work->scratch, entries, entry);
}

static int compare_entries(const void *left_entry, const void *right_entry) {
  const MatrixEntry *left = left_entry, *right = right_entry;
  return left->head.key == right->head.key ? left->order - right->order : left->head.key < right->head.key ? -1 : 1;
}

static bool is_character(const TypedPattern *pattern) {
  return pattern->tag == TYPED_PATTERN_RANGE ||
         (pattern->tag == TYPED_PATTERN_CONSTANT && pattern->constant.tag == SYNTAX_CONSTANT_CHAR);
}

// -1 for an extensible type.
static int constructor_count(const TypedPattern *pattern) {
  const TypeDefinition *variant = pattern->construct.constructor->variant;
  return variant ? variant->count : -1;
}

static bool may_have_one_type(MatrixHead left, MatrixHead right) {
  if (is_character(left.pattern) || is_character(right.pattern))
    return is_character(left.pattern) && is_character(right.pattern);
  TypedPatternTag tag = left.pattern->tag;
  if (tag != right.pattern->tag || (left.key == right.key && left.arity != right.arity)) return false;
  if (tag == TYPED_PATTERN_CONSTANT) return left.pattern->constant.tag == right.pattern->constant.tag;
  if (tag == TYPED_PATTERN_CONSTRUCT) return constructor_count(left.pattern) == constructor_count(right.pattern);
  return tag != TYPED_PATTERN_TUPLE || left.arity == right.arity;
}

MatrixColumn matrix_split(MatrixWork *work, MatrixRows rows) {
  MatrixColumn column = {0};
  MatrixEntries entries = {0};
  for (int i = 0; i < rows.count && work->budget > 0; i++) {
    MatrixRow rest = rows.items[i];
    rest.cells = rest.cells->next;
    add_entries(work, &column, &entries, rows.items[i].cells->pattern, rest);
  }
  if (entries.count > 1) qsort(entries.items, entries.count, sizeof *entries.items, compare_entries);
  for (int i = 0; i < entries.count; i++) {
    MatrixEntry *entry = &entries.items[i];
    if (i > 0 && !may_have_one_type(entry[-1].head, entry->head)) column.is_contradictory = true;
    if (i == 0 || entry[-1].head.key != entry->head.key)
      VECTOR_PUSH(&work->scratch, &column.branches, (MatrixBranch){entry->head, entry, 0});
    VECTOR_LAST(column.branches).count++;
  }
  return column;
}

static const TypedPattern *argument_of(const TypedPattern *pattern, int index) {
  if (!pattern) return NULL;
  if (pattern->tag == TYPED_PATTERN_CONSTRUCT) return pattern->construct.arguments.items[index];
  if (pattern->tag == TYPED_PATTERN_VARIANT) return pattern->variant.argument;
  if (pattern->tag == TYPED_PATTERN_RECORD) return pattern->record.fields[index];
  return pattern->tag == TYPED_PATTERN_LAZY ? pattern->operand : pattern->elements.items[index];
}

MatrixRows matrix_specialize(MatrixWork *work, const MatrixColumn *column, const MatrixBranch *branch,
                             bool follows_wildcards) {
  MatrixRows rows = {0};
  int own = 0, wild = 0;
  // Rows below the last one that is followed cannot change the answer.
  while ((own < branch->count || (follows_wildcards && wild < column->wildcards.count)) && work->budget-- > 0) {
    bool is_own = wild == column->wildcards.count ||
                  (own < branch->count && branch->entries[own].order < column->wildcards.items[wild].order);
    const MatrixEntry *entry = is_own ? &branch->entries[own++] : &column->wildcards.items[wild++];
    MatrixRow row = entry->rest;
    row.is_followed &= is_own || follows_wildcards;
    for (int i = branch->head.arity - 1; i >= 0; i--) push_cell(work, &row, argument_of(entry->head.pattern, i));
    VECTOR_PUSH(&work->scratch, &rows, row);
  }
  return rows;
}

MatrixRows matrix_default(MatrixWork *work, const MatrixColumn *column) {
  MatrixRows rows = {0};
  FOR_EACH(MatrixEntry, entry, column->wildcards) VECTOR_PUSH(&work->scratch, &rows, entry.rest);
  return rows;
}

Type *matrix_variant_type(MatrixWork *work, const MatrixColumn *column) {
  const TypedPattern *pattern = column->branches.count ? column->branches.items[0].head.pattern : NULL;
  if (!pattern || pattern->tag != TYPED_PATTERN_VARIANT) return NULL;
  Type *type = probe_expand(work->checker, pattern->type);
  return type->tag == TYPE_VARIANT ? type : NULL;
}

bool matrix_is_complete(MatrixWork *work, const MatrixColumn *column) {
  if (column->branches.count == 0) return false;
  const TypedPattern *pattern = column->branches.items[0].head.pattern;
  if (is_character(pattern)) return column->branches.count == 256;
  if (pattern->tag == TYPED_PATTERN_CONSTRUCT) return column->branches.count == constructor_count(pattern);
  const Type *variant = matrix_variant_type(work, column);
  if (!variant)
    return pattern->tag == TYPED_PATTERN_TUPLE || pattern->tag == TYPED_PATTERN_RECORD ||
           pattern->tag == TYPED_PATTERN_LAZY;
  for (int i = 0; i < variant->row->count; i++)
    if (!table_get(&column->names, variant->row->fields[i].tag)) return false;
  return variant->row->is_closed;
}
