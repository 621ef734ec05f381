#include "frontend/typing/annotation.h"

#include "frontend/typing/copy.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/package.h"
#include "frontend/typing/row.h"

static Type *translate(Checker *checker, const SyntaxType *syntax);

TypeVariables *annotation_begin(Checker *checker, int level) {
  TypeVariables *outer = checker->current.variables;
  checker->current.variables = NEW(checker->arena, TypeVariables);
  checker->current.variables->level = level;
  return outer;
}

static Type *find_bound(const TypeVariables *variables, const Name *name, bool is_written_as_type) {
  for (int i = variables->bound.count - 1; i >= 0; i--) {
    const TypeVariable *bound = &variables->bound.items[i];
    if (bound->name == name && bound->is_written_as_type == is_written_as_type) return bound->type;
  }
  return NULL;
}

static Type *find_named(const TypeVariables *variables, const Name *name) {
  Type *bound = find_bound(variables, name, false);
  if (bound) return bound;
  FOR_EACH(TypeVariable, each, variables->named)
    if (each.name == name) return each.type;
  return NULL;
}

Type *annotation_new_variable(Checker *checker, SyntaxName name) {
  TypeVariables *variables = checker->current.variables;
  if (find_named(variables, name.name))
    report_error(checker->context, name.location, "A type parameter occurs several times");
  if (name.name->text[0] == '_')
    report_error(checker->context, name.location, "The type variable name '%s is not allowed in programs",
                 name.name->text);
  Type *type = type_variable(checker);
  type->name = name.name;
  type->level = variables->level;
  VECTOR_PUSH(checker->arena, &variables->named, (TypeVariable){name.name, type, name.location, false});
  return type;
}

static Type *named_variable(Checker *checker, SyntaxName name) {
  Type *type = find_named(checker->current.variables, name.name);
  return type ? type : annotation_new_variable(checker, name);
}

Type *annotation_parameter(Checker *checker, const SyntaxType *syntax) {
  if (syntax->tag == SYNTAX_TYPE_ANY) return type_variable(checker);
  return annotation_new_variable(checker, (SyntaxName){syntax->variable, syntax->location});
}

Type *annotation_arrow(Checker *checker, SyntaxLabel label, Type *parameter, Type *result) {
  if (label.is_optional) parameter = predefined_type_of(checker, PREDEFINED_OPTION, parameter);
  return type_arrow(checker, label, parameter, result);
}

static void enforce_constraints(Checker *checker, const TypeDefinition *definition, Type *type, SyntaxTypes written) {
  Copier copier = copier_for_instance(checker);
  Type **parameters = copier_copy_all(&copier, definition->arity, definition->parameters);
  for (int i = 0; i < definition->arity; i++)
    require_type(checker, written.items[i < written.count ? i : 0]->location,
                 (Wording){"This type", "should be an instance of type"}, type->arguments[i], parameters[i]);
}

static bool has_pending_argument(Checker *checker, const Type *type) {
  for (int i = 0; i < type->count; i++) {
    const TypeDefinition *definition = type_definition(checker, type_argument(type, i));
    if (definition && definition->is_pending) return true;
  }
  return false;
}

static Type *translate_constructor(Checker *checker, const SyntaxType *syntax) {
  TypeVariables *variables = checker->current.variables;
  const SyntaxPath *name = syntax->constructor.path;
  SyntaxTypes written = syntax->constructor.arguments;
  Type *bound = name->tag == SYNTAX_PATH_NAME && !written.count ? find_bound(variables, name->name, true) : NULL;
  if (bound) return bound;

  const TypeDefinition *definition = lookup_declaration(checker, NAMESPACE_TYPE, name)->type;
  bool is_all_wildcards = written.count == 1 && written.items[0]->tag == SYNTAX_TYPE_ANY && definition->arity > 1;
  if (written.count != definition->arity && !is_all_wildcards)
    report_error(checker->context, syntax->location,
                 "The type constructor %s expects %d argument(s), but is here applied to %d argument(s)",
                 syntax_path_text(checker->arena, name), definition->arity, written.count);
  Type *type = type_create(checker, TYPE_CONSTRUCTOR, definition->arity);
  type->path = definition->path;
  for (int i = 0; i < type->count; i++)
    type->arguments[i] = translate(checker, written.items[is_all_wildcards ? 0 : i]);
  bool has_constraints = definition_has_constraints(checker, definition);
  if ((definition->is_pending && type->count) || (has_constraints && has_pending_argument(checker, type)))
    VECTOR_PUSH(checker->arena, &variables->pending_uses, (PendingUse){type, syntax->location});
  else if (has_constraints)
    enforce_constraints(checker, definition, type, written);
  return type;
}

typedef struct WrittenRow {
  const SyntaxType *syntax;
  RowBuilder builder;
  Table seen; // from a tag to one more than its index
} WrittenRow;

static bool is_present_in(const SyntaxType *syntax, const Name *tag) {
  FOR_EACH(SyntaxName, present, syntax->variant.present)
    if (present.name == tag) return true;
  return syntax->variant.bound != SYNTAX_ROW_AT_MOST;
}

static void add_written_tag(Checker *checker, WrittenRow *row, Location location, RowField field, Type **types) {
  field.is_present = is_present_in(row->syntax, field.tag);
  if (field.is_present && field.count + field.is_constant > 1)
    report_error(checker->context, location, "The present constructor %s has a conjunctive type", field.tag->text);
  intptr_t position = (intptr_t)table_get(&row->seen, field.tag);
  if (!position) {
    row_add(checker, &row->builder, field, types);
    table_put(checker->arena, &row->seen, field.tag, (void *)(intptr_t)row->builder.fields.count);
    return;
  }
  const RowField *earlier = &row->builder.fields.items[position - 1];
  bool agree = earlier->is_constant == field.is_constant && earlier->count == field.count;
  for (int i = 0; agree && i < field.count; i++)
    agree = unify(checker, row->builder.arguments.items[earlier->first + i], types[i], NULL);
  if (!agree)
    report_error(checker->context, location, "This variant type contains the tag `%s twice, with different types",
                 field.tag->text);
}

static void inherit_tags(Checker *checker, WrittenRow *row, const SyntaxType *syntax) {
  Type *written = translate(checker, syntax), *type = expand_head(checker, written);
  const TypeDefinition *definition = type_definition(checker, type);
  if (definition && definition->is_pending)
    report_error(checker->context, syntax->location, "The type constructor %s is not yet completely defined",
                 definition->path->name->text);
  if (type->tag != TYPE_VARIANT || !row_is_exact(type))
    report_error(checker->context, syntax->location, "The type %s does not expand to a polymorphic variant type",
                 type_text(checker, written));
  for (int i = 0; i < type->row->count; i++)
    add_written_tag(checker, row, syntax->location, type->row->fields[i], type->arguments + type->row->fields[i].first);
}

static Type *translate_variant(Checker *checker, const SyntaxType *syntax) {
  WrittenRow row = {.syntax = syntax};
  FOR_EACH(SyntaxRowField, field, syntax->variant.fields) {
    if (!field.tag.name) {
      inherit_tags(checker, &row, field.types.items[0]);
      continue;
    }
    Type **types = NEW_ARRAY(checker->arena, Type *, field.types.count);
    FOR_EACH(const SyntaxType *, each, field.types) types[each_index] = translate(checker, each);
    RowField tag = {.tag = field.tag.name, .is_constant = field.is_constant, .count = field.types.count};
    add_written_tag(checker, &row, field.location, tag, types);
  }
  FOR_EACH(SyntaxName, present, syntax->variant.present)
    if (!table_get(&row.seen, present.name))
      report_error(checker->context, syntax->location,
                   "The constructor `%s is missing from the upper bound of this polymorphic variant",
                   present.name->text);
  checker->current.location = syntax->location;
  return row_create(checker, &row.builder, syntax->variant.bound != SYNTAX_ROW_AT_LEAST);
}

// In `'a. [> `A of 'a ]` the row variable is bound too, since its bounds mention a bound variable.
static void quantify_row_if_needed(Checker *checker, Type *variant) {
  Types nodes = row_is_flexible(variant) ? nodes_of(checker, variant) : (Types){0};
  FOR_EACH(const Type *, node, nodes) {
    if (node->tag != TYPE_UNIVERSAL) continue;
    type_argument(variant, 0)->tag = TYPE_UNIVERSAL;
    type_argument(variant, 0)->is_row = true;
  }
}

// An alias may have given the bound name to a variant, and then it is the row variable that is bound.
static void make_universal(Checker *checker, const TypeVariable *bound, Location location) {
  Type *type = type_resolve(bound->type);
  Type *variable = type->tag == TYPE_VARIANT ? type_argument(type, 0) : type;
  const char *obstacle = variable->tag != TYPE_VARIABLE              ? "it is not a variable"
                         : variable->level <= checker->current.level ? "it escapes its scope"
                                                                     : NULL;
  if (obstacle)
    report_error(checker->context, location, "The universal type variable '%s cannot be generalized: %s",
                 bound->name->text, obstacle);
  variable->tag = TYPE_UNIVERSAL;
  variable->is_row = variable != type;
  variable->name = bound->name;
}

static Type *translate_poly(Checker *checker, SyntaxNames names, const SyntaxType *written, Location location,
                            bool as_types) {
  TypeVariables *variables = checker->current.variables;
  int first = variables->bound.count;
  checker->current.level++;
  FOR_EACH(SyntaxName, name, names) {
    TypeVariable bound = {name.name, type_variable(checker), name.location, as_types};
    VECTOR_PUSH(checker->arena, &variables->bound, bound);
  }
  Type *body = translate(checker, written);
  checker->current.level--;

  for (int i = first; i < variables->bound.count; i++) make_universal(checker, &variables->bound.items[i], location);
  variables->bound.count = first;
  Types nodes = nodes_of(checker, body), arguments = {0};
  VECTOR_PUSH(checker->arena, &arguments, body);
  FOR_EACH(Type *, node, nodes) {
    if (node->level <= checker->current.level) continue;
    if (node->tag == TYPE_VARIANT) quantify_row_if_needed(checker, node);
    if (node->tag == TYPE_UNIVERSAL) VECTOR_PUSH(checker->arena, &arguments, node);
    node->level = checker->current.level;
  }
  if (arguments.count == 1) return body;
  Type *poly = type_create(checker, TYPE_POLY, 0);
  poly->count = arguments.count;
  poly->arguments = arguments.items;
  return poly;
}

static Type *translate_alias(Checker *checker, const SyntaxType *syntax) {
  Type *variable = named_variable(checker, syntax->alias.variable), *type = translate(checker, syntax->alias.type);
  require_type(checker, syntax->location,
               (Wording){"This alias is bound to type", "but is used as an instance of type"}, type, variable);
  return type;
}

static Type *translate(Checker *checker, const SyntaxType *syntax) {
  switch (syntax->tag) {
  case SYNTAX_TYPE_ANY:
    if (checker->current.variables->is_closed)
      report_error(checker->context, syntax->location, "A type wildcard _ is not allowed in this type declaration");
    return type_variable(checker);
  case SYNTAX_TYPE_VARIABLE: return named_variable(checker, (SyntaxName){syntax->variable, syntax->location});
  case SYNTAX_TYPE_ARROW: {
    Type *parameter = translate(checker, syntax->arrow.parameter);
    return annotation_arrow(checker, syntax->arrow.label, parameter, translate(checker, syntax->arrow.result));
  }
  case SYNTAX_TYPE_TUPLE: {
    Type *tuple = type_create(checker, TYPE_TUPLE, syntax->tuple.count);
    FOR_EACH(const SyntaxType *, each, syntax->tuple) tuple->arguments[each_index] = translate(checker, each);
    return tuple;
  }
  case SYNTAX_TYPE_CONSTRUCTOR: return translate_constructor(checker, syntax);
  case SYNTAX_TYPE_ALIAS: return translate_alias(checker, syntax);
  case SYNTAX_TYPE_VARIANT: return translate_variant(checker, syntax);
  case SYNTAX_TYPE_POLY:
    return translate_poly(checker, syntax->poly.variables, syntax->poly.body, syntax->location, false);
  case SYNTAX_TYPE_PACKAGE: return package_of_syntax(checker, syntax);
  case SYNTAX_TYPE_OPEN: break;
  }
  ScopeMark mark = scope_mark(checker);
  scope_open(checker, lookup_structure(checker, syntax->open.module));
  Type *type = translate(checker, syntax->open.body);
  scope_restore(checker, mark);
  return type;
}

Type *annotation_type(Checker *checker, const SyntaxType *syntax) {
  int births = checker->births;
  Type *type = translate(checker, syntax);
  if (checker->current.equations) { // what the user wrote is never ambiguous
    Types nodes = nodes_of(checker, type);
    FOR_EACH(Type *, node, nodes)
      if (node->birth > births) node->birth = 1;
  }
  return type;
}

Type *annotation_closed_type(Checker *checker, const SyntaxType *syntax) {
  TypeVariables *variables = checker->current.variables;
  int known = variables->named.count;
  variables->is_closed = true;
  Type *type = translate(checker, syntax);
  variables->is_closed = false;
  for (int i = known; i < variables->named.count; i++) {
    const TypeVariable *variable = &variables->named.items[i];
    if (variable->type->tag == TYPE_VARIABLE)
      report_error(checker->context, variable->location, "The type variable '%s is unbound in this type declaration",
                   variable->name->text);
  }
  variables->named.count = known;
  return type;
}

Type *annotation_abstracted(Checker *checker, SyntaxNames names, const SyntaxType *body) {
  return translate_poly(checker, names, body, body->location, true);
}

Type *annotation_scheme(Checker *checker, const SyntaxType *syntax) {
  TypeVariables *outer = annotation_begin(checker, ++checker->current.level);
  Type *type = type_resolve((syntax->tag == SYNTAX_TYPE_POLY ? annotation_closed_type : translate)(checker, syntax));
  checker->current.level--;
  checker->current.variables = outer;
  generalize(checker, type);
  if (type->tag != TYPE_POLY) return type;
  for (int i = 1; i < type->count; i++) type->arguments[i]->tag = TYPE_VARIABLE;
  return type->arguments[0];
}

Type *annotation_outline(Checker *checker, const SyntaxType *syntax) {
  if (syntax->tag == SYNTAX_TYPE_POLY) return annotation_outline(checker, syntax->poly.body);
  if (syntax->tag == SYNTAX_TYPE_ARROW)
    return annotation_arrow(checker, syntax->arrow.label, type_variable(checker),
                            annotation_outline(checker, syntax->arrow.result));
  if (syntax->tag != SYNTAX_TYPE_TUPLE && syntax->tag != SYNTAX_TYPE_CONSTRUCTOR) return type_variable(checker);
  SyntaxTypes parts = syntax->tag == SYNTAX_TYPE_TUPLE ? syntax->tuple : syntax->constructor.arguments;
  Type *type = type_create(checker, syntax->tag == SYNTAX_TYPE_TUPLE ? TYPE_TUPLE : TYPE_CONSTRUCTOR, parts.count);
  if (syntax->tag == SYNTAX_TYPE_CONSTRUCTOR) {
    const TypeDefinition *definition = lookup_declaration(checker, NAMESPACE_TYPE, syntax->constructor.path)->type;
    if (definition->arity != parts.count || definition_has_constraints(checker, definition))
      return type_variable(checker);
    type->path = definition->path;
  }
  FOR_EACH(const SyntaxType *, part, parts) type->arguments[part_index] = annotation_outline(checker, part);
  return type;
}
