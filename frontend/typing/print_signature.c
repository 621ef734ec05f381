// Declarations are written into boxes, which decide where lines break. Each declaration has a printer of its own, so
// its variables are named from 'a again; so has each constructor that is declared with its result.

#include "frontend/typing/print_signature.h"

#include "frontend/typing/checker.h"
#include "frontend/typing/print_type.h"
#include "support/text.h"

typedef struct Writer {
  Checker *checker;
  Boxes *boxes;
  TypePrinter *types;
} Writer;

static void write_module_type(Writer writer, const ModuleType *type);

static Writer with_fresh_names(Writer writer) {
  writer.types = print_begin_scheme(writer.checker, writer.boxes);
  return writer;
}

static void text_then_break(Writer writer, const char *text) {
  box_text(writer.boxes, "%s", text);
  box_break(writer.boxes, 0);
}

// Values

static void write_primitive(Writer writer, const ExternalDeclaration *external) {
  box_break(writer.boxes, 0);
  box_text(writer.boxes, "= \"%s\"", external->name->text);
  if (external->native_name) {
    box_break(writer.boxes, 0);
    box_text(writer.boxes, "\"%s\"", external->native_name->text);
  }
  static const char *const attributes[] = {"unboxed", "untagged", "noalloc"};
  for (int i = 0; i < COUNT_OF(attributes); i++) {
    if (!syntax_find_attribute(external->attributes, attributes[i])) continue;
    box_break(writer.boxes, 0);
    box_text(writer.boxes, "[@@%s]", attributes[i]);
  }
}

// An external whose arguments cross to C in different ways has an attribute on each: `(float [@unboxed]) -> int`.
static bool has_mixed_passing(const ExternalDeclaration *external) {
  if (syntax_find_attribute(external->attributes, "unboxed") || syntax_find_attribute(external->attributes, "untagged"))
    return false;
  for (int i = 0; i <= external->arity; i++)
    if (external->passing[i] != PASSING_VALUE) return true;
  return false;
}

static void write_mixed_passing(Writer writer, Type *type, const ExternalDeclaration *external) {
  box_open(writer.boxes, BOX_STRUCTURED, 0);
  for (int i = 0;; i++, type = type_argument(type, 1)) {
    bool is_result = i == external->arity || type->tag != TYPE_ARROW;
    ExternalPassing passing = external->passing[i];
    if (!is_result && type->label.name) box_text(writer.boxes, "%s:", type->label.name->text);
    if (passing != PASSING_VALUE) box_text(writer.boxes, "(");
    print_write(writer.types, is_result ? type : type->arguments[0], PLACE_PARAMETER);
    if (passing != PASSING_VALUE)
      box_text(writer.boxes, " [@%s])", passing == PASSING_UNTAGGED ? "untagged" : "unboxed");
    if (is_result) break;
    text_then_break(writer, " ->");
  }
  box_close(writer.boxes);
}

static void write_value(Writer writer, const Declaration *declaration) {
  const ExternalDeclaration *external = declaration->value.external;
  print_survey(writer.types, declaration->value.type);
  box_text(writer.boxes, "%s %s", external ? "external" : "val", print_name(writer.checker, declaration->name));
  text_then_break(writer, " :");
  if (external && has_mixed_passing(external))
    write_mixed_passing(writer, type_resolve(declaration->value.type), external);
  else
    print_write(writer.types, declaration->value.type, PLACE_ANYWHERE);
  if (external) write_primitive(writer, external);
}

// Constructors and fields

static void survey_fields(Writer writer, const TypeDefinition *record) {
  for (int i = 0; i < record->count; i++) print_survey(writer.types, record->fields[i].type);
}

static void survey_constructor(Writer writer, const DataConstructor *constructor) {
  if (constructor->inline_record) survey_fields(writer, constructor->inline_record);
  for (int i = 0; i < constructor->arity && !constructor->inline_record; i++)
    print_survey(writer.types, constructor->arguments[i]);
  if (constructor->is_generalized) print_survey(writer.types, constructor->result);
}

static void write_fields(Writer writer, const TypeDefinition *record) {
  box_text(writer.boxes, "{");
  for (int i = 0; i < record->count; i++) {
    const DataField *field = &record->fields[i];
    box_break(writer.boxes, 0);
    box_open(writer.boxes, BOX_STRUCTURED, 2);
    box_text(writer.boxes, "%s%s", field->is_mutable ? "mutable " : "", print_name(writer.checker, field->name));
    text_then_break(writer, " :");
    print_write(writer.types, field->type, PLACE_ANYWHERE);
    box_close(writer.boxes);
    box_text(writer.boxes, ";");
  }
  box_break(writer.boxes, -2);
  box_text(writer.boxes, "}");
}

static void write_constructor(Writer writer, const DataConstructor *constructor) {
  if (constructor->is_generalized) {
    writer = with_fresh_names(writer);
    survey_constructor(writer, constructor);
  }
  box_open(writer.boxes, BOX_STRUCTURED, 2);
  box_text(writer.boxes, "%s", name_is(constructor->name, "::") ? "(::)" : constructor->name->text);
  if (constructor->is_generalized || constructor->arity)
    text_then_break(writer, constructor->is_generalized ? " :" : " of");
  if (constructor->inline_record) write_fields(writer, constructor->inline_record);
  for (int i = 0; i < constructor->arity && !constructor->inline_record; i++) {
    if (i > 0) text_then_break(writer, " *");
    print_write(writer.types, constructor->arguments[i], PLACE_ARGUMENT);
  }
  if (constructor->is_generalized) {
    if (constructor->arity) box_text(writer.boxes, " -> ");
    print_write(writer.types, constructor->result, PLACE_ARGUMENT);
  }
  box_close(writer.boxes);
}

static void write_alternative(Writer writer, const DataConstructor *constructor, bool is_first) {
  box_break(writer.boxes, is_first ? 2 : 0);
  if (!is_first) box_text(writer.boxes, "| ");
  write_constructor(writer, constructor);
}

// Types

static bool is_constrained(const Type *parameter) { return type_resolve(parameter)->tag != TYPE_VARIABLE; }

// The variance is shown where the reader cannot work it out from the definition.
static const char *variance_marks(const TypeDefinition *definition, int index) {
  bool is_opaque = definition->is_private || definition->is_private_row;
  if (definition->kind == DEFINITION_ABSTRACT || definition->kind == DEFINITION_OPEN)
    is_opaque |= !definition->manifest;
  bool shows_injectivity = is_opaque && definition->kind == DEFINITION_ABSTRACT;
  for (int i = 0; definition->kind == DEFINITION_VARIANT && i < definition->count; i++)
    is_opaque |= definition->constructors[i].is_generalized;
  if (!is_opaque && !is_constrained(definition->parameters[index])) return "";
  unsigned variance = definition->variances[index];
  bool is_injective = shows_injectivity && (variance & VARIANCE_INJECTIVE);
  if (!(variance & VARIANCE_NEGATIVE)) return is_injective ? "+!" : "+";
  if (!(variance & VARIANCE_POSITIVE)) return is_injective ? "-!" : "-";
  return is_injective ? "!" : "";
}

// `definition` is NULL for the parameters of an extension.
static void write_type_head(Writer writer, Type **parameters, int count, const TypeDefinition *definition,
                            const char *name) {
  box_open(writer.boxes, BOX_STRUCTURED, 0);
  if (count > 1) box_text(writer.boxes, "(");
  for (int i = 0; i < count; i++) {
    Type *parameter = type_resolve(parameters[i]);
    bool is_anonymous = !is_constrained(parameter) && !parameter->name && !print_is_repeated(writer.types, parameter);
    box_text(writer.boxes, "%s%s", definition ? variance_marks(definition, i) : "",
             is_anonymous ? "_" : print_name_type(writer.types, parameter));
    text_then_break(writer, i + 1 < count ? "," : count > 1 ? ")" : "");
  }
  box_text(writer.boxes, "%s", name);
  box_close(writer.boxes);
}

static void survey_definition(Writer writer, const TypeDefinition *definition) {
  for (int i = 0; i < definition->arity; i++) print_survey(writer.types, definition->parameters[i]);
  if (definition->manifest) print_survey(writer.types, definition->manifest);
  if (definition->kind == DEFINITION_RECORD) survey_fields(writer, definition);
  for (int i = 0; definition->kind == DEFINITION_VARIANT && i < definition->count; i++)
    if (!definition->constructors[i].is_generalized) survey_constructor(writer, &definition->constructors[i]);
}

static void write_representation(Writer writer, const TypeDefinition *definition) {
  const char *equals = definition->is_private || definition->is_private_row ? " = private" : " =";
  if (definition->manifest) {
    box_text(writer.boxes, "%s", definition->kind == DEFINITION_ABSTRACT ? equals : " =");
    box_break(writer.boxes, definition->kind == DEFINITION_ABSTRACT ? 2 : 0);
    print_write(writer.types, definition->manifest, PLACE_ANYWHERE);
  }
  switch (definition->kind) {
  case DEFINITION_ABSTRACT: break;
  case DEFINITION_OPEN: box_text(writer.boxes, "%s ..", equals); break;
  case DEFINITION_RECORD:
    box_text(writer.boxes, "%s ", equals);
    write_fields(writer, definition);
    break;
  case DEFINITION_VARIANT:
    box_text(writer.boxes, "%s%s", equals, definition->count ? "" : " |");
    for (int i = 0; i < definition->count; i++) write_alternative(writer, &definition->constructors[i], i == 0);
    break;
  }
}

static void write_type(Writer writer, const Declaration *declaration) {
  const TypeDefinition *definition = declaration->type;
  survey_definition(writer, definition);
  box_open(writer.boxes, BOX_ALL, 2);
  box_text(writer.boxes, "%s",
           declaration->continues_group ? "and "
           : declaration->is_recursive  ? "type "
                                        : "type nonrec ");
  write_type_head(writer, definition->parameters, definition->arity, definition,
                  print_name(writer.checker, declaration->name));
  write_representation(writer, definition);
  box_close(writer.boxes);
  for (int i = 0; i < definition->arity; i++) {
    if (!is_constrained(definition->parameters[i])) continue;
    box_break(writer.boxes, 0);
    box_open(writer.boxes, BOX_STRUCTURED, 2);
    box_text(writer.boxes, "constraint %s", print_name_type(writer.types, definition->parameters[i]));
    text_then_break(writer, " =");
    print_write_expanded(writer.types, definition->parameters[i], PLACE_ANYWHERE);
    box_close(writer.boxes);
  }
  if (definition->is_immediate) box_text(writer.boxes, " [@@immediate]");
  if (definition->shape && shape_resolve(definition->shape)->is_unboxed) box_text(writer.boxes, " [@@unboxed]");
}

// The constructors that extend one type in a row share a declaration. Returns how many were written.
static int write_extensions(Writer writer, Declaration *const *declarations, int count) {
  const DataConstructor *first = declarations[0]->constructor;
  Type *extended = type_resolve(first->result);
  if (!first->is_generalized) survey_constructor(writer, first);
  if (predefined_is(writer.checker, extended, PREDEFINED_EXN)) {
    box_text(writer.boxes, "exception ");
    write_constructor(writer, first);
    return 1;
  }
  Type **parameters = NEW_ARRAY(writer.checker->arena, Type *, extended->count);
  for (int i = 0; i < extended->count; i++) {
    parameters[i] = first->is_generalized ? type_variable(writer.checker) : extended->arguments[i];
    print_survey(writer.types, parameters[i]);
  }
  box_open(writer.boxes, BOX_ALL, 2);
  box_text(writer.boxes, "type ");
  write_type_head(writer, parameters, extended->count, NULL, print_path(writer.checker, extended->path));
  box_text(writer.boxes, " +=%s", first->is_private ? " private" : "");
  write_alternative(writer, first, true);
  int written = 1;
  for (; written < count && declarations[written]->space == NAMESPACE_CONSTRUCTOR &&
         declarations[written]->continues_group;
       written++) {
    const DataConstructor *next = declarations[written]->constructor;
    if (type_resolve(next->result)->path != extended->path || (extended->count && !next->is_generalized)) break;
    if (!next->is_generalized) survey_constructor(writer, next);
    write_alternative(writer, next, false);
  }
  box_close(writer.boxes);
  return written;
}

// Modules

static void write_module(Writer writer, const Declaration *declaration) {
  const ModuleType *type = declaration->module;
  bool is_type = declaration->space == NAMESPACE_MODULE_TYPE;
  const char *keyword = is_type                        ? "module type"
                        : declaration->continues_group ? "and"
                        : declaration->is_recursive    ? "module rec"
                                                       : "module";
  box_text(writer.boxes, "%s %s", keyword, declaration->name->text);
  if (!type) return;
  text_then_break(writer, is_type || type->tag == MODULE_TYPE_ALIAS ? " =" : " :");
  if (type->tag == MODULE_TYPE_ALIAS)
    box_text(writer.boxes, "%s", print_path(writer.checker, type->path));
  else
    write_module_type(writer, type);
}

// Writes the first of the declarations, with any that belong to it, and returns how many those are.
static int write_declaration(Writer writer, Declaration *const *declarations, int count) {
  int written = 1;
  writer = with_fresh_names(writer);
  box_open(writer.boxes, BOX_STRUCTURED, 2);
  switch (declarations[0]->space) {
  case NAMESPACE_VALUE: write_value(writer, declarations[0]); break;
  case NAMESPACE_TYPE: write_type(writer, declarations[0]); break;
  case NAMESPACE_CONSTRUCTOR: written = write_extensions(writer, declarations, count); break;
  case NAMESPACE_MODULE:
  case NAMESPACE_MODULE_TYPE: write_module(writer, declarations[0]); break;
  case NAMESPACE_FIELD:
  case NAMESPACE_COUNT: break;
  }
  box_close(writer.boxes);
  return written;
}

static void write_signature(Writer writer, Declarations declarations) {
  box_open(writer.boxes, BOX_ALL, 2);
  box_text(writer.boxes, "sig");
  for (int i = 0; i < declarations.count;) {
    box_break(writer.boxes, 0);
    i += write_declaration(writer, declarations.items + i, declarations.count - i);
  }
  box_break(writer.boxes, -2);
  box_text(writer.boxes, "end");
  box_close(writer.boxes);
}

static bool has_parenthesized_parameter(const ModuleType *type) {
  return type->tag == MODULE_TYPE_FUNCTOR && !(type->functor.parameter && name_is(type->functor.parameter->name, "_"));
}

// `(X : S) () -> R`, or `S -> R` when the parameter has no name.
static void write_functor(Writer writer, const ModuleType *type) {
  box_open(writer.boxes, BOX_STRUCTURED, 2);
  if (!has_parenthesized_parameter(type)) {
    const ModuleType *parameter = type->functor.parameter->module;
    if (parameter->tag == MODULE_TYPE_FUNCTOR) box_text(writer.boxes, "(");
    write_module_type(writer, parameter);
    if (parameter->tag == MODULE_TYPE_FUNCTOR) box_text(writer.boxes, ")");
    type = type->functor.result;
  } else {
    for (bool is_first = true; has_parenthesized_parameter(type); type = type->functor.result, is_first = false) {
      const Declaration *parameter = type->functor.parameter;
      if (!is_first) box_break(writer.boxes, 0);
      box_text(writer.boxes, "(%s%s", parameter ? parameter->name->text : "", parameter ? " : " : "");
      if (parameter) write_module_type(writer, parameter->module);
      box_text(writer.boxes, ")");
    }
  }
  text_then_break(writer, " ->");
  write_module_type(writer, type);
  box_close(writer.boxes);
}

static void write_module_type(Writer writer, const ModuleType *type) {
  switch (type->tag) {
  case MODULE_TYPE_NAMED: box_text(writer.boxes, "%s", print_path(writer.checker, type->path)); break;
  case MODULE_TYPE_ALIAS: box_text(writer.boxes, "(module %s)", print_path(writer.checker, type->path)); break;
  case MODULE_TYPE_SIGNATURE: write_signature(writer, type->signature->declarations); break;
  case MODULE_TYPE_FUNCTOR: write_functor(writer, type); break;
  }
}

const char *print_declaration(Checker *checker, const Declaration *declaration, int indent) {
  Boxes boxes = {.arena = checker->arena};
  Declaration alone = *declaration, *declarations[] = {&alone};
  alone.continues_group = false;
  write_declaration((Writer){checker, &boxes, NULL}, declarations, 1);
  return box_render(&boxes, indent);
}

const char *print_module_type(Checker *checker, const ModuleType *type, int indent) {
  Boxes boxes = {.arena = checker->arena};
  write_module_type((Writer){checker, &boxes, NULL}, type);
  return box_render(&boxes, indent);
}

const char *print_signature(Checker *checker, const Signature *signature) {
  Boxes boxes = {.arena = checker->arena};
  Text text = {.arena = checker->arena};
  Declarations declarations = signature->declarations;
  for (int i = 0; i < declarations.count;) {
    if (i > 0) text_add_char(&text, '\n');
    i += write_declaration((Writer){checker, &boxes, NULL}, declarations.items + i, declarations.count - i);
    text_add(&text, box_render(&boxes, 0));
  }
  return text_string(&text);
}
