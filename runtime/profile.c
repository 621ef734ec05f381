// Any domain may add to a count, so the additions are atomic. The report is made from a copy, for the same reason.

#include "runtime/profile.h"

#include "runtime/object.h"
#include "runtime/system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Line {
  const char *name; // a constant of the program
  long long tries, shared;
} Line;

static Line *lines;
static size_t count;

static int worst_first(const void *left_line, const void *right_line) {
  const Line *left = left_line, *right = right_line;
  if (left->shared != right->shared) return left->shared > right->shared ? -1 : 1;
  if (left->tries != right->tries) return left->tries > right->tries ? -1 : 1;
  return strcmp(left->name, right->name);
}

static void report(void) {
  Line *sorted = lines + count;
  size_t used = 0;
  for (size_t i = 0; i < count; i++)
    if (lines[i].tries) sorted[used++] = lines[i];
  qsort(sorted, used, sizeof *sorted, worst_first);
  fprintf(stderr, "percaml: reuses that found their value shared, worst first\n%12s %12s  line\n", "shared", "of");
  for (size_t i = 0; i < used; i++)
    fprintf(stderr, "%12lld %12lld  %s\n", sorted[i].shared, sorted[i].tries, sorted[i].name);
}

PcValue pc_profile_start(PcValue line_count) {
  count = (size_t)pc_int_of(line_count);
  lines = calloc(2 * count + 1, sizeof *lines);
  if (!lines || atexit(report) != 0) pc_out_of_memory();
  return PC_UNIT;
}

PcValue pc_profile_note(PcValue number, PcValue name, PcValue was_unique) {
  if (pc_int_of(was_unique) > 1) return PC_UNIT;
  Line *line = &lines[pc_int_of(number)];
  __atomic_store_n(&line->name, pc_string_bytes(name), __ATOMIC_RELAXED);
  __atomic_fetch_add(&line->tries, 1, __ATOMIC_RELEASE);
  __atomic_fetch_add(&line->shared, !pc_int_of(was_unique), __ATOMIC_RELAXED);
  return PC_UNIT;
}
