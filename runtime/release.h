// The parts of release and of atomic counting that the runtime's own files share.

#ifndef PERCAML_RUNTIME_RELEASE_H
#define PERCAML_RUNTIME_RELEASE_H

#include "runtime/object.h"

#include <pthread.h>

// Reads the program's layouts and options. Before anything is released.
void pc_release_start(void);

// A domain that collects cycles walks its own pages, which may hold shared blocks that others are freeing. It holds
// this lock for writing, and they hold it for reading.
extern pthread_rwlock_t pc_walk_lock;
// Releases a dead shared block in that way and gives true, if the program has both a collector and domains.
bool pc_release_away_from_collector(PcValue block);

// Takes one from a count, and tells whether the caller is to release the block; the count is then 1.
PC_SLOW bool pc_decrement_atomic(PcValue block);
// Adds to a count that is not 0.
void pc_increase_atomic(PcValue block, int64_t references);

typedef struct PcRange {
  PcValue *begin, *end;
} PcRange;

static inline PcRange pc_counted_words(PcValue block) {
  const PcLayout *layout = pc_layout_of(block);
  if (layout->form == PC_FORM_ARRAY)
    return (PcRange){pc_array_elements(block), pc_array_elements(block) + pc_length_of(block)};
  PcValue *words = pc_place(block, PC_WORDS_OFFSET);
  return (PcRange){words + layout->scan_begin, words + layout->scan_end};
}

// A loop that vectorizes, to spare arrays of integers the counting loops.
static inline bool pc_are_integers(PcRange range) {
  if (range.begin < range.end && !pc_is_int(*range.begin)) return false;
  PcValue all = 1;
  for (const PcValue *word = range.begin; word < range.end; word++) all &= *word;
  return all;
}

#endif
