// One walk serves both directions. It goes through a value depth first, and copies just the blocks that lead to a
// replacement. A block with several references is visited once and its result remembered, which keeps the sharing
// within a payload, and so also the order of its holes.

#include "runtime/library/cow.h"

#include "runtime/exception.h"
#include "runtime/fields.h"
#include "runtime/release.h"
#include "runtime/system.h"

#include <stdlib.h>

enum { UNCHANGED = 0, FIRST_CAPACITY = 16 };

static const PcEmptyArray hole = {.layout = PC_LAYOUT_ARRAY, .length = PC_INT(0)};

typedef struct Visit {
  PcValue block;
  PcValue result; // borrowed from the copy under construction
  bool is_open, is_on_cycle;
} Visit;

typedef struct Walk {
  PcValue marker;    // when splitting, else 0
  PcValue *pointers; // borrowed: those found, or those to put back
  PcValue *first_pointers;
  size_t count, capacity;
  Visit *visits; // open addressing, at most half full
  size_t visit_count, visit_capacity;
  bool has_failed;
} Walk;

static Visit *visit_slot(const Walk *walk, PcValue block) {
  size_t mask = walk->visit_capacity - 1, index = (uintptr_t)block * 0x9E3779B97F4A7C15 >> 32 & mask;
  while (walk->visits[index].block && walk->visits[index].block != block) index = (index + 1) & mask;
  return &walk->visits[index];
}

static void make_room_for_a_visit(Walk *walk) {
  if (2 * walk->visit_count < walk->visit_capacity) return;
  Visit *old = walk->visits;
  size_t old_capacity = walk->visit_capacity;
  walk->visit_capacity = old ? 2 * old_capacity : FIRST_CAPACITY;
  walk->visits = calloc(walk->visit_capacity, sizeof *walk->visits);
  if (!walk->visits) pc_out_of_memory();
  for (size_t i = 0; old && i < old_capacity; i++)
    if (old[i].block) *visit_slot(walk, old[i].block) = old[i];
  free(old);
}

static bool is_pointer(const Walk *walk, PcValue block) {
  const PcLayout *layout = pc_layout_of(block);
  if (!walk->marker || layout->form != PC_FORM_CONSTRUCTOR || layout->field_count == 0) return false;
  PcField first = pc_fields_of(layout)[0];
  return first.storage <= PC_STORAGE_POINTER && *pc_place(block, first.offset) == walk->marker;
}

static PcValue take_pointer(Walk *walk, PcValue pointer) {
  if (walk->count == walk->capacity)
    walk->pointers = pc_grow(walk->pointers, walk->first_pointers, &walk->capacity, sizeof *walk->pointers);
  walk->pointers[walk->count++] = pointer;
  return (PcValue)&hole;
}

static PcValue copy_block(PcValue block) {
  const PcBlock *header = pc_block_of(block);
  intptr_t words = pc_block_words(block);
  PcValue copy = header->layout == PC_LAYOUT_ARRAY ? pc_new_array(pc_length_of(block))
                                                   : pc_new_block(header->layout, header->spare, words);
  memcpy(pc_block_of(copy)->words, header->words, (size_t)words * sizeof(PcValue));
  PcRange children = pc_counted_words(copy);
  for (const PcValue *child = children.begin; child < children.end; child++) pc_dup(*child);
  return copy;
}

static PcValue substitute(Walk *walk, PcValue value);

static PcValue substitute_children(Walk *walk, PcValue block) {
  PcValue copy = UNCHANGED;
  PcRange children = pc_counted_words(block);
  for (const PcValue *child = children.begin; child < children.end; child++) {
    PcValue replacement = substitute(walk, *child);
    if (replacement == UNCHANGED) continue;
    if (copy == UNCHANGED) copy = copy_block(block);
    pc_store(copy, (const char *)child - (const char *)block, replacement);
  }
  return copy;
}

static PcValue substitute_once(Walk *walk, PcValue block) {
  make_room_for_a_visit(walk);
  Visit *visit = visit_slot(walk, block);
  if (visit->block) {
    visit->is_on_cycle |= visit->is_open;
    return visit->result == UNCHANGED ? UNCHANGED : pc_retain(visit->result);
  }
  *visit = (Visit){.block = block, .is_open = true};
  walk->visit_count++;
  PcValue result = substitute_children(walk, block);
  visit = visit_slot(walk, block); // the table may have moved
  visit->is_open = false;
  visit->result = result;
  walk->has_failed |= visit->is_on_cycle && result != UNCHANGED;
  return result;
}

// Gives an owned value, or UNCHANGED.
static PcValue substitute(Walk *walk, PcValue value) {
  if (value == (PcValue)&hole) return pc_retain(walk->pointers[walk->count++]);
  if (!pc_is_block(value) || pc_count_of(value) == 0) return UNCHANGED;
  // What a closure captures is the optimizer's choice, so the meaning of a copy must not depend on it.
  if (pc_layout_of(value)->form == PC_FORM_CLOSURE) return UNCHANGED;
  if (is_pointer(walk, value)) return take_pointer(walk, value);
  return pc_count_of(value) == 1 ? substitute_children(walk, value) : substitute_once(walk, value);
}

static PcValue run(Walk *walk, PcValue value) {
  PcValue result = substitute(walk, value);
  free(walk->visits);
  return result == UNCHANGED ? pc_retain(value) : result;
}

PcValue pc_cow_split(PcValue marker, PcValue payload) {
  PcValue found[FIRST_CAPACITY];
  Walk walk = {.marker = marker, .pointers = found, .first_pointers = found, .capacity = FIRST_CAPACITY};
  PcValue template = run(&walk, payload), pointers = pc_new_array((intptr_t)walk.count);
  for (size_t i = 0; i < walk.count; i++) pc_array_elements(pointers)[i] = pc_retain(walk.pointers[i]);
  if (walk.pointers != found) free(walk.pointers);
  PcValue result = pc_new_pair(template, pointers);
  if (!walk.has_failed) return result;
  pc_drop(result);
  return pc_raise_invalid_argument("Percaml.Cow: a cycle in the payload leads to a pointer");
}

PcValue pc_cow_join(PcValue template, PcValue pointers) {
  return run(&(Walk){.pointers = pc_array_elements(pointers)}, template);
}
