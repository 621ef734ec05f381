// Counts answer at once what a collector would have to trace for; sizes come from the system.

#include "runtime/library/memory.h"

#include "runtime/pages.h"
#include "runtime/runtime.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

PcValue pc_gc_is_last_holder(PcValue pair) {
  PcValue value = pc_field(pair, 0);
  return PC_BOOL(!pc_is_block(value) || pc_count_of(value) == 1 || pc_count_of(value) == -1);
}

PcValue pc_gc_return_memory(PcValue unit) {
  pc_heap_flush_all();
  pc_pages_collect();
  return unit;
}

PcValue pc_gc_resident_words(PcValue unit) {
  (void)unit;
  char line[128];
  FILE *file = fopen("/proc/self/statm", "re");
  const char *second_figure = file && fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
  if (file) fclose(file);
  return PC_INT(second_figure ? strtol(second_figure, NULL, 10) * (getpagesize() / sizeof(PcValue)) : 0);
}

PcValue pc_gc_peak_words(PcValue unit) {
  (void)unit;
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return PC_INT(usage.ru_maxrss * (1024 / sizeof(PcValue)));
}
