// What a `let` computes. Primitives and count operations are calls of the runtime's fast paths; only the building of
// blocks and the reading and writing of their fields, which depend on a layout, are spelled out here.

#include "codegen/body.h"

#include <stddef.h>

#include "codegen/closure.h"
#include "codegen/data.h"
#include "ir/build.h"

// --- Counts

static bool is_known_block(Atom atom) { return atom.tag == ATOM_VAR && slot_of(atom.var)->is_block; }

static void emit_dup(Generator *generator, Value value, bool is_block) {
  RUNTIME_CALL(generator, is_block ? "pc_dup_block" : "pc_dup", nothing, value);
}

static void emit_free(Body *body, const Term *term, Value memory) {
  Generator *generator = body->generator;
  Atom freed = term->operands.items[0];
  int words = term->op.constructor ? term->op.constructor->words : freed.tag == ATOM_VAR ? token_words(freed.var) : 0;
  if (!words) return;
  if (term->op.constructor || is_known_block(freed)) {
    RUNTIME_CALL(generator, "pc_free", nothing, memory, constant_word(generator, words));
    return;
  }
  Label present = new_label(generator, "free"), done = new_label(generator, "freed");
  emit_branch(generator, emit_is_nonzero(generator, memory), ODDS_UNKNOWN, present, done);
  begin_label(generator, present);
  RUNTIME_CALL(generator, "pc_free", nothing, memory, constant_word(generator, words));
  LLVMBuildBr(generator->builder, done);
  begin_label(generator, done);
}

// Where the token meets a NULL one at a join point, the assumption lets LLVM take this path past the later test.
static void note_address(Body *body, const Term *term, Value block) {
  Generator *generator = body->generator;
  slot_of(term->results.items[0])->is_block = true;
  if (generator->options.optimize && !generator->is_outlined)
    RUNTIME_CALL(generator, "llvm.assume", nothing, emit_is_nonzero(generator, block));
}

static Value emit_token(Generator *generator, const Op *op, Value token) {
  if (layout_closes_cycles(generator->layouts, op->constructor))
    RUNTIME_CALL(generator, "pc_park_token", nothing, token);
  return token;
}

// --- Building blocks

typedef struct Construction {
  Generator *generator;
  const Constructor *constructor;
  Values fields;
  uint64_t unchanged;
} Construction;

static bool is_unchanged(const Construction *construction, int field) {
  return field < 64 && construction->unchanged >> field & 1;
}

static Value emit_header(const Construction *construction) {
  Generator *generator = construction->generator;
  LLVMBuilderRef builder = generator->builder;
  Value header = constant_word(generator, (int64_t)(data_header(generator, construction->constructor) | 1));
  FOR_EACH(Field, field, construction->constructor->fields) {
    if (field.storage != PC_STORAGE_BYTE) continue;
    Value byte = LLVMBuildLShr(builder, construction->fields.items[field_index], constant_word(generator, 1), "");
    byte = LLVMBuildAnd(builder, byte, constant_word(generator, UINT8_MAX), "");
    header =
        LLVMBuildOr(builder, LLVMBuildShl(builder, byte, constant_word(generator, 8 * field.offset), ""), header, "");
  }
  return header;
}

static void emit_fields(const Construction *construction, Value block, bool in_header, bool unchanged) {
  FOR_EACH(Field, field, construction->constructor->fields)
    if ((field.storage == PC_STORAGE_BYTE) == in_header && is_unchanged(construction, field_index) == unchanged)
      emit_set_field(construction->generator, block, &field, construction->fields.items[field_index]);
}

// Both of these give a block that lacks only its changed words.
static Value emit_fresh(const Construction *construction) {
  Generator *generator = construction->generator;
  Value block =
      RUNTIME_CALL(generator, "pc_allocate", word, constant_word(generator, construction->constructor->words));
  emit_store(generator, emit_header(construction), emit_place(generator, block, 0), ALIAS_ANYTHING);
  emit_fields(construction, block, false, true);
  return block;
}

static Value emit_reused(const Construction *construction, Value token) {
  Generator *generator = construction->generator;
  if (cycles_closing_size(&generator->layouts->cycles, construction->constructor->words))
    RUNTIME_CALL(generator, "pc_unpark_token", nothing, token);
  if (generator->options.stats || generator->options.check_heap)
    RUNTIME_CALL(generator, "pc_count_reuse", nothing, token);
  if (construction->unchanged) {
    emit_fields(construction, token, true, false);
  } else {
    int offset = offsetof(PcBlock, layout); // the count stays
    Value rest = LLVMBuildLShr(generator->builder, emit_header(construction), constant_word(generator, 8 * offset), "");
    rest = LLVMBuildTrunc(generator->builder, rest, LLVMInt32TypeInContext(generator->context), "");
    emit_store(generator, rest, emit_place(generator, token, offset), ALIAS_ANYTHING);
  }
  return token;
}

static Value emit_reused_or_fresh(const Construction *construction, Value token) {
  Generator *generator = construction->generator;
  Label ways[] = {new_label(generator, "reuse"), new_label(generator, "fresh")}, done = new_label(generator, "built");
  Value blocks[COUNT_OF(ways)];
  emit_branch(generator, emit_is_nonzero(generator, token), ODDS_LIKELY, ways[0], ways[1]);
  for (int i = 0; i < COUNT_OF(ways); i++) {
    begin_label(generator, ways[i]);
    blocks[i] = i == 0 ? emit_reused(construction, token) : emit_fresh(construction);
    LLVMBuildBr(generator->builder, done);
  }
  begin_label(generator, done);
  Value block = LLVMBuildPhi(generator->builder, generator->word, "");
  LLVMAddIncoming(block, blocks, ways, COUNT_OF(ways));
  return block;
}

static Value emit_construct(Body *body, const Op *op, Values fields) {
  Generator *generator = body->generator;
  const Slot *token = op->token ? slot_of(op->token) : NULL;
  Construction construction = {generator, op->constructor, fields, token ? op->unchanged : 0};
  Value block = !token            ? emit_fresh(&construction)
                : token->is_block ? emit_reused(&construction, token->value)
                                  : emit_reused_or_fresh(&construction, token->value);
  if (op->constructor->entry) {
    Value code = constant_address(generator, routine_of(generator, op->constructor->entry)->value);
    emit_store(generator, code, emit_place(generator, block, PC_WORDS_OFFSET), ALIAS_WORD);
  }
  emit_fields(&construction, block, false, false);
  return block;
}

// --- Mutable places

static const Field *field_of(const Op *op) { return &op->constructor->fields.items[op->field]; }
static bool is_counted(const Field *field) { return kind_is_counted(storage_kind(field->storage)); }

static Value emit_load_field(Generator *generator, const Term *term, Value block) {
  const Field *field = field_of(&term->op);
  const Var *result = term->results.items[0];
  if (!is_counted(field) || term->op.access == ACCESS_PEEK) return emit_get_field(generator, block, field);
  if (term->op.access == ACCESS_TAKE || generator->runtime_options.threads) {
    const char *symbol = term->op.access == ACCESS_TAKE ? "pc_take" : "pc_load";
    return RUNTIME_CALL(generator, symbol, word, block, constant_word(generator, field->offset));
  }
  Value value = emit_get_field(generator, block, field);
  if (kind_is_counted(result->kind)) emit_dup(generator, value, result->kind == KIND_POINTER);
  return value;
}

static void emit_store_field(Generator *generator, const Field *field, Value block, Value value) {
  if (is_counted(field))
    RUNTIME_CALL(generator, "pc_store", nothing, block, constant_word(generator, field->offset), value);
  else
    emit_set_field(generator, block, field, value);
}

static Value emit_get_global(Generator *generator, const Op *op) {
  Kind kind = op->global->kind;
  Value place = data_global(generator, op->global);
  Value value = emit_load(generator, kind_type(generator, kind), place, ALIAS_GLOBAL);
  if (!kind_is_counted(kind)) return value;
  if (op->access == ACCESS_DUP) emit_dup(generator, value, kind == KIND_POINTER);
  if (op->access == ACCESS_TAKE) emit_store(generator, constant_word(generator, PC_UNIT), place, ALIAS_GLOBAL);
  return value;
}

static void emit_set_global(Generator *generator, const Global *global, Value value) {
  if (generator->runtime_options.threads && kind_is_counted(global->kind))
    RUNTIME_CALL(generator, "pc_publish", nothing, value);
  emit_store(generator, value, data_global(generator, global), ALIAS_GLOBAL);
}

// --- Calls

Value emit_program_call(Body *body, const Term *term, Signature *signature) {
  Generator *generator = body->generator;
  Values operands = body_atoms(body, term->operands);
  body->stretch++;
  if (term->op.tag == OP_APPLY)
    return (term->op.lends ? emit_lending_apply : emit_apply)(generator, operands, signature);
  Routine *callee = routine_of(generator, term->op.function);
  callee->may_run_again |= callee->is_called || body->may_run_again;
  callee->is_called = true;
  *signature = callee->signature;
  Value call = emit_call(generator, signature, callee->value, operands);
  // LLVM turns the second call of `size left + size right` into a loop. It must leave `1 + f x` alone, or a runaway
  // recursion would never overflow the stack.
  bool is_recursive = term->op.function == body->function;
  if (generator->debug || (is_recursive && !body->has_recursed)) LLVMSetTailCallKind(call, LLVMTailCallKindNoTail);
  body->has_recursed |= is_recursive;
  return call;
}

static Value emit_primitive(Body *body, Primitive primitive, Values operands) {
  Generator *generator = body->generator;
  const PrimitiveInfo *info = primitive_info(primitive);
  // These are smaller than a call, and may fold away.
  if (info->effects == EFFECT_PURE && !body->is_unoptimized) generator->is_outlined = false;
  LLVMTypeRef result =
      info->result == '-' ? generator->nothing : kind_type(generator, primitive_letter_kind(info->result));
  return emit_c_call(generator, info->symbol, result, operands);
}

static Value emit_external(Body *body, const External *external, Values operands) {
  Generator *generator = body->generator;
  Value call = emit_c_call(generator, external->symbol->text, kind_type(generator, external->result), operands);
  add_attribute(generator, call, "nobuiltin"); // LLVM's rewrites of `pow` and its kin may change the last bit
  body->stretch++;
  return call;
}

// Gives the one result, if there is one.
static Value emit_simple_operation(Body *body, const Term *term, Values operands) {
  Generator *generator = body->generator;
  const Op *op = &term->op;
  Value first = operands.count ? operands.items[0] : NULL;
  bool is_block = operands.count && is_known_block(term->operands.items[0]);
  switch (op->tag) {
  case OP_COPY: return first;
  case OP_CONSTRUCT: return emit_construct(body, op, operands);
  case OP_PRIMITIVE: return emit_primitive(body, op->primitive, operands);
  case OP_EXTERNAL: return emit_external(body, op->external, operands);
  case OP_LOAD: return emit_load_field(generator, term, first);
  case OP_STORE: emit_store_field(generator, field_of(op), first, operands.items[1]); break;
  case OP_HOLE: return LLVMBuildAdd(generator->builder, first, constant_word(generator, field_of(op)->offset), "");
  case OP_GET_GLOBAL: return emit_get_global(generator, op);
  case OP_SET_GLOBAL: emit_set_global(generator, op->global, first); break;
  case OP_DUP: emit_dup(generator, first, is_block); break;
  case OP_DROP: RUNTIME_CALL(generator, is_block ? "pc_drop_block" : "pc_drop", nothing, first); break;
  case OP_DROP_REUSE: return emit_token(generator, op, RUNTIME_CALL(generator, "pc_drop_reuse", word, first));
  case OP_DECREF: RUNTIME_CALL(generator, "pc_decref", nothing, first); break;
  case OP_FREE: emit_free(body, term, first); break;
  case OP_ADDRESS: note_address(body, term, first); return emit_token(generator, op, first);
  case OP_CALL:
  case OP_APPLY: break;
  }
  return NULL;
}

Outcome emit_operation(Body *body, const Term *let) {
  Generator *generator = body->generator;
  if (let->op.tag == OP_CALL || let->op.tag == OP_APPLY) {
    Signature signature;
    Value call = emit_program_call(body, let, &signature);
    Values results = emit_results(generator, &signature, call);
    return (Outcome){results, emit_signal(generator, &signature, call)};
  }
  Value result = emit_simple_operation(body, let, body_atoms(body, let->operands));
  return (Outcome){VALUES(generator, result), op_may_raise(&let->op) ? result : NULL};
}
