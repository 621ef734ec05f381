#include "frontend/typing/external.h"

#include <string.h>

#include "frontend/typing/annotation.h"
#include "frontend/typing/query.h"

static ExternalPassing unboxed_passing(Checker *checker, Type *type, Location location) {
  TypeClass class = query_class(checker, NULL, type);
  if (class == TYPE_CLASS_FLOAT) return PASSING_UNBOXED_FLOAT;
  if (class == TYPE_CLASS_INT32) return PASSING_UNBOXED_INT32;
  if (class == TYPE_CLASS_INT64) return PASSING_UNBOXED_INT64;
  if (class == TYPE_CLASS_NATIVEINT) return PASSING_UNBOXED_NATIVEINT;
  report_error(checker->context, location,
               "Don't know how to unbox this type. Only float, int32, int64 and nativeint can be unboxed");
}

static ExternalPassing passing_of(Checker *checker, const SyntaxItem *item, const SyntaxType *syntax, Type *type) {
  int unboxed = 0, untagged = 0;
  SyntaxAttributes places[] = {item->attributes, syntax->attributes};
  for (int i = 0; i < COUNT_OF(places); i++) {
    unboxed += syntax_find_attribute(places[i], "unboxed") != NULL;
    untagged += syntax_find_attribute(places[i], "untagged") != NULL;
  }
  if (unboxed + untagged > 1)
    report_error(checker->context, syntax->location, "Too many [@unboxed] or [@untagged] attributes");
  if (unboxed) return unboxed_passing(checker, type, syntax->location);
  if (untagged && query_class(checker, NULL, type) != TYPE_CLASS_IMMEDIATE)
    report_error(checker->context, syntax->location,
                 "Don't know how to untag this type. Only int and other immediate types can be untagged");
  return untagged ? PASSING_UNTAGGED : PASSING_VALUE;
}

static void read_passing(Checker *checker, ExternalDeclaration *external, const SyntaxItem *item, Type *type) {
  VECTOR(ExternalPassing) passing = {0};
  const SyntaxType *syntax = item->value.type->tag == SYNTAX_TYPE_POLY ? item->value.type->poly.body : item->value.type;
  for (type = type_resolve(type); syntax->tag == SYNTAX_TYPE_ARROW;
       syntax = syntax->arrow.result, type = type_argument(type, 1)) {
    ExternalPassing argument = passing_of(checker, item, syntax->arrow.parameter, type->arguments[0]);
    VECTOR_PUSH(checker->arena, &passing, argument);
  }
  external->arity = passing.count;
  ExternalPassing result = passing_of(checker, item, syntax, type);
  VECTOR_PUSH(checker->arena, &passing, result);
  external->passing = passing.items;
}

// The strings are the name, then the old spellings of the attributes around the native name: "noalloc" and "float".
static void read_names(ExternalDeclaration *external, SyntaxNames strings) {
  external->name = strings.items[0].name;
  for (int i = 1; i < strings.count; i++) {
    const Name *string = strings.items[i].name;
    if (i == 1 && name_is(string, "noalloc")) {
      external->is_noalloc = true;
    } else if (!external->native_name) {
      external->native_name = string;
    } else if (name_is(string, "float")) {
      external->is_noalloc = true;
      for (int j = 0; j <= external->arity; j++) external->passing[j] = PASSING_UNBOXED_FLOAT;
    }
  }
}

static const ExternalDeclaration *read_external(Checker *checker, const SyntaxItem *item, Type *type) {
  ExternalDeclaration *external = NEW(checker->arena, ExternalDeclaration);
  external->attributes = item->attributes;
  external->location = item->location;
  external->is_noalloc = syntax_find_attribute(item->attributes, "noalloc") != NULL;
  read_passing(checker, external, item, type);
  read_names(external, item->value.primitives);
  if (external->name->text[0] == '%') return external;
  if (!external->arity)
    report_error(checker->context, item->value.type->location, "External identifiers must be functions");
  if (external->native_name || item->location.source->is_library) return external;
  for (int i = 0; i <= external->arity; i++)
    if (external->passing[i] != PASSING_VALUE)
      report_error(checker->context, item->location,
                   "The native code version of the primitive is mandatory when attributes [@untagged] or [@unboxed] "
                   "are present");
  if (external->arity > 5)
    report_error(
        checker->context, item->value.type->location,
        "An external function with more than 5 arguments requires a second stub function for native-code compilation");
  return external;
}

Declaration *declare_value(Checker *checker, const SyntaxItem *item) {
  Declaration *declaration = declaration_create(checker, NAMESPACE_VALUE, item->value.name.name, item->location);
  declaration->value.type = annotation_scheme(checker, item->value.type);
  if (item->tag == SYNTAX_ITEM_EXTERNAL)
    declaration->value.external = read_external(checker, item, declaration->value.type);
  return declaration;
}

bool externals_agree(const ExternalDeclaration *left, const ExternalDeclaration *right) {
  return left->name == right->name && left->native_name == right->native_name && left->arity == right->arity &&
         left->is_noalloc == right->is_noalloc &&
         memcmp(left->passing, right->passing, (left->arity + 1) * sizeof *left->passing) == 0;
}
