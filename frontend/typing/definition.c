// A recursive group is first bound as abstract types, and read with them. Only then does each get its parameters and
// its manifest, so that nothing is expanded before it is known not to be cyclic.

#include "frontend/typing/definition.h"

#include "frontend/typing/annotation.h"
#include "frontend/typing/copy.h"
#include "frontend/typing/data_shape.h"
#include "frontend/typing/definition_check.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/loader.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/print_type.h"
#include "frontend/typing/row.h"
#include "frontend/typing/substitution.h"
#include "frontend/typing/variance.h"

enum { BLOCK_CONSTRUCTOR_LIMIT = 246 }; // OCaml's, which comes from its tags

typedef struct Draft {
  const SyntaxTypeDeclaration *syntax;
  TypeDefinition *definition;
  Type **parameters;
  Type *manifest;
  TypeVariables *variables;
} Draft;

void constructor_parts(Checker *checker, const DataConstructor *constructor, Types *parts) {
  const TypeDefinition *record = constructor->inline_record;
  for (int i = 0; i < (record ? record->count : constructor->arity); i++)
    VECTOR_PUSH(checker->arena, parts, record ? record->fields[i].type : constructor->arguments[i]);
}

Types definition_parts(Checker *checker, const TypeDefinition *definition) {
  Types parts = {0};
  if (definition->manifest) VECTOR_PUSH(checker->arena, &parts, definition->manifest);
  for (int i = 0; i < definition->count; i++) {
    if (definition->kind == DEFINITION_RECORD)
      VECTOR_PUSH(checker->arena, &parts, definition->fields[i].type);
    else if (!definition->constructors[i].is_generalized)
      constructor_parts(checker, &definition->constructors[i], &parts);
  }
  return parts;
}

static Type *read_type(Checker *checker, const SyntaxType *syntax, bool is_closed) {
  return is_closed ? annotation_closed_type(checker, syntax) : annotation_type(checker, syntax);
}

static Type **read_parameters(Checker *checker, SyntaxTypeParameters written) {
  Type **parameters = NEW_ARRAY(checker->arena, Type *, written.count);
  FOR_EACH(SyntaxTypeParameter, each, written) parameters[each_index] = annotation_parameter(checker, each.type);
  return parameters;
}

static void read_fields(Checker *checker, TypeDefinition *record, SyntaxFieldDeclarations written, bool is_closed) {
  record->kind = DEFINITION_RECORD;
  record->count = written.count;
  record->fields = NEW_ARRAY(checker->arena, DataField, written.count);
  FOR_EACH(SyntaxFieldDeclaration, each, written) {
    if (table_get(&record->members, each.name.name))
      report_error(checker->context, each.name.location, "Two labels are named %s", each.name.name->text);
    DataField *field = &record->fields[each_index];
    *field = (DataField){each.name.name,
                         each.location,
                         each_index,
                         each.is_mutable,
                         read_type(checker, each.type, is_closed),
                         record,
                         syntax_find_attribute(each.attributes, "percaml.acyclic") != NULL};
    table_put(checker->arena, &record->members, field->name, field);
  }
}

// The parameters of an inline record are the variables of its fields; a variant stands for its row variable.
static Type *read_inline_record(Checker *checker, DataConstructor *constructor, Path *owner,
                                SyntaxFieldDeclarations written, bool is_closed) {
  TypeDefinition *record = constructor->inline_record = NEW(checker->arena, TypeDefinition);
  record->path = path_dot(checker->arena, owner, NAMESPACE_TYPE, constructor->name);
  record->inline_in = constructor;
  record->is_private = constructor->is_private;
  read_fields(checker, record, written, is_closed);
  Types nodes = {0}, parameters = {0};
  unsigned mark = checker_new_mark(checker);
  for (int i = 0; i < record->count; i++) collect_nodes(checker, record->fields[i].type, mark, &nodes);
  for (int i = 0; i < nodes.count; i++) {
    Type *node = nodes.items[i];
    bool is_flexible_variant = node->tag == TYPE_VARIANT && row_is_flexible(node);
    if (is_flexible_variant || node->tag == TYPE_VARIABLE) VECTOR_PUSH(checker->arena, &parameters, node);
    i += is_flexible_variant;
  }
  record->arity = parameters.count;
  record->parameters = parameters.items;
  record->variances = NEW_ARRAY(checker->arena, unsigned, record->arity);
  for (int i = 0; i < record->arity; i++) record->variances[i] = VARIANCE_FULL;
  return type_constructor(checker, record->path, record->arity, record->parameters);
}

static void read_arguments(Checker *checker, DataConstructor *constructor, Path *owner,
                           const SyntaxConstructorDeclaration *syntax, bool is_closed) {
  constructor->arity = syntax->fields.count ? 1 : syntax->arguments.count;
  constructor->arguments = NEW_ARRAY(checker->arena, Type *, constructor->arity);
  if (syntax->fields.count)
    constructor->arguments[0] = read_inline_record(checker, constructor, owner, syntax->fields, is_closed);
  FOR_EACH(const SyntaxType *, each, syntax->arguments)
    constructor->arguments[each_index] = read_type(checker, each, is_closed);
}

// `self` is the type being defined, applied to its parameters. A constructor in GADT style has variables of its own.
static void read_constructor(Checker *checker, DataConstructor *constructor, Path *owner,
                             const SyntaxConstructorDeclaration *syntax, Type *self) {
  constructor->name = syntax->name.name;
  constructor->location = syntax->location;
  constructor->result = self;
  constructor->is_generalized = syntax->result != NULL;
  if (!syntax->result) {
    read_arguments(checker, constructor, owner, syntax, true);
    return;
  }
  TypeVariables *outer = annotation_begin(checker, checker->current.level);
  FOR_EACH(SyntaxName, name, syntax->variables) annotation_new_variable(checker, name);
  read_arguments(checker, constructor, owner, syntax, syntax->variables.count > 0);
  const Type *result = constructor->result =
      type_resolve(read_type(checker, syntax->result, syntax->variables.count > 0));
  if (result->tag != TYPE_CONSTRUCTOR || result->path != self->path)
    report_error(checker->context, syntax->result->location,
                 "Constraints are not satisfied in this type" NEXT_LINE "Type %s should be an instance of %s",
                 type_text(checker, constructor->result), type_text(checker, self));
  FOR_EACH(PendingUse, use, checker->current.variables->pending_uses)
    VECTOR_PUSH(checker->arena, &outer->pending_uses, use);
  checker->current.variables = outer;
}

static void read_constructors(Checker *checker, const Draft *draft) {
  TypeDefinition *definition = draft->definition;
  Type *self = type_constructor(checker, definition->path, definition->arity, draft->parameters);
  definition->kind = DEFINITION_VARIANT;
  definition->count = draft->syntax->constructors.count;
  definition->constructors = NEW_ARRAY(checker->arena, DataConstructor, definition->count);
  int blocks = 0;
  for (int i = 0; i < definition->count; i++) {
    const SyntaxConstructorDeclaration *syntax = &draft->syntax->constructors.items[i];
    if (table_get(&definition->members, syntax->name.name))
      report_error(checker->context, draft->syntax->location, "Two constructors are named %s", syntax->name.name->text);
    DataConstructor *constructor = &definition->constructors[i];
    *constructor = (DataConstructor){.index = i, .is_private = definition->is_private, .variant = definition};
    read_constructor(checker, constructor, definition->path, syntax, self);
    table_put(checker->arena, &definition->members, constructor->name, constructor);
    blocks += constructor->arity > 0;
  }
  if (blocks > BLOCK_CONSTRUCTOR_LIMIT)
    report_error(checker->context, draft->syntax->location, "Too many non-constant constructors: the maximum is %d",
                 BLOCK_CONSTRUCTOR_LIMIT);
}

static bool has_private_row(const SyntaxTypeDeclaration *syntax) {
  const SyntaxType *type = syntax->manifest;
  if (!type || !syntax->is_private || syntax->kind != SYNTAX_KIND_ABSTRACT) return false;
  while (type->tag == SYNTAX_TYPE_ALIAS) type = type->alias.type;
  return type->tag == SYNTAX_TYPE_VARIANT && type->variant.bound != SYNTAX_ROW_EXACT;
}

static void read_manifest(Checker *checker, Draft *draft) {
  TypeDefinition *definition = draft->definition;
  definition->is_private_row = has_private_row(draft->syntax);
  draft->manifest = type_resolve(read_type(checker, draft->syntax->manifest, !definition->is_private_row));
  if (!definition->is_private_row) return;
  if (draft->manifest->tag != TYPE_VARIANT || !row_is_flexible(draft->manifest))
    report_error(checker->context, draft->syntax->location,
                 "This private row type declaration is invalid: its row has no variable");
  // In `private [> `A of 'a ] as 'a`, the variable stands for the type being defined, whose bounds may be narrower.
  Type *written = draft->manifest,
       *self = type_constructor(checker, definition->path, definition->arity, draft->parameters);
  draft->manifest = arena_copy(checker->arena, written, sizeof *written);
  draft->manifest->arguments[0] = self;
  type_link(checker, written, self);
}

// `inherited` is the definition whose constraints apply too, or NULL.
static void read_draft(Checker *checker, Draft *draft, const TypeDefinition *inherited) {
  const SyntaxTypeDeclaration *syntax = draft->syntax;
  TypeVariables *outer = annotation_begin(checker, ++checker->current.level);
  draft->parameters = read_parameters(checker, syntax->parameters);
  if (inherited && inherited->arity == syntax->parameters.count) {
    Copier copier = copier_for_instance(checker);
    Type **parameters = copier_copy_all(&copier, inherited->arity, inherited->parameters);
    for (int i = 0; i < inherited->arity; i++) unify(checker, parameters[i], draft->parameters[i], NULL);
  }
  FOR_EACH(SyntaxTypeConstraint, each, syntax->constraints) {
    Type *left = annotation_type(checker, each.left), *right = annotation_type(checker, each.right);
    require_type(checker, each.location,
                 (Wording){"The type constraints are not consistent: type", "is not compatible with type"}, left,
                 right);
  }
  draft->definition->is_private = syntax->is_private && (syntax->manifest || syntax->kind != SYNTAX_KIND_ABSTRACT);
  switch (syntax->kind) {
  case SYNTAX_KIND_ABSTRACT: break;
  case SYNTAX_KIND_VARIANT: read_constructors(checker, draft); break;
  case SYNTAX_KIND_RECORD: read_fields(checker, draft->definition, syntax->fields, true); break;
  case SYNTAX_KIND_OPEN: draft->definition->kind = DEFINITION_OPEN; break;
  }
  if (syntax->manifest) read_manifest(checker, draft);
  draft->variables = checker->current.variables;
  checker->current.variables = outer;
  checker->current.level--;
}

static void generalize_constructor(Checker *checker, const DataConstructor *constructor) {
  Types parts = {0};
  constructor_parts(checker, constructor, &parts);
  FOR_EACH(Type *, part, parts) generalize(checker, part);
  if (constructor->inline_record) generalize(checker, constructor->arguments[0]);
  generalize(checker, constructor->result);
}

static void complete_draft(Checker *checker, const Draft *draft) {
  TypeDefinition *definition = draft->definition;
  definition->parameters = draft->parameters;
  definition->manifest = draft->manifest;
  for (int i = 0; i < definition->arity; i++) generalize(checker, definition->parameters[i]);
  if (definition->manifest) generalize(checker, definition->manifest);
  for (int i = 0; i < definition->count; i++) {
    if (definition->kind == DEFINITION_RECORD)
      generalize(checker, definition->fields[i].type);
    else
      generalize_constructor(checker, &definition->constructors[i]);
  }
  if (definition->kind == DEFINITION_VARIANT || definition->kind == DEFINITION_RECORD)
    data_shape_of_definition(checker, definition, syntax_find_attribute(draft->syntax->attributes, "unboxed") != NULL);
}

static void check_group(Checker *checker, const Draft *drafts, int count) {
  Table visited = {0};
  for (int i = 0; i < count; i++)
    definition_reject_cycles(checker, drafts[i].definition, drafts[i].syntax->location, &visited, false);
  for (int i = 0; i < count; i++)
    definition_reject_irregular(checker, drafts[i].definition, drafts[i].syntax->location);
  VarianceProblem *problems = NEW_ARRAY(checker->arena, VarianceProblem, count);
  for (int i = 0; i < count; i++) {
    drafts[i].definition->is_pending = false;
    definition_reject_unbound(checker, drafts[i].definition->arity, drafts[i].parameters,
                              definition_parts(checker, drafts[i].definition), drafts[i].syntax->location);
    FOR_EACH(PendingUse, use, drafts[i].variables->pending_uses) definition_check_use(checker, use.type, use.location);
    problems[i] = (VarianceProblem){drafts[i].definition, drafts[i].syntax};
  }
  variance_solve(checker, problems, count);
  for (int i = 0; i < count; i++) definition_check_attributes(checker, drafts[i].definition, drafts[i].syntax);
  for (int i = 0; i < count; i++)
    if (drafts[i].definition->shape) data_shape_classify(checker, drafts[i].definition);
  for (int i = 0; i < count; i++) definition_check_reexport(checker, drafts[i].definition, drafts[i].syntax->location);
}

Declarations define_types(Checker *checker, const SyntaxItem *item) {
  int count = item->type.declarations.count;
  Draft *drafts = NEW_ARRAY(checker->arena, Draft, count);
  Declarations declarations = {0};
  ScopeMark mark = scope_mark(checker);
  checker->current.level++;
  FOR_EACH(const SyntaxTypeDeclaration *, syntax, item->type.declarations) {
    Declaration *declaration =
        declaration_create_type(checker, syntax->name.name, syntax->parameters.count, syntax->location);
    declaration->is_recursive = item->type.is_recursive;
    declaration->continues_group = syntax_index > 0;
    declaration->type->is_pending = true;
    drafts[syntax_index] = (Draft){.syntax = syntax, .definition = declaration->type};
    VECTOR_PUSH(checker->arena, &declarations, declaration);
    if (item->type.is_recursive) scope_bind(checker, declaration);
  }
  for (int i = 0; i < count; i++) read_draft(checker, &drafts[i], NULL);
  scope_restore(checker, mark);
  for (int i = 0; i < count; i++) complete_draft(checker, &drafts[i]);
  check_group(checker, drafts, count);
  return declarations;
}

TypeDefinition *define_constraint(Checker *checker, const SyntaxTypeDeclaration *syntax,
                                  const TypeDefinition *original) {
  TypeDefinition *definition =
      declaration_create_type(checker, syntax->name.name, syntax->parameters.count, syntax->location)->type;
  definition->path = original->path;
  Draft draft = {.syntax = syntax, .definition = definition};
  read_draft(checker, &draft, original);
  complete_draft(checker, &draft);
  definition_reject_unbound(checker, definition->arity, definition->parameters, definition_parts(checker, definition),
                            syntax->location);
  variance_solve(checker, &(VarianceProblem){definition, syntax}, 1);
  return definition;
}

static Declaration *rebind_constructor(Checker *checker, Declaration *declaration, const SyntaxPath *name, Type *self,
                                       bool is_private, Path **rebind) {
  const DataConstructor *original = lookup_constructor(checker, name, NULL, "expression");
  const char *text = syntax_path_text(checker->arena, name);
  Wording wording = {arena_format(checker->arena, "The constructor %s has type", text),
                     "but was expected to be of type"};
  require_type(checker, name->location, wording, copy_instance(checker, original->result), self);
  if (!original->extension)
    report_error(checker->context, name->location, "The constructor %s is not an extension constructor", text);
  if (original->is_private && !is_private)
    report_error(checker->context, name->location, "The constructor %s is private", text);

  Substitution renaming = {.checker = checker};
  substitution_add(&renaming, original->extension, declaration->path);
  declaration->constructor = (DataConstructor *)original;
  declaration->constructor = substitute_declaration(&renaming, declaration)->constructor;
  declaration->constructor->name = declaration->name;
  declaration->constructor->is_private = is_private;
  if (rebind) *rebind = original->extension;
  return declaration;
}

static Declaration *extend(Checker *checker, const TypeDefinition *extended, const SyntaxTypeExtension *extension,
                           const SyntaxConstructorDeclaration *syntax, Path **rebind) {
  Declaration *declaration = declaration_create(checker, NAMESPACE_CONSTRUCTOR, syntax->name.name, syntax->location);
  TypeVariables *outer = annotation_begin(checker, ++checker->current.level);
  Type **parameters = read_parameters(checker, extension->parameters);
  Type *self = type_constructor(checker, extended->path, extended->arity, parameters);
  Copier copier = copier_for_instance(checker);
  unify(checker, copier_defined_type(&copier, extended), self, NULL);
  if (syntax->rebind) {
    rebind_constructor(checker, declaration, syntax->rebind, self, extension->is_private, rebind);
  } else {
    declaration->constructor = NEW(checker->arena, DataConstructor);
    *declaration->constructor = (DataConstructor){.is_private = extension->is_private, .extension = declaration->path};
    read_constructor(checker, declaration->constructor, declaration->path, syntax, self);
  }
  checker->current.level--;
  checker->current.variables = outer;
  if (syntax->rebind) return declaration;

  DataConstructor *constructor = declaration->constructor;
  generalize_constructor(checker, constructor);
  Types parts = {0};
  if (!constructor->is_generalized) constructor_parts(checker, constructor, &parts);
  definition_reject_unbound(checker, extended->arity, parameters, parts, syntax->location);
  variance_check_constructor(checker, constructor, extended->variances);
  data_shape_of_extension(checker, constructor);
  return declaration;
}

Declaration *define_exception(Checker *checker, const SyntaxConstructorDeclaration *syntax, Path **rebind) {
  return extend(checker, checker->predefined.types[PREDEFINED_EXN], &(SyntaxTypeExtension){0}, syntax, rebind);
}

Declaration *define_extension(Checker *checker, const SyntaxTypeExtension *extension,
                              const SyntaxConstructorDeclaration *syntax, Path **rebind) {
  const TypeDefinition *extended = lookup_declaration(checker, NAMESPACE_TYPE, extension->path)->type;
  const char *name = print_path(checker, extended->path);
  Location location = extension->path->location;
  if (extended->kind != DEFINITION_OPEN)
    report_error(checker->context, location, "Type definition %s is not extensible", name);
  if (extended->is_private && rebind && !syntax->rebind)
    report_error(checker->context, syntax->location, "Cannot extend private type definition %s", name);
  if (extended->arity != extension->parameters.count)
    report_error(checker->context, location,
                 "This extension does not match the definition of type %s: they have different arities", name);
  FOR_EACH(SyntaxTypeParameter, each, extension->parameters) {
    unsigned variance = extended->variances[each_index];
    if ((each.is_covariant && variance & VARIANCE_NEGATIVE) || (each.is_contravariant && variance & VARIANCE_POSITIVE))
      report_error(checker->context, location,
                   "This extension does not match the definition of type %s: their variances do not agree", name);
  }
  return extend(checker, extended, extension, syntax, rebind);
}
