// A program that has no collector has no garbage either. Sizes come from the system.

#include "runtime/library/memory.h"

#include "runtime/pages.h"
#include "runtime/runtime.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

PcValue pc_gc_collect(PcValue unit) {
  void (*collect)(PcCollection) = __atomic_load_n(&pc_process.collect, __ATOMIC_RELAXED);
  if (collect) collect(PC_COLLECT_ALL);
  return unit;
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
