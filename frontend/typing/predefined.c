#include "frontend/typing/predefined.h"

#include "frontend/typing/data_shape.h"

static const struct {
  const char *name;
  int arity;
  unsigned variance;
  DefinitionKind kind;
} type_table[PREDEFINED_TYPE_COUNT] = {
    [PREDEFINED_INT] = {"int", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_CHAR] = {"char", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_STRING] = {"string", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_BYTES] = {"bytes", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_FLOAT] = {"float", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_BOOL] = {"bool", 0, 0, DEFINITION_VARIANT},
    [PREDEFINED_UNIT] = {"unit", 0, 0, DEFINITION_VARIANT},
    [PREDEFINED_EXN] = {"exn", 0, 0, DEFINITION_OPEN},
    [PREDEFINED_ARRAY] = {"array", 1, VARIANCE_FULL, DEFINITION_ABSTRACT},
    [PREDEFINED_LIST] = {"list", 1, VARIANCE_POSITIVE | VARIANCE_INJECTIVE, DEFINITION_VARIANT},
    [PREDEFINED_OPTION] = {"option", 1, VARIANCE_POSITIVE | VARIANCE_INJECTIVE, DEFINITION_VARIANT},
    [PREDEFINED_INT32] = {"int32", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_INT64] = {"int64", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_NATIVEINT] = {"nativeint", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_LAZY] = {"lazy_t", 1, VARIANCE_POSITIVE | VARIANCE_INJECTIVE, DEFINITION_ABSTRACT},
    [PREDEFINED_FLOATARRAY] = {"floatarray", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_EXTENSION_CONSTRUCTOR] = {"extension_constructor", 0, 0, DEFINITION_ABSTRACT},
    [PREDEFINED_FORMAT6] = {"format6", 6, VARIANCE_FULL, DEFINITION_ABSTRACT},
};

Type *predefined_type(Checker *checker, PredefinedType which) {
  return type_constructor(checker, checker->predefined.types[which]->path, 0, NULL);
}

Type *predefined_type_of(Checker *checker, PredefinedType which, Type *argument) {
  return type_constructor(checker, checker->predefined.types[which]->path, 1, &argument);
}

bool predefined_is(const Checker *checker, const Type *type, PredefinedType which) {
  type = type_resolve(type);
  return type->tag == TYPE_CONSTRUCTOR && type->path == checker->predefined.types[which]->path;
}

static void declare(Checker *checker, Declaration *declaration) {
  declaration->path->ident->is_predefined = true;
  declaration->path->scope = 0;
  VECTOR_PUSH(checker->arena, &checker->predefined.signature.declarations, declaration);
}

static DataConstructor make_constructor(Checker *checker, const char *name, Type *result, int arity, Type **arguments) {
  DataConstructor constructor = {.name = intern(checker->context, name), .arity = arity, .result = result};
  if (arity) constructor.arguments = arena_copy(checker->arena, arguments, arity * sizeof(Type *));
  return constructor;
}

// A variant of a constant constructor and, unless `second` is NULL, of another one.
static void define_variant(Checker *checker, PredefinedType which, const char *first, const char *second, int arity) {
  TypeDefinition *definition = checker->predefined.types[which];
  Type *self = type_constructor(checker, definition->path, definition->arity, definition->parameters);
  Type *arguments[] = {arity ? definition->parameters[0] : NULL, self};
  definition->count = second ? 2 : 1;
  definition->constructors = NEW_ARRAY(checker->arena, DataConstructor, 2);
  definition->constructors[0] = make_constructor(checker, first, self, 0, NULL);
  if (second) definition->constructors[1] = make_constructor(checker, second, self, arity, arguments);
  for (int i = 0; i < definition->count; i++) {
    definition->constructors[i].index = i;
    definition->constructors[i].variant = definition;
  }
  data_shape_of_definition(checker, definition, false);
  data_shape_classify(checker, definition);
}

static void define_exception(Checker *checker, const char *name, Type *argument) {
  DataConstructor constructor =
      make_constructor(checker, name, predefined_type(checker, PREDEFINED_EXN), argument != NULL, &argument);
  Declaration *declaration = declaration_create(checker, NAMESPACE_CONSTRUCTOR, constructor.name, (Location){0});
  constructor.extension = declaration->path;
  declaration->constructor = arena_copy(checker->arena, &constructor, sizeof constructor);
  data_shape_of_extension(checker, declaration->constructor);
  declare(checker, declaration);
}

static void define_exceptions(Checker *checker) {
  Type *string = predefined_type(checker, PREDEFINED_STRING);
  Type *position = type_create(checker, TYPE_TUPLE, 3);
  position->arguments[0] = string;
  position->arguments[1] = position->arguments[2] = predefined_type(checker, PREDEFINED_INT);
  define_exception(checker, "Out_of_memory", NULL);
  define_exception(checker, "Sys_error", string);
  define_exception(checker, "Failure", string);
  define_exception(checker, "Invalid_argument", string);
  define_exception(checker, "End_of_file", NULL);
  define_exception(checker, "Division_by_zero", NULL);
  define_exception(checker, "Not_found", NULL);
  define_exception(checker, "Match_failure", position);
  define_exception(checker, "Stack_overflow", NULL);
  define_exception(checker, "Sys_blocked_io", NULL);
  define_exception(checker, "Assert_failure", position);
  define_exception(checker, "Undefined_recursive_module", position);
}

void predefined_create(Checker *checker) {
  checker->current.level = GENERIC_LEVEL;
  for (int i = 0; i < PREDEFINED_TYPE_COUNT; i++) {
    const Name *name = intern(checker->context, type_table[i].name);
    Declaration *declaration = declaration_create_type(checker, name, type_table[i].arity, (Location){0});
    TypeDefinition *definition = checker->predefined.types[i] = declaration->type;
    definition->kind = type_table[i].kind;
    definition->is_immediate = i == PREDEFINED_INT || i == PREDEFINED_CHAR;
    for (int j = 0; j < definition->arity; j++) definition->variances[j] = type_table[i].variance;
    declare(checker, declaration);
  }
  define_variant(checker, PREDEFINED_BOOL, "false", "true", 0);
  define_variant(checker, PREDEFINED_UNIT, "()", NULL, 0);
  define_variant(checker, PREDEFINED_LIST, "[]", "::", 2);
  define_variant(checker, PREDEFINED_OPTION, "None", "Some", 1);
  define_exceptions(checker);
  checker->current.level = 0;
}
