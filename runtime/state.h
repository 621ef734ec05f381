// The runtime's variables, and the attributes of its fast and slow paths.
//
// A fast path is defined once, in a header, as PC_FAST. C code that includes the header inlines it. runtime/inline.c
// defines PC_FAST as nothing, and is compiled twice: into the library, for unoptimized code to call, and into
// bitcode, for the code generator to inline.

#ifndef PERCAML_RUNTIME_STATE_H
#define PERCAML_RUNTIME_STATE_H

#include "runtime/program.h"

#include <stddef.h>

#ifndef PC_FAST
#define PC_FAST static inline
#endif
// A slow path saves its caller's registers, so that the fast path around its call spills nothing.
#define PC_SLOW __attribute__((cold, noinline, preserve_most))
#define PC_ALWAYS_INLINE static inline __attribute__((always_inline))
#define PC_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define PC_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

typedef struct PcProcess {
  PcProgram program;
  int argc;
  char **argv;
  bool has_spawned;           // set by the first spawn, while there is still one thread
  void (*flush_output)(void); // optional; called on a fatal error, perhaps in a signal handler, so it may only `write`
} PcProcess;
extern PcProcess pc_process;

#ifdef PC_BITCODE
extern const PcOptions pc_options;
#define PC_OPTIONS pc_options
#else
#define PC_OPTIONS pc_process.program.options
#endif

// Blocks of up to this many words after the header are cells: each size has a free list.
enum { PC_CELL_WORDS = 15 };

// A free cell. Its link lies over the header, so it must be allowed to alias a count.
typedef struct __attribute__((may_alias)) PcCell {
  struct PcCell *next;
} PcCell;

typedef struct PcThread {
  int64_t frees_left; // until the free lists are next emptied into mimalloc
  PcCell *cells[PC_CELL_WORDS + 1];
  PcValue pending; // the exception being raised
} PcThread;
extern _Thread_local PcThread pc_thread;

// Whether memory operations take the out-of-line paths of runtime/observe.h.
static inline bool pc_is_observed(void) { return PC_UNLIKELY(PC_OPTIONS.stats | PC_OPTIONS.check_heap); }

static inline const PcLayout *pc_layout_of(PcValue block) {
  return &pc_process.program.layouts[pc_block_of(block)->layout];
}

#endif
