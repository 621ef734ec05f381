#include "frontend/typing/pattern.h"

#include "frontend/typing/alias_type.h"
#include "frontend/typing/annotation.h"
#include "frontend/typing/copy.h"
#include "frontend/typing/desugar.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/package.h"
#include "frontend/typing/record.h"
#include "frontend/typing/refine.h"
#include "frontend/typing/row.h"

static TypedPattern *check(PatternState *state, const SyntaxPattern *syntax, Type *expected, bool allows_exception);

static TypedPattern *create(Checker *checker, TypedPatternTag tag, Location location, Type *type) {
  TypedPattern *pattern = NEW(checker->arena, TypedPattern);
  *pattern = (TypedPattern){.tag = tag, .location = location, .type = type, .equations = checker->current.equations};
  return pattern;
}

static TypedPattern *create_of_type(Checker *checker, TypedPatternTag tag, Location location, Type *type,
                                    Type *expected) {
  require_pattern_type(checker, location, type, expected);
  return create(checker, tag, location, type);
}

Type *constant_type(Checker *checker, SyntaxConstant constant) {
  static const PredefinedType types[] = {
      [SYNTAX_CONSTANT_INT] = PREDEFINED_INT,       [SYNTAX_CONSTANT_INT32] = PREDEFINED_INT32,
      [SYNTAX_CONSTANT_INT64] = PREDEFINED_INT64,   [SYNTAX_CONSTANT_NATIVEINT] = PREDEFINED_NATIVEINT,
      [SYNTAX_CONSTANT_CHAR] = PREDEFINED_CHAR,     [SYNTAX_CONSTANT_FLOAT] = PREDEFINED_FLOAT,
      [SYNTAX_CONSTANT_STRING] = PREDEFINED_STRING,
  };
  return predefined_type(checker, types[constant.tag]);
}

static void set_bound(PatternState *state, const Declaration *declaration, bool is_bound) {
  table_put(state->checker->arena, &state->is_bound, namespace_key(declaration->space, declaration->name),
            is_bound ? declaration : NULL);
}

static Declaration *bind_name(PatternState *state, Namespace space, SyntaxName name) {
  Checker *checker = state->checker;
  const void *key = namespace_key(space, name.name);
  if (table_get(&state->is_bound, key))
    report_error(checker->context, name.location, "Variable %s is bound several times in this matching",
                 name.name->text);
  Declaration *declaration = declaration_create(checker, space, name.name, name.location);
  declaration->path->scope = state->scope;
  Path *shared = table_get(&state->idents, key);
  if (shared)
    declaration->path = shared;
  else
    table_put(checker->arena, &state->idents, key, declaration->path);
  set_bound(state, declaration, true);
  VECTOR_PUSH(checker->arena, &state->bound, declaration);
  return declaration;
}

static Ident *bind_variable(PatternState *state, SyntaxName name, Type *type) {
  Declaration *declaration = bind_name(state, NAMESPACE_VALUE, name);
  declaration->value.type = type;
  return declaration->path->ident;
}

static TypedPattern *check_tuple(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  Checker *checker = state->checker;
  Type *tuple = type_create(checker, TYPE_TUPLE, syntax->elements.count);
  Type **components = tuple->arguments;
  for (int i = 0; i < tuple->count; i++) components[i] = type_variable(checker);
  TypedPattern *pattern = create_of_type(checker, TYPED_PATTERN_TUPLE, syntax->location, tuple, expected);
  FOR_EACH(const SyntaxPattern *, each, syntax->elements) {
    TypedPattern *element = check_pattern(state, each, components[each_index]);
    VECTOR_PUSH(checker->arena, &pattern->elements, element);
  }
  return pattern;
}

static TypedPattern *check_array(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  Checker *checker = state->checker;
  Type *content = type_variable(checker);
  TypedPattern *pattern = create_of_type(checker, TYPED_PATTERN_ARRAY, syntax->location,
                                         predefined_type_of(checker, PREDEFINED_ARRAY, content), expected);
  FOR_EACH(const SyntaxPattern *, each, syntax->elements) {
    TypedPattern *element = check_pattern(state, each, content);
    VECTOR_PUSH(checker->arena, &pattern->elements, element);
  }
  return pattern;
}

void require_constructor_arity(Checker *checker, const DataConstructor *constructor, int count, Location location) {
  if (count != constructor->arity)
    report_error(checker->context, location,
                 "The constructor %s expects %d argument(s), but is applied here to %d argument(s)",
                 constructor->name->text, constructor->arity, count);
}

static SyntaxPatterns written_arguments(Checker *checker, const DataConstructor *constructor, SyntaxPattern *argument) {
  SyntaxPatterns arguments = {0};
  if (!argument) return arguments;
  if (argument->tag == SYNTAX_PATTERN_TUPLE && constructor->arity > 1) return argument->elements;
  for (int i = 0; i < (argument->tag == SYNTAX_PATTERN_ANY ? constructor->arity : 1); i++)
    VECTOR_PUSH(checker->arena, &arguments, argument);
  return arguments;
}

// `C (type a) (p : t)`: each name abbreviates a variable, which the annotation then ties to an existential type.
static void name_existentials(PatternState *state, const SyntaxPattern *syntax, int arity, Type **arguments) {
  Checker *checker = state->checker;
  int first = state->bound.count;
  FOR_EACH(SyntaxName, name, syntax->construct.existentials) {
    Declaration *declaration = declaration_create_type(checker, name.name, 0, name.location);
    declaration->path->scope = state->scope;
    declaration->type->manifest = type_variable(checker);
    scope_bind(checker, declaration);
    VECTOR_PUSH(checker->arena, &state->bound, declaration);
  }
  Type *actual = arity == 1 ? arguments[0] : type_create(checker, TYPE_TUPLE, arity);
  if (arity != 1) actual->arguments = arguments;
  const SyntaxPattern *constraint = syntax->construct.argument;
  require_pattern_type(checker, constraint->location, annotation_type(checker, constraint->constraint.type), actual);
  for (int i = first; i < state->bound.count; i++) {
    const Declaration *declaration = state->bound.items[i];
    const TypeDefinition *named = type_definition(checker, type_resolve(declaration->type->manifest));
    if (!named || named->path->scope != state->scope)
      report_error(checker->context, constraint->location,
                   "The name %s is not bound to an existential type of this constructor", declaration->name->text);
  }
}

// Returns the types of the arguments. The variables that the result does not determine are existential.
static Type **instantiate_constructor(PatternState *state, const DataConstructor *constructor, TypedPattern *pattern) {
  Checker *checker = state->checker;
  Copier copier = copier_for_instance(checker);
  Type *result = copier_copy(&copier, constructor->result);
  Types existentials = {0};
  copier.variables = &existentials;
  Type **arguments = copier_copy_all(&copier, constructor->arity, constructor->arguments);

  if (existentials.count && state->refuses_existentials)
    report_error(checker->context, pattern->location,
                 "Existential types are not allowed in %s, but the constructor %s introduces some",
                 state->refuses_existentials, constructor->name->text);
  if (!constructor->is_generalized || state->refuses_existentials) {
    require_pattern_type(checker, pattern->location, result, pattern->type);
    return arguments;
  }
  FOR_EACH(Type *, variable, existentials) refine_make_abstract(checker, variable, variable->name, state->scope);
  Mismatch mismatch;
  if (!unify_refining(checker, result, pattern->type, state->scope, &mismatch))
    mismatch_report(checker, pattern->location, pattern_wording, result, pattern->type, &mismatch);
  // An existential type may depend on the variables of the result, which therefore cannot be generalized.
  lower_level(checker, result, state->scope);
  return arguments;
}

static TypedPattern *check_construct(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  Checker *checker = state->checker;
  const DataConstructor *constructor = lookup_constructor(checker, syntax->construct.path, expected, "pattern");
  SyntaxPattern *argument = syntax->construct.argument;
  bool is_annotated = argument && argument->tag == SYNTAX_PATTERN_CONSTRAINT;
  if (syntax->construct.existentials.count && !is_annotated)
    report_error(
        checker->context, syntax->location,
        "Existential types introduced in a constructor pattern must be bound by a type constraint on the argument");
  bool annotates_all = is_annotated && (syntax->construct.existentials.count || constructor->arity > 1);
  SyntaxPatterns written =
      written_arguments(checker, constructor, annotates_all ? argument->constraint.pattern : argument);
  require_constructor_arity(checker, constructor, written.count, syntax->location);
  if (constructor->inline_record && is_annotated) record_report_escape(checker, argument->location);

  TypedPattern *pattern = create(checker, TYPED_PATTERN_CONSTRUCT, syntax->location, expected);
  pattern->construct.constructor = constructor;
  Type **types = instantiate_constructor(state, constructor, pattern);
  if (annotates_all) name_existentials(state, syntax, constructor->arity, types);
  FOR_EACH(const SyntaxPattern *, each, written) {
    TypedPattern *typed = check_pattern(state, each, types[each_index]);
    VECTOR_PUSH(checker->arena, &pattern->construct.arguments, typed);
  }
  return pattern;
}

static TypedPattern *create_variant(PatternState *state, const Name *tag, Location location, Type *type) {
  TypedPattern *pattern = create(state->checker, TYPED_PATTERN_VARIANT, location, type);
  pattern->variant.tag = tag;
  VECTOR_PUSH(state->checker->arena, &state->variants, pattern);
  return pattern;
}

static TypedPattern *check_variant(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  Checker *checker = state->checker;
  Type *argument = syntax->variant.argument ? type_variable(checker) : NULL;
  require_pattern_type(checker, syntax->location, row_of_tag(checker, syntax->variant.tag, argument, false), expected);
  TypedPattern *pattern = create_variant(state, syntax->variant.tag, syntax->location, expected);
  if (argument) pattern->variant.argument = check_pattern(state, syntax->variant.argument, argument);
  return pattern;
}

// `#t` has an alternative for each tag of `t`.
static TypedPattern *check_type_pattern(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  Checker *checker = state->checker;
  const TypeDefinition *definition = lookup_declaration(checker, NAMESPACE_TYPE, syntax->type_path)->type;
  Copier copier = copier_for_instance(checker);
  const Type *variant = expand_head(checker, copier_defined_type(&copier, definition));
  if (variant->tag != TYPE_VARIANT || !row_is_exact(variant) || !variant->row->count)
    report_error(checker->context, syntax->type_path->location, "The type %s is not a variant type",
                 syntax_path_text(checker->arena, syntax->type_path));
  RowBuilder row = {0};
  TypedPatterns alternatives = {0};
  for (int i = 0; i < variant->row->count; i++) {
    RowField field = variant->row->fields[i];
    field.is_present = false;
    field.is_matched = true;
    row_add(checker, &row, field, variant->arguments + field.first);
    TypedPattern *alternative = create_variant(state, field.tag, syntax->location, expected);
    if (field.count)
      alternative->variant.argument =
          create(checker, TYPED_PATTERN_ANY, syntax->location, variant->arguments[field.first]);
    VECTOR_PUSH(checker->arena, &alternatives, alternative);
  }
  require_pattern_type(checker, syntax->location, row_create(checker, &row, false), expected);
  return pattern_of_alternatives(checker, alternatives, syntax->location);
}

static TypedPattern *check_record_pattern(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  Checker *checker = state->checker;
  int count = syntax->record.fields.count;
  const SyntaxPath **names = NEW_ARRAY(checker->arena, const SyntaxPath *, count);
  for (int i = 0; i < count; i++) names[i] = syntax->record.fields.items[i].field;
  const DataField **fields = lookup_fields(checker, count, names, expected, false);
  const TypeDefinition *definition = fields[0]->record;
  const int *positions = record_positions(checker, count, fields, syntax->location);

  Copier copier = copier_for_instance(checker);
  TypedPattern *pattern = create_of_type(checker, TYPED_PATTERN_RECORD, syntax->location,
                                         copier_defined_type(&copier, definition), expected);
  pattern->record.definition = definition;
  pattern->record.fields = NEW_ARRAY(checker->arena, TypedPattern *, definition->count);
  for (int i = 0; i < definition->count; i++) {
    if (positions[i] < 0) continue;
    Type *type = record_field_type(checker, &definition->fields[i], pattern->type);
    pattern->record.fields[i] = check_pattern(state, syntax->record.fields.items[positions[i]].pattern, type);
  }
  return pattern;
}

// Takes back what was bound since `first`.
static Declarations unbind_since(PatternState *state, int first) {
  Declarations taken = {0};
  for (int i = first; i < state->bound.count; i++) {
    if (state->bound.items[i]->space == NAMESPACE_TYPE) continue;
    set_bound(state, state->bound.items[i], false);
    VECTOR_PUSH(state->checker->arena, &taken, state->bound.items[i]);
  }
  state->bound.count = first;
  return taken;
}

static void require_bound_in(PatternState *state, Declarations these, Declarations others, Location location) {
  Checker *checker = state->checker;
  Table by_path = {0};
  FOR_EACH(const Declaration *, other, others) table_put(checker->arena, &by_path, other->path, other);
  FOR_EACH(const Declaration *, each, these) {
    const Declaration *other = table_get(&by_path, each->path);
    if (!other)
      report_error(checker->context, location, "Variable %s must occur on both sides of this | pattern",
                   each->name->text);
    if (each->space != NAMESPACE_VALUE) continue;
    Mismatch mismatch;
    if (unify(checker, each->value.type, other->value.type, &mismatch)) continue;
    Wording wording = {arena_format(checker->arena, "The variable %s on the left-hand side of this or-pattern has type",
                                    each->name->text),
                       "but on the right-hand side it has type"};
    mismatch_report(checker, location, wording, each->value.type, other->value.type, &mismatch);
  }
}

TypedPattern *pattern_of_alternatives(Checker *checker, TypedPatterns alternatives, Location location) {
  if (alternatives.count <= 1) return alternatives.count ? alternatives.items[0] : NULL;
  TypedPattern *pattern = create(checker, TYPED_PATTERN_OR, location, alternatives.items[0]->type);
  pattern->equations = alternatives.items[0]->equations;
  pattern->elements = alternatives;
  return pattern;
}

// What one alternative learns about types holds only within it.
static TypedPattern *check_or(PatternState *state, const SyntaxPattern *syntax, Type *expected, bool allows_exception) {
  Checker *checker = state->checker;
  Equation *equations = checker->current.equations;
  int first = state->bound.count;
  Declarations common = {0};
  TypedPatterns alternatives = {0};
  FOR_EACH(const SyntaxPattern *, each, syntax->elements) {
    TypedPattern *alternative = check(state, each, expected, allows_exception);
    if (alternative) VECTOR_PUSH(checker->arena, &alternatives, alternative);
    checker->current.equations = equations;
    Declarations bound = unbind_since(state, first);
    if (each_index == 0) common = bound;
    require_bound_in(state, common, bound, syntax->location);
    if (bound.count != common.count) require_bound_in(state, bound, common, syntax->location);
  }
  FOR_EACH(Declaration *, each, common) {
    set_bound(state, each, true);
    VECTOR_PUSH(checker->arena, &state->bound, each);
  }
  return pattern_of_alternatives(checker, alternatives, syntax->location);
}

static TypedPattern *check_constraint(PatternState *state, const SyntaxPattern *syntax, Type *expected,
                                      bool allows_exception) {
  Checker *checker = state->checker;
  Type *type = annotation_type(checker, syntax->constraint.type);
  require_pattern_type(checker, syntax->location, type, expected);
  TypedPattern *pattern = check(state, syntax->constraint.pattern, type, allows_exception);
  if (pattern) table_put(checker->arena, &state->annotated, pattern, type);
  return pattern;
}

static TypedPattern *check_unpack(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  if (!syntax->name.name) return create(state->checker, TYPED_PATTERN_ANY, syntax->location, expected);
  TypedPattern *pattern = create(state->checker, TYPED_PATTERN_UNPACK, syntax->location, expected);
  pattern->unpack.ident = bind_name(state, NAMESPACE_MODULE, syntax->name)->path->ident;
  VECTOR_PUSH(state->checker->arena, &state->unpacks, pattern);
  return pattern;
}

static void check_exception_pattern(PatternState *state, const SyntaxPattern *syntax, bool is_allowed) {
  Checker *checker = state->checker;
  if (!is_allowed)
    report_error(checker->context, syntax->location, "Exception patterns are not allowed in this position");
  TypedPattern *pattern = check_pattern(state, syntax->operand, predefined_type(checker, PREDEFINED_EXN));
  VECTOR_PUSH(checker->arena, &state->raised, pattern);
}

static TypedPattern *check(PatternState *state, const SyntaxPattern *syntax, Type *expected, bool allows_exception) {
  Checker *checker = state->checker;
  Location location = checker->current.location = syntax->location;
  TypedPattern *pattern = NULL;
  switch (syntax->tag) {
  case SYNTAX_PATTERN_ANY: return create(checker, TYPED_PATTERN_ANY, location, expected);
  case SYNTAX_PATTERN_VARIABLE:
    pattern = create(checker, TYPED_PATTERN_VARIABLE, location, expected);
    pattern->variable.ident = bind_variable(state, syntax->name, expected);
    break;
  case SYNTAX_PATTERN_ALIAS:
    pattern = create(checker, TYPED_PATTERN_ALIAS, location, expected);
    pattern->variable.pattern = check_pattern(state, syntax->alias.pattern, expected);
    pattern->variable.ident = bind_variable(state, syntax->alias.name, alias_type(state, pattern->variable.pattern));
    break;
  case SYNTAX_PATTERN_CONSTANT:
    pattern =
        create_of_type(checker, TYPED_PATTERN_CONSTANT, location, constant_type(checker, syntax->constant), expected);
    pattern->constant = syntax->constant;
    break;
  case SYNTAX_PATTERN_RANGE:
    pattern =
        create_of_type(checker, TYPED_PATTERN_RANGE, location, predefined_type(checker, PREDEFINED_CHAR), expected);
    pattern->range.low = syntax->range.low;
    pattern->range.high = syntax->range.high;
    break;
  case SYNTAX_PATTERN_TUPLE: return check_tuple(state, syntax, expected);
  case SYNTAX_PATTERN_CONSTRUCT: return check_construct(state, syntax, expected);
  case SYNTAX_PATTERN_LIST: return check_construct(state, desugar_list_pattern(checker, syntax), expected);
  case SYNTAX_PATTERN_VARIANT: return check_variant(state, syntax, expected);
  case SYNTAX_PATTERN_RECORD: return check_record_pattern(state, syntax, expected);
  case SYNTAX_PATTERN_ARRAY: return check_array(state, syntax, expected);
  case SYNTAX_PATTERN_OR: return check_or(state, syntax, expected, allows_exception);
  case SYNTAX_PATTERN_CONSTRAINT: return check_constraint(state, syntax, expected, allows_exception);
  case SYNTAX_PATTERN_TYPE: return check_type_pattern(state, syntax, expected);
  case SYNTAX_PATTERN_LAZY: {
    Type *content = type_variable(checker);
    pattern = create_of_type(checker, TYPED_PATTERN_LAZY, location,
                             predefined_type_of(checker, PREDEFINED_LAZY, content), expected);
    pattern->operand = check_pattern(state, syntax->operand, content);
    break;
  }
  case SYNTAX_PATTERN_UNPACK: return check_unpack(state, syntax, expected);
  case SYNTAX_PATTERN_EXCEPTION: check_exception_pattern(state, syntax, allows_exception); break;
  case SYNTAX_PATTERN_OPEN: {
    ScopeMark mark = scope_mark(checker);
    scope_open(checker, lookup_structure(checker, syntax->open.module));
    pattern = check(state, syntax->open.pattern, expected, allows_exception);
    scope_restore(checker, mark);
    break;
  }
  }
  return pattern;
}

TypedPattern *check_pattern(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  return check(state, syntax, expected, false);
}

TypedPattern *check_case_pattern(PatternState *state, const SyntaxPattern *syntax, Type *expected) {
  return check(state, syntax, expected, true);
}

void pattern_settle_variants(const PatternState *state) {
  Checker *checker = state->checker;
  FOR_EACH(const TypedPattern *, pattern, state->variants) {
    Type *variant = expand_head(checker, pattern->type);
    const RowField *own = variant->tag == TYPE_VARIANT ? row_find(variant->row, pattern->variant.tag) : NULL;
    if (!own || !own->is_matched || !row_is_flexible(variant)) continue;
    RowBuilder row = {0};
    for (int i = 0; i < variant->row->count; i++) {
      RowField field = variant->row->fields[i];
      field.is_present |= field.is_matched && !variant->row->is_closed;
      field.is_matched = false;
      row_add(checker, &row, field, variant->arguments + field.first);
    }
    row_replace(checker, variant, &row, variant->row->is_closed);
  }
}

void pattern_settle_modules(const PatternState *state) {
  Checker *checker = state->checker;
  Table first_alternatives = {0};
  FOR_EACH(TypedPattern *, pattern, state->unpacks) {
    pattern->unpack.type = package_unpack(checker, pattern->type, pattern->location);
    Declaration *declaration = pattern->unpack.ident->path->declaration;
    const TypedPattern *other = table_get(&first_alternatives, declaration);
    if (other) {
      require_pattern_type(checker, pattern->location, pattern->type, other->type);
    } else {
      declaration->module = pattern->unpack.type;
      table_put(checker->arena, &first_alternatives, declaration, pattern);
    }
  }
}
