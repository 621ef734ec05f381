#include "ir/signature.h"

#include "ir/build.h"

static Kinds one_kind(Arena *arena, Kind kind) { return (Kinds){arena_copy(arena, &kind, sizeof kind), 1, 1}; }
static Kind field_kind(const Op *op) { return storage_kind(op->constructor->fields.items[op->field].storage); }
static Kind copied_kind(const Term *term) {
  return term->operands.count ? atom_kind(term->operands.items[0]) : KIND_VALUE;
}

Kinds term_operand_kinds(Arena *arena, const Term *term) {
  const Op *op = &term->op;
  Kinds kinds = {0};
  switch (op->tag) {
  case OP_COPY: return one_kind(arena, copied_kind(term));
  case OP_CONSTRUCT:
    FOR_EACH(Field, field, op->constructor->fields) VECTOR_PUSH(arena, &kinds, storage_kind(field.storage));
    break;
  case OP_CALL:
    FOR_EACH(const Var *, parameter, op->function->parameters) VECTOR_PUSH(arena, &kinds, parameter->kind);
    break;
  case OP_APPLY:
    while (kinds.count < 2 || kinds.count < term->operands.count) VECTOR_PUSH(arena, &kinds, KIND_VALUE);
    break;
  case OP_PRIMITIVE:
    for (const char *letter = primitive_info(op->primitive)->operands; *letter; letter++)
      VECTOR_PUSH(arena, &kinds, primitive_letter_kind(*letter));
    break;
  case OP_EXTERNAL: return op->external->parameters;
  case OP_STORE:
    VECTOR_PUSH(arena, &kinds, KIND_POINTER);
    VECTOR_PUSH(arena, &kinds, field_kind(op));
    break;
  case OP_GET_GLOBAL: break;
  case OP_SET_GLOBAL: return one_kind(arena, op->global->kind);
  case OP_FREE: return one_kind(arena, op->constructor ? KIND_POINTER : KIND_TOKEN);
  case OP_LOAD:
  case OP_HOLE:
  case OP_DUP:
  case OP_DROP:
  case OP_DROP_REUSE:
  case OP_DECREF:
  case OP_ADDRESS: return one_kind(arena, KIND_VALUE);
  }
  return kinds;
}

Kinds term_result_kinds(Arena *arena, const Term *term) {
  const Op *op = &term->op;
  switch (op->tag) {
  case OP_COPY: return one_kind(arena, copied_kind(term));
  case OP_CONSTRUCT: return one_kind(arena, KIND_POINTER);
  case OP_CALL: return op->function->results;
  case OP_APPLY: return one_kind(arena, KIND_VALUE);
  case OP_PRIMITIVE: {
    char letter = primitive_info(op->primitive)->result;
    return letter == '-' ? (Kinds){0} : one_kind(arena, primitive_letter_kind(letter));
  }
  case OP_EXTERNAL: return one_kind(arena, op->external->result);
  case OP_LOAD: return one_kind(arena, field_kind(op));
  case OP_HOLE: return one_kind(arena, KIND_RAW);
  case OP_GET_GLOBAL: return one_kind(arena, op->global->kind);
  case OP_DROP_REUSE:
  case OP_ADDRESS: return one_kind(arena, KIND_TOKEN);
  case OP_STORE:
  case OP_SET_GLOBAL:
  case OP_DUP:
  case OP_DROP:
  case OP_DECREF:
  case OP_FREE: break;
  }
  return (Kinds){0};
}

const char *kind_name(Kind kind) {
  static const char *const names[] = {[KIND_VALUE] = "value", [KIND_POINTER] = "pointer", [KIND_INT] = "int",
                                      [KIND_FLOAT] = "float", [KIND_RAW] = "raw",         [KIND_TOKEN] = "token"};
  return names[kind];
}
