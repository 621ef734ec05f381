// Checks the expressions that build, read and write records.
//
// An inline record is not a value: it may only be read, written, or given to its constructor.

#ifndef PERCAML_FRONTEND_TYPING_RECORD_H
#define PERCAML_FRONTEND_TYPING_RECORD_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

TypedExpr *check_record(Checker *checker, const SyntaxExpr *syntax, Type *expected, bool may_be_inline);
TypedExpr *check_field(Checker *checker, const SyntaxExpr *syntax, Type *expected);
TypedExpr *check_set_field(Checker *checker, const SyntaxExpr *syntax, Type *expected);

// The argument of a constructor that has an inline record.
TypedExpr *check_inline_record(Checker *checker, const SyntaxExpr *syntax, Type *expected, Location constructor);

// An instance of the field's type in a record of type `record`, which must be of the field's definition.
Type *record_field_type(Checker *checker, const DataField *field, Type *record);

// For each field of the definition, its position among the written ones, or -1. Reports one that is written twice.
const int *record_positions(Checker *checker, int count, const DataField *const *written, Location location);

_Noreturn void record_report_escape(Checker *checker, Location location);

#endif
