// Structural hashing. Programs print hash values and depend on the order of their hash tables, so this gives exactly
// OCaml's numbers: 32-bit MurmurHash3 over a breadth-first walk, which stops after so many meaningful values (numbers
// and strings), and queues so many values in all. A block with fields contributes the header that OCaml gives it.

#include "runtime/compare.h"
#include "runtime/fields.h"

enum { QUEUE_CAPACITY = 256, CLOSURE_TAG = 247 };

static uint32_t mix(uint32_t hash, uint32_t data) {
  data = __builtin_rotateleft32(data * 0xcc9e2d51, 15) * 0x1b873593;
  return __builtin_rotateleft32(hash ^ data, 13) * 5 + 0xe6546b64;
}

static PcValue finish(uint32_t hash) {
  hash = (hash ^ hash >> 16) * 0x85ebca6b;
  hash = (hash ^ hash >> 13) * 0xc2b2ae35;
  return PC_INT((hash ^ hash >> 16) & 0x3fffffff);
}

// A number that fits in 32 bits hashes as it would on a 32-bit machine.
static uint32_t mix_integer(uint32_t hash, int64_t number) {
  return mix(hash, (uint32_t)(number ^ number >> 32 ^ number >> 63));
}

// Floats that compare equal hash alike: all NaNs, and both zeros.
static uint32_t mix_float(uint32_t hash, double real) {
  uint64_t bits = __builtin_isnan(real) ? 0x7ff0000000000001 : real == 0 ? 0 : pc_bits_of(real);
  return mix(mix(hash, (uint32_t)bits), (uint32_t)(bits >> 32));
}

// The padding fills up the last four bytes.
static uint32_t mix_string(uint32_t hash, PcValue string) {
  intptr_t length = pc_length_of(string);
  for (intptr_t i = 0; i < length; i += 4) {
    uint32_t data;
    memcpy(&data, pc_string_bytes(string) + i, 4);
    hash = mix(hash, data);
  }
  return hash ^ (uint32_t)length;
}

static uint32_t mix_header(uint32_t hash, intptr_t size, unsigned tag) { return mix(hash, (uint32_t)size << 10 | tag); }

typedef struct Walk {
  uint32_t hash;
  intptr_t meaningful; // how many more may be mixed in
  intptr_t length, capacity;
  PcItem *queue;
  PcHeld *held;
} Walk;

static inline void note(Walk *walk, uint32_t hash) {
  walk->hash = hash;
  walk->meaningful--;
}

static inline void visit_block(Walk *walk, PcValue block) {
  const PcLayout *layout = pc_layout_of(block);
  const PcField *fields = pc_fields_of(layout);
  switch ((PcForm)layout->form) {
  case PC_FORM_CONSTRUCTOR:
    walk->hash = mix_header(walk->hash, layout->field_count, layout->tag);
    for (uint32_t i = 0; i < layout->field_count && walk->length < walk->capacity; i++)
      walk->queue[walk->length++] = pc_item_at(block, fields, i, walk->held);
    break;
  case PC_FORM_ARRAY:
    walk->hash = mix_header(walk->hash, pc_length_of(block), 0);
    for (intptr_t i = 0; i < pc_length_of(block) && walk->length < walk->capacity; i++)
      walk->queue[walk->length++] = pc_item_at(block, NULL, i, walk->held);
    break;
  case PC_FORM_FLOAT_RECORD:
    for (uint32_t i = 0; i < layout->field_count && walk->meaningful > 0; i++)
      note(walk, mix_float(walk->hash, pc_item_float(pc_item_at(block, fields, i, NULL))));
    break;
  case PC_FORM_FLOAT_ARRAY:
    for (intptr_t i = 0; i < pc_length_of(block) && walk->meaningful > 0; i++)
      note(walk, mix_float(walk->hash, pc_array_floats(block)[i]));
    break;
  case PC_FORM_STRING: note(walk, mix_string(walk->hash, block)); break;
  case PC_FORM_FLOAT: note(walk, mix_float(walk->hash, pc_unbox_float(block))); break;
  case PC_FORM_INT32:
  case PC_FORM_NATIVEINT: note(walk, mix_integer(walk->hash, pc_unbox_raw(block))); break;
  case PC_FORM_INT64: note(walk, mix(walk->hash, (uint32_t)(pc_unbox_raw(block) ^ pc_unbox_raw(block) >> 32))); break;
  case PC_FORM_EXTENSION: note(walk, mix_integer(walk->hash, pc_int_of(pc_field(block, 1)))); break;
  case PC_FORM_CUSTOM:
    if (pc_custom_operations(block)->hash) note(walk, mix(walk->hash, pc_custom_operations(block)->hash(block)));
    break;
  // OCaml mixes in the address of the code, which no program can rely on.
  case PC_FORM_CLOSURE: note(walk, mix_header(walk->hash, 0, CLOSURE_TAG)); break;
  }
}

__attribute__((noinline)) static PcValue hash_any(intptr_t meaningful, intptr_t total, uint32_t seed, PcValue value) {
  PcItem queue[QUEUE_CAPACITY];
  queue[0] = (PcItem){value, false};
  PcHeld held = {0};
  Walk walk = {seed,  meaningful,
               1,     total < 0 || total > QUEUE_CAPACITY ? QUEUE_CAPACITY : total,
               queue, pc_process.has_spawned ? &held : NULL};
  for (intptr_t next = 0; next < walk.length && walk.meaningful > 0; next++) {
    PcItem item = queue[next];
    if (item.is_float || pc_is_small_float(item.word))
      note(&walk, mix_float(walk.hash, pc_item_float(item)));
    else if (pc_is_int(item.word))
      note(&walk, mix_integer(walk.hash, item.word));
    else
      visit_block(&walk, item.word);
  }
  if (held.count) pc_let_go(&held);
  return finish(walk.hash);
}

PcValue pc_hash(PcValue meaningful, PcValue total, PcValue seed, PcValue value) {
  uint32_t hash = (uint32_t)pc_int_of(seed);
  if (meaningful > PC_INT(0)) {
    if (pc_is_int(value)) return finish(mix_integer(hash, value));
    if (pc_is_block(value) && pc_block_of(value)->layout == PC_LAYOUT_STRING) return finish(mix_string(hash, value));
  }
  return hash_any(pc_int_of(meaningful), pc_int_of(total), hash, value);
}
