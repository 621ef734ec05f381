#include "frontend/typing/record.h"

#include "frontend/typing/application.h"
#include "frontend/typing/binding.h"
#include "frontend/typing/copy.h"
#include "frontend/typing/expansive.h"
#include "frontend/typing/expression.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "support/text.h"

void record_report_escape(Checker *checker, Location location) {
  report_error(checker->context, location, "This form is not allowed as the type of the inlined record could escape");
}

const int *record_positions(Checker *checker, int count, const DataField *const *written, Location location) {
  int size = written[0]->record->count, *positions = NEW_ARRAY(checker->arena, int, size);
  for (int i = 0; i < size; i++) positions[i] = -1;
  for (int i = 0; i < count; i++) {
    if (positions[written[i]->index] >= 0)
      report_error(checker->context, location, "The record field %s is defined several times", written[i]->name->text);
    positions[written[i]->index] = i;
  }
  return positions;
}

static Type *fresh_record_type(Checker *checker, const TypeDefinition *definition) {
  Copier copier = copier_for_instance(checker);
  return copier_defined_type(&copier, definition);
}

// With `variables`, a POLY is opened into them.
static Type *instantiate_field(Checker *checker, const DataField *field, Type *record, Types *variables) {
  Copier copier = copier_for_instance(checker);
  Type *owner = copier_defined_type(&copier, field->record);
  Type *type =
      variables ? copier_open_poly(&copier, type_resolve(field->type), variables) : copier_copy(&copier, field->type);
  require_expression_type(checker, checker->current.location, record, owner);
  return type;
}

Type *record_field_type(Checker *checker, const DataField *field, Type *record) {
  return instantiate_field(checker, field, record, NULL);
}

static TypedExpr *check_field_value(Checker *checker, const DataField *field, Type *record, const SyntaxExpr *syntax) {
  if (type_resolve(field->type)->tag != TYPE_POLY)
    return check_argument(checker, syntax, record_field_type(checker, field, record));
  Types variables = {0};
  checker->current.level++;
  Type *instance = instantiate_field(checker, field, record, &variables);
  TypedExpr *value = check_argument(checker, syntax, instance);
  checker->current.level--;
  if (expression_is_expansive(value)) restrict_to_covariant(checker, instance);
  require_polymorphic(checker, value, instance, variables, field->type, "field value");
  return value;
}

static TypedExpr *infer_record_operand(Checker *checker, const SyntaxExpr *syntax) {
  return syntax->tag == SYNTAX_EXPR_VARIABLE ? infer_variable(checker, syntax) : infer_expression(checker, syntax);
}

static void reject_missing_fields(Checker *checker, const TypedExpr *record) {
  const TypeDefinition *definition = record->record.definition;
  Text missing = {.arena = checker->arena};
  for (int i = 0; i < definition->count; i++)
    if (!record->record.fields[i]) text_format(&missing, " %s", definition->fields[i].name->text);
  if (missing.length)
    report_error(checker->context, record->location, "Some record fields are undefined:%s", text_string(&missing));
}

// The parameters that only the written fields mention may differ between the base and the result.
static void relate_to_base(Checker *checker, const TypedExpr *record) {
  const TypeDefinition *definition = record->record.definition;
  const TypedExpr *base = record->record.base;
  Type *base_type = fresh_record_type(checker, definition);
  require_expression_type(checker, base->location, base->type, base_type);
  for (int i = 0; definition->arity && i < definition->count; i++) {
    if (record->record.fields[i]) continue;
    Type *kept = record_field_type(checker, &definition->fields[i], base_type);
    require_expression_type(checker, record->location, kept,
                            record_field_type(checker, &definition->fields[i], record->type));
  }
}

TypedExpr *check_record(Checker *checker, const SyntaxExpr *syntax, Type *expected, bool may_be_inline) {
  TypedExpr *base = syntax->record.base ? infer_record_operand(checker, syntax->record.base) : NULL;
  int count = syntax->record.fields.count;
  const SyntaxPath **names = NEW_ARRAY(checker->arena, const SyntaxPath *, count);
  for (int i = 0; i < count; i++) names[i] = syntax->record.fields.items[i].field;
  const DataField **fields =
      lookup_fields(checker, count, names, base && !lookup_is_record(checker, expected) ? base->type : expected, !base);
  const TypeDefinition *definition = fields[0]->record;
  const int *positions = record_positions(checker, count, fields, syntax->location);
  if (definition->inline_in && !may_be_inline) record_report_escape(checker, syntax->location);

  TypedExpr *record = typed_expr_of_type(checker, TYPED_EXPR_RECORD, syntax->location,
                                         fresh_record_type(checker, definition), expected);
  if (definition->is_private)
    report_error(checker->context, syntax->location, "Cannot create values of the private type %s",
                 type_text(checker, record->type));
  record->record.definition = definition;
  record->record.base = base;
  record->record.fields = NEW_ARRAY(checker->arena, TypedExpr *, definition->count);
  for (int i = 0; i < definition->count; i++)
    if (positions[i] >= 0)
      record->record.fields[i] = check_field_value(checker, &definition->fields[i], record->type,
                                                   syntax->record.fields.items[positions[i]].value);
  if (base)
    relate_to_base(checker, record);
  else
    reject_missing_fields(checker, record);
  return record;
}

TypedExpr *check_inline_record(Checker *checker, const SyntaxExpr *syntax, Type *expected, Location constructor) {
  if (syntax->tag == SYNTAX_EXPR_RECORD && (!syntax->record.base || syntax->record.base->tag == SYNTAX_EXPR_VARIABLE))
    return check_record(checker, syntax, expected, true);
  if (syntax->tag != SYNTAX_EXPR_VARIABLE)
    report_error(checker->context, constructor, "This constructor expects an inlined record argument");
  TypedExpr *variable = infer_variable(checker, syntax);
  if (!lookup_is_record(checker, variable->type))
    report_error(checker->context, syntax->location, "This constructor expects an inlined record argument");
  require_expression_type(checker, syntax->location, variable->type, expected);
  return variable;
}

// Fills in the record and the field. Returns the record's type, as an instance of the field's definition.
static Type *check_access(Checker *checker, const SyntaxExpr *syntax, TypedExpr *access) {
  const TypedExpr *record = access->field.record = infer_record_operand(checker, syntax->field.record);
  const SyntaxPath *name = syntax->field.path;
  access->field.field = lookup_fields(checker, 1, &name, record->type, false)[0];
  Type *type = fresh_record_type(checker, access->field.field->record);
  require_expression_type(checker, record->location, record->type, type);
  return type;
}

TypedExpr *check_field(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *access = typed_expr_create(checker, TYPED_EXPR_FIELD, syntax->location, NULL);
  Type *record = check_access(checker, syntax, access);
  access->type = record_field_type(checker, access->field.field, record);
  require_expression_type(checker, syntax->location, access->type, expected);
  return access;
}

TypedExpr *check_set_field(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *access =
      typed_expr_create(checker, TYPED_EXPR_SET_FIELD, syntax->location, predefined_type(checker, PREDEFINED_UNIT));
  Type *record = check_access(checker, syntax, access);
  const DataField *field = access->field.field;
  if (field->record->is_private)
    report_error(checker->context, syntax->field.path->location, "Cannot assign field %s of the private type %s",
                 field->name->text, type_text(checker, record));
  access->field.value = check_field_value(checker, field, record, syntax->field.value);
  if (!field->is_mutable)
    report_error(checker->context, syntax->location, "The record field %s is not mutable", field->name->text);
  require_expression_type(checker, syntax->location, access->type, expected);
  return access;
}
