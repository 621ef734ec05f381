// Operations on the heap. Counting is the runtime's, which checks it; what is checked here is that every block that is
// read or written is still alive.

#include "ir/build.h"
#include "ir/interpreter/machine.h"

void check_block(Thread *thread, PcValue value, const Constructor *constructor, const char *operation) {
  pc_check_live(value, operation);
  if (pc_block_words(value) < constructor->words)
    interpreter_fault(thread, "wrong size: %s of a block that is too small for %s", operation, constructor->name->text);
}

void block_fill(const Machine *machine, PcValue block, const Constructor *constructor, const PcValue *fields) {
  const Function *entry = constructor->entry;
  pc_block_of(block)->layout = (uint16_t)machine->by_id[constructor->id];
  pc_block_of(block)->spare = entry ? (uint16_t)(entry->parameters.count - 1) : 0;
  pc_init_field(block, 0, (PcValue)entry);
  for (int i = 0; i < constructor->fields.count; i++) field_write(block, &constructor->fields.items[i], fields[i]);
}

static void check_token(Thread *thread, const Op *op, PcValue token) {
  const Constructor *constructor = op->constructor;
  if (pc_count_of(token) == PC_COUNT_PARKED) pc_unpark_token(token);
  pc_count_reuse(token);
  if (pc_block_words(token) != constructor->words)
    interpreter_fault(thread, "wrong size: reuse of a block of another size for %s", constructor->name->text);
  for (int i = 0; i < constructor->fields.count && i < 64; i++)
    if (op->unchanged >> i & 1 && field_read(token, &constructor->fields.items[i]) != thread->values[i])
      interpreter_fault(thread, "field %d of %s is marked unchanged, but changes", i, constructor->name->text);
}

static PcValue construct(Thread *thread, const Op *op, PcValue token) {
  if (token) check_token(thread, op, token);
  PcValue block = token ? token : pc_new_block(PC_LAYOUT_FREED, 0, op->constructor->words);
  block_fill(thread->machine, block, op->constructor, thread->values);
  return block;
}

static PcValue load(const Op *op, const Field *field, PcValue block) {
  if (!kind_is_counted(storage_kind(field->storage)) || op->access == ACCESS_PEEK) return field_read(block, field);
  return op->access == ACCESS_TAKE ? pc_take(block, field->offset) : pc_load(block, field->offset);
}

static void access_field(Thread *thread, const Op *op) {
  PcValue *values = thread->values, block = values[0];
  const Field *field = &op->constructor->fields.items[op->field];
  check_block(thread, block, op->constructor, op->tag == OP_LOAD ? "load" : "store");
  if (op->tag == OP_HOLE)
    values[0] = (PcValue)pc_place(block, field->offset);
  else if (op->tag == OP_LOAD)
    values[0] = load(op, field, block);
  else if (kind_is_counted(storage_kind(field->storage)))
    pc_store(block, field->offset, values[1]);
  else
    field_write(block, field, values[1]);
}

static void access_global(Thread *thread, const Op *op) {
  PcValue *place = &thread->machine->by_id[op->global->id];
  bool is_counted = kind_is_counted(op->global->kind);
  if (op->tag == OP_SET_GLOBAL) {
    if (is_counted) pc_publish(thread->values[0]);
    *place = thread->values[0];
    return;
  }
  thread->values[0] = *place;
  if (kind_is_word(op->global->kind) && !*place) interpreter_fault(thread, "a global is read before it is set");
  if (is_counted && op->access == ACCESS_DUP) pc_dup(*place);
  if (is_counted && op->access == ACCESS_TAKE) *place = PC_UNIT;
}

static bool call_c(Thread *thread, const Term *term) {
  for (int i = 0; i < term->operands.count; i++) {
    const Var *var = atom_as_var(term->operands.items[i]);
    if (var && kind_is_counted(var->kind) && pc_is_block(thread->values[i])) pc_check_live(thread->values[i], "use");
  }
  return foreign_call(term->scratch, thread->values);
}

static void check_address(Thread *thread, const Op *op, PcValue block) {
  check_block(thread, block, op->constructor, "reuse");
  if (pc_count_of(block) != 1) interpreter_fault(thread, "wrong count: reuse of a block that is not unique");
}

bool operation_run(Thread *thread, const Term *term, PcValue token) {
  const Op *op = &term->op;
  PcValue *values = thread->values;
  switch (op->tag) {
  case OP_CONSTRUCT: values[0] = construct(thread, op, token); break;
  case OP_PRIMITIVE:
  case OP_EXTERNAL: return call_c(thread, term);
  case OP_LOAD:
  case OP_STORE:
  case OP_HOLE: access_field(thread, op); break;
  case OP_GET_GLOBAL:
  case OP_SET_GLOBAL: access_global(thread, op); break;
  case OP_DUP: pc_dup(values[0]); break;
  case OP_DROP: pc_drop(values[0]); break;
  case OP_DROP_REUSE: values[0] = pc_drop_reuse(values[0]); break;
  case OP_DECREF: pc_decref(values[0]); break;
  case OP_FREE:
    if (op->constructor)
      pc_free(values[0], op->constructor->words);
    else
      pc_free_token(values[0]);
    break;
  case OP_ADDRESS: check_address(thread, op, values[0]); break;
  case OP_COPY:
  case OP_CALL:
  case OP_APPLY: break;
  }
  if ((op->tag == OP_DROP_REUSE || op->tag == OP_ADDRESS) &&
      layout_closes_cycles(thread->machine->layouts, op->constructor))
    pc_park_token(values[0]);
  return true;
}
