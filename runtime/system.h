// What the runtime asks of the operating system: the limits on memory, and address space on huge pages.

#ifndef PERCAML_RUNTIME_SYSTEM_H
#define PERCAML_RUNTIME_SYSTEM_H

#include <stddef.h>
#include <stdint.h>

#define PC_MEGABYTE ((int64_t)1 << 20)
#define PC_HUGE_PAGE (2 * PC_MEGABYTE)

// Memory and swap, in bytes.
int64_t pc_physical_memory(void);
// What `ulimit -v` or `ulimit -d` allows, in bytes, or 0 if there is no limit.
int64_t pc_address_limit(void);

// Address space that takes memory only where it is touched, or NULL. The alignment is a power of two.
char *pc_reserve(int64_t bytes, int64_t alignment);
void pc_advise_huge_pages(char *start, int64_t bytes);

// The number in an environment variable.
int64_t pc_setting(const char *name, int64_t otherwise);

// Doubles an array that starts out in `initial`, on the C stack, or else empty and NULL. The caller frees the result.
void *pc_grow(void *items, const void *initial, size_t *capacity, size_t item_bytes);

_Noreturn void pc_out_of_memory(void);

#endif
