#include "frontend/typing/copy.h"

#include "frontend/typing/row.h"
#include "frontend/typing/substitution.h"

Copier copier_for_instance(Checker *checker) {
  return (Copier){.checker = checker,
                  .mark = checker_new_mark(checker),
                  .level = checker->current.level,
                  .floor = GENERIC_LEVEL,
                  .variant_floor = GENERIC_LEVEL};
}

Copier copier_for_structure(Checker *checker, int level) {
  Copier copier = copier_for_instance(checker);
  copier.level = level;
  copier.floor = 0;
  return copier;
}

void copier_map(Copier *copier, Type *from, Type *to) {
  from->copy_mark = copier->mark;
  from->copy = to;
}

static bool is_variable(const Type *type) { return type->tag == TYPE_VARIABLE || type->tag == TYPE_UNIVERSAL; }

static bool is_shared(const Copier *copier, const Type *type) {
  if (is_variable(type)) return type->level != GENERIC_LEVEL;
  if (type->tag == TYPE_VARIANT && row_is_flexible(type)) return type->level < copier->variant_floor;
  return type->level < copier->floor;
}

static Type *create_node(Copier *copier, TypeTag tag, int count) {
  if (++copier->size > TYPE_SIZE_LIMIT) checker_report_huge_type(copier->checker);
  Type *node = type_create(copier->checker, tag, count);
  node->level = copier->level;
  if (copier->birth) node->birth = copier->birth;
  return node;
}

static Type *copy_variable(Copier *copier, Type *variable) {
  Type *copy = create_node(copier, copier->mode == COPY_RIGID ? TYPE_UNIVERSAL : TYPE_VARIABLE, 0);
  if (copier->mode == COPY_FAITHFUL) {
    copy->tag = variable->tag;
    copy->is_row = variable->is_row;
  }
  if (copier->mode != COPY_FLEXIBLE || copier->variables) copy->name = variable->name;
  if (copier->variables) VECTOR_PUSH(copier->checker->arena, copier->variables, copy);
  copier_map(copier, variable, copy);
  return copy;
}

Type *copier_copy_node(Copier *copier, Type *type) {
  Type *copy = create_node(copier, type->tag, type->count);
  copy->ambiguity = type->ambiguity;
  copy->is_guessed = type->is_guessed;
  if (type->tag == TYPE_ARROW) {
    copy->label = type->label;
  } else if (type->tag == TYPE_VARIANT) {
    copy->row = type->row;
  } else {
    copy->path = type->path;
    copy->members = type->members;
  }
  if (type->count) copier_map(copier, type, copy); // two uses of `int` are not made to share their ambiguity
  for (int i = 0; i < type->count; i++) copy->arguments[i] = copier_copy(copier, type->arguments[i]);
  return copy;
}

Type *copier_copy(Copier *copier, Type *type) {
  type = type_resolve(type);
  if (type->copy_mark == copier->mark) return type->copy;
  if (is_shared(copier, type)) return type;
  if (is_variable(type)) return copy_variable(copier, type);
  if (type->tag == TYPE_POLY && copier->mode != COPY_FAITHFUL) return copier_copy(copier, type->arguments[0]);
  return copier->substitution ? substitute_node(copier, type) : copier_copy_node(copier, type);
}

Type **copier_copy_all(Copier *copier, int count, Type *const *types) {
  Type **copies = NEW_ARRAY(copier->checker->arena, Type *, count);
  for (int i = 0; i < count; i++) copies[i] = copier_copy(copier, types[i]);
  return copies;
}

Type *copier_open_poly(Copier *copier, Type *poly, Types *variables) {
  for (int i = 1; i < poly->count; i++) {
    Type *bound = type_argument(poly, i);
    Type *variable = create_node(copier, bound->is_row ? TYPE_UNIVERSAL : TYPE_VARIABLE, 0);
    variable->name = bound->name;
    copier_map(copier, bound, variable);
    VECTOR_PUSH(copier->checker->arena, variables, variable);
  }
  return copier_copy(copier, poly->arguments[0]);
}

Type *copy_instance(Checker *checker, Type *scheme) {
  Copier copier = copier_for_instance(checker);
  return copier_copy(&copier, scheme);
}

Type *copy_structure(Checker *checker, Type *type) {
  Copier copier = copier_for_structure(checker, checker->current.level);
  return copier_copy(&copier, type);
}

Type *copier_defined_type(Copier *copier, const TypeDefinition *definition) {
  Type *type = create_node(copier, TYPE_CONSTRUCTOR, definition->arity);
  type->path = definition->path;
  for (int i = 0; i < definition->arity; i++) type->arguments[i] = copier_copy(copier, definition->parameters[i]);
  return type;
}
