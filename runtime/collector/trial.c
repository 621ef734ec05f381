// A block on trial keeps what is left of its count, and whether it was shared, in a range of counts that nothing else
// uses. So no bit of the header is spent on marking.

#include "runtime/collector/trial.h"

#include "runtime/release.h"
#include "runtime/system.h"

#include <stdlib.h>

enum { MOST_REFERENCES = 1 << 26, TRIED_LOCAL = PC_COUNT_ON_TRIAL, TRIED_SHARED = TRIED_LOCAL + MOST_REFERENCES };

static int32_t *count_of(PcValue block) { return &pc_block_of(block)->count; }

static void push(PcValues *values, PcValue value) {
  if (values->count == values->capacity) values->items = pc_grow(values->items, NULL, &values->capacity, sizeof value);
  values->items[values->count++] = value;
}

bool pc_is_on_trial(PcValue value) {
  return value && pc_is_block(value) && (uint32_t)pc_count_of(value) - (uint32_t)TRIED_LOCAL < 2 * MOST_REFERENCES;
}

static int32_t references_left(PcValue block) { return (*count_of(block) - TRIED_LOCAL) % MOST_REFERENCES; }

// It holds of an acquitted block too, whose count only climbs back to what it was.
static bool can_try(const PcTrial *trial, PcValue value) {
  if (!value || !pc_is_block(value)) return false;
  int32_t count = pc_count_of(value);
  if (count == 0 || count >= MOST_REFERENCES || count <= (trial->tries_shared ? -MOST_REFERENCES : 0)) return false;
  return trial->tries_acyclic || pc_layout_of(value)->flags & PC_LAYOUT_ON_CYCLE;
}

void pc_trial_add(PcTrial *trial, PcValue value) {
  if (!can_try(trial, value)) return;
  int32_t count = *count_of(value);
  *count_of(value) = count > 0 ? TRIED_LOCAL + count : TRIED_SHARED - count;
  push(&trial->tried, value);
}

void pc_trial_subtract(PcTrial *trial, PcValue value) {
  pc_trial_add(trial, value);
  if (pc_is_on_trial(value)) --*count_of(value);
}

static void acquit(PcTrial *trial, PcValue block) {
  *count_of(block) = *count_of(block) < TRIED_SHARED ? references_left(block) : -references_left(block);
  push(&trial->pending, block);
}

static void restore_one(PcTrial *trial, PcValue value) {
  if (pc_is_on_trial(value)) {
    ++*count_of(value);
    acquit(trial, value);
  } else if (can_try(trial, value)) {
    *count_of(value) += *count_of(value) > 0 ? 1 : -1;
  }
}

static void restore_children(PcTrial *trial) {
  while (trial->pending.count > 0) {
    PcRange children = pc_counted_words(trial->pending.items[--trial->pending.count]);
    for (const PcValue *child = children.begin; child < children.end; child++) restore_one(trial, *child);
  }
}

void pc_trial_restore(PcTrial *trial, PcValue value) {
  restore_one(trial, value);
  restore_children(trial);
}

void pc_trial_judge(PcTrial *trial) {
  for (size_t i = 0; i < trial->tried.count; i++) {
    PcRange children = pc_counted_words(trial->tried.items[i]);
    for (const PcValue *child = children.begin; child < children.end; child++) pc_trial_subtract(trial, *child);
  }
  for (size_t i = 0; i < trial->tried.count; i++) {
    PcValue block = trial->tried.items[i];
    if (!pc_is_on_trial(block) || references_left(block) == 0) continue;
    acquit(trial, block);
    restore_children(trial);
  }
}

// The references of the garbage to tried blocks are subtracted already, so they are erased before anything is freed.
// An ordinary release then drops the others.
PcVerdict pc_trial_finish(PcTrial *trial) {
  PcVerdict verdict = {0};
  size_t garbage = 0;
  for (size_t i = 0; i < trial->tried.count; i++) {
    PcValue block = trial->tried.items[i];
    verdict.tried_bytes += pc_block_bytes(pc_block_words(block));
    if (!pc_is_on_trial(block)) continue;
    verdict.freed_bytes += pc_block_bytes(pc_block_words(block));
    trial->tried.items[garbage++] = block;
    PcRange children = pc_counted_words(block);
    for (PcValue *child = children.begin; child < children.end; child++)
      if (pc_is_on_trial(*child) || can_try(trial, *child)) *child = PC_UNIT;
  }
  for (size_t i = 0; i < garbage; i++) {
    *count_of(trial->tried.items[i]) = 1;
    pc_release(trial->tried.items[i]);
  }
  free(trial->tried.items);
  free(trial->pending.items);
  return verdict;
}
