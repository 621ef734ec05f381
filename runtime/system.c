// The runtime's calls to Linux, other than those for threads.

#include "runtime/system.h"

#include "runtime/program.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

int64_t pc_physical_memory(void) {
  struct sysinfo info;
  if (sysinfo(&info) != 0) return 8192 * PC_MEGABYTE;
  return (int64_t)((info.totalram + info.totalswap) * info.mem_unit);
}

int64_t pc_address_limit(void) {
  struct rlimit space, data;
  if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0) return 0;
  rlim_t limit = space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur;
  return limit > INT64_MAX ? 0 : (int64_t)limit;
}

char *pc_reserve(int64_t bytes, int64_t alignment) {
  char *start =
      mmap(NULL, bytes + alignment, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED) return NULL;
  return start + (-(intptr_t)start & (alignment - 1));
}

void pc_advise_huge_pages(char *start, int64_t bytes) {
  if (bytes > 0 && pc_setting("PERCAML_HUGE_PAGES", 1)) madvise(start, bytes, MADV_HUGEPAGE);
}

int64_t pc_setting(const char *name, int64_t otherwise) {
  const char *text = getenv(name);
  if (!text) return otherwise;
  char *end;
  long number = strtol(text, &end, 10);
  return end == text || *end || number < 0 || number > INT32_MAX ? otherwise : number;
}

void *pc_grow(void *items, const void *initial, size_t *capacity, size_t item_bytes) {
  size_t bytes = *capacity * item_bytes;
  *capacity = bytes ? 2 * *capacity : 16;
  void *grown = realloc(items == initial ? NULL : items, *capacity * item_bytes);
  if (!grown) pc_out_of_memory();
  if (items == initial && bytes) memcpy(grown, initial, bytes);
  return grown;
}

void pc_out_of_memory(void) { pc_fatal("out of memory"); }
