// A definition's fields are read as they were written, with an outline for each of its parameters. So a variable that
// is no parameter, such as an existential one, is simply unknown. So is whatever lies past a budget, which also ends
// the unfolding of a type that is not regular.

#include "frontend/lower/outline.h"

#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/typing/expand.h"
#include "support/text.h"

enum { MOST_FIELDS = 96 }; // that one request may add

typedef struct Scope {
  const Equation *equations;
  const Frame *frame;
  Type *const *parameters;
  Outlines arguments;
} Scope;

typedef struct Outliner {
  Lowering *lowering;
  int budget;
} Outliner;

static Outline *outline_type(Outliner *outliner, Type *type, const Scope *scope);

// Gives the one outline for this head and these arguments, and tells whether it is new.
static bool intern_outline(Lowering *lowering, const char *head, Outlines arguments, Outline **outline) {
  Text text = {.arena = lowering->arena};
  text_add(&text, head);
  FOR_EACH(Outline *, argument, arguments) text_format(&text, " %p", (void *)argument);
  const Name *key = intern(lowering->context, text_string(&text));
  if ((*outline = table_get(&lowering->outlines, key))) return false;
  table_put(lowering->arena, &lowering->outlines, key, *outline = NEW(lowering->arena, Outline));
  return true;
}

static Outline *leaf(Lowering *lowering, TypeClass class) {
  if (class != TYPE_CLASS_IMMEDIATE && class != TYPE_CLASS_STRING && !class_boxing(class)) class = TYPE_CLASS_UNKNOWN;
  Outline *outline;
  intern_outline(lowering, arena_format(lowering->arena, "leaf %d", class), (Outlines){0}, &outline);
  outline->class = class;
  return outline;
}

static Outlines outline_all(Outliner *outliner, Type *const *types, int count, const Scope *scope) {
  Outlines outlines = {0};
  for (int i = 0; i < count; i++) {
    Outline *outline = outline_type(outliner, types[i], scope);
    VECTOR_PUSH(outliner->lowering->arena, &outlines, outline);
  }
  return outlines;
}

static Outline *outline_tuple(Outliner *outliner, const Type *tuple, const Scope *scope) {
  Lowering *lowering = outliner->lowering;
  if ((outliner->budget -= tuple->count) < 0) return leaf(lowering, TYPE_CLASS_UNKNOWN);
  OutlineCase only = {ir_tuple(lowering->program, tuple->count),
                      outline_all(outliner, tuple->arguments, tuple->count, scope)};
  Outline *outline;
  if (!intern_outline(lowering, "tuple", only.fields, &outline)) return outline;
  outline->name = intern(lowering->context, "tuple");
  VECTOR_PUSH(lowering->arena, &outline->cases, only);
  return outline;
}

static OutlineCase record_case(Outliner *outliner, const TypeDefinition *record, const Scope *scope) {
  OutlineCase result = {.constructor = data_record(outliner->lowering, record)};
  for (int i = 0; i < record->count; i++) {
    Outline *field = outline_type(outliner, record->fields[i].type, scope);
    VECTOR_PUSH(outliner->lowering->arena, &result.fields, field);
  }
  return result;
}

static OutlineCase variant_case(Outliner *outliner, const DataConstructor *constructor, const Scope *scope) {
  Outlines arguments = outline_all(outliner, constructor->arguments, constructor->arity, scope);
  return (OutlineCase){data_constructor(outliner->lowering, constructor), arguments};
}

static int field_count(const TypeDefinition *definition) {
  if (definition->kind == DEFINITION_RECORD) return definition->count;
  int count = 0;
  for (const DataConstructor *each = definition->constructors; each < definition->constructors + definition->count;
       each++)
    count += each->inline_record ? each->inline_record->count : each->arity;
  return count;
}

static Outline *outline_data(Outliner *outliner, const TypeDefinition *definition, const Scope *scope) {
  Lowering *lowering = outliner->lowering;
  Outline *outline;
  const char *head = arena_format(lowering->arena, "%p %p", (void *)definition, (void *)scope->frame);
  if (!intern_outline(lowering, head, scope->arguments, &outline)) return outline;
  if ((outliner->budget -= field_count(definition)) < 0) return outline;
  outline->name = shape_resolve(definition->shape)->name;
  if (definition->kind == DEFINITION_RECORD) {
    OutlineCase only = record_case(outliner, definition, scope);
    VECTOR_PUSH(lowering->arena, &outline->cases, only);
    return outline;
  }
  for (int i = 0; i < definition->count; i++) {
    const DataConstructor *constructor = &definition->constructors[i];
    outline->has_constants |= constructor->arity == 0;
    if (constructor->arity == 0) continue;
    OutlineCase each = constructor->inline_record ? record_case(outliner, constructor->inline_record, scope)
                                                  : variant_case(outliner, constructor, scope);
    VECTOR_PUSH(lowering->arena, &outline->cases, each);
  }
  return outline;
}

static Outline *outline_named(Outliner *outliner, const Type *type, const Scope *outer) {
  Lowering *lowering = outliner->lowering;
  const TypeDefinition *definition = type_definition(lowering->checker, type);
  const Frame *frame = outer->frame;
  if (definition->kind == DEFINITION_ABSTRACT) {
    const Binding *actual = frame_find(lowering, frame, type->path);
    if (!actual || actual->tag != BOUND_TYPE || --outliner->budget < 0) return leaf(lowering, TYPE_CLASS_UNKNOWN);
    definition = actual->type.definition;
    frame = actual->type.frame;
  }
  Scope scope = {NULL, frame, definition->parameters, outline_all(outliner, type->arguments, type->count, outer)};
  if (definition->kind == DEFINITION_ABSTRACT && definition->manifest)
    return outline_type(outliner, definition->manifest, &scope);
  bool is_data = definition->kind == DEFINITION_RECORD || definition->kind == DEFINITION_VARIANT;
  if (!is_data || definition->inline_in || data_is_unboxed(definition->shape))
    return leaf(lowering, TYPE_CLASS_UNKNOWN);
  if (shape_resolve(definition->shape)->constant_count == definition->count && definition->kind == DEFINITION_VARIANT)
    return leaf(lowering, TYPE_CLASS_IMMEDIATE);
  return outline_data(outliner, definition, &scope);
}

static Outline *outline_type(Outliner *outliner, Type *type, const Scope *scope) {
  Lowering *lowering = outliner->lowering;
  type = query_expand(lowering->checker, scope->equations, type);
  FOR_EACH(Outline *, argument, scope->arguments)
    if (type == type_resolve(scope->parameters[argument_index])) return argument;
  Outline *plain = leaf(lowering, query_class(lowering->checker, scope->equations, type));
  if (plain->class != TYPE_CLASS_UNKNOWN || lowering->program->has_casts || outliner->budget < 0) return plain;
  if (type->tag == TYPE_TUPLE) return outline_tuple(outliner, type, scope);
  return type_definition(lowering->checker, type) ? outline_named(outliner, type, scope) : plain;
}

Outline *outline_of(Lowering *lowering, KnownType known, const Frame *frame) {
  if (!known.type) return leaf(lowering, TYPE_CLASS_UNKNOWN);
  return outline_type(&(Outliner){lowering, MOST_FIELDS}, known.type, &(Scope){known.equations, frame, NULL, {0}});
}

Outlines outline_parts(Lowering *lowering, Outline *outline) {
  Outlines parts = {0};
  Table seen = {0};
  VECTOR_PUSH(lowering->arena, &parts, outline);
  table_put(lowering->arena, &seen, outline, outline);
  FOR_EACH(Outline *, part, parts)
    FOR_EACH(OutlineCase, each, part->cases)
      FOR_EACH(Outline *, field, each.fields) {
        if (!table_get(&seen, field)) VECTOR_PUSH(lowering->arena, &parts, field);
        table_put(lowering->arena, &seen, field, field);
      }
  return parts;
}
