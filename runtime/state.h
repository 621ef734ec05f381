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
  void (*collect)(PcCollection collection); // the program's, or else set by the first weak array or finaliser
  bool (*on_last_drop)(PcValue block);      // of a block that has a finaliser; tells whether to free it
} PcProcess;
extern PcProcess pc_process;

#ifdef PC_BITCODE
extern const PcOptions pc_options;
#define PC_OPTIONS pc_options
#else
#define PC_OPTIONS pc_process.program.options
#endif

// Blocks of up to this many words after the header are cells: each size has a stack of free ones.
enum { PC_CELL_WORDS = 15 };

// The address of a free cell. To alias analysis its type is not that of a field or of a pointer.
typedef long long PcSlot;

typedef struct PcThread {
  PcValue pending; // the exception being raised
  PcValue locals;  // the array behind Domain.DLS, or 0
  PcSlot *tops[PC_CELL_WORDS + 1];
  int64_t overflows; // of those stacks, so far
  int64_t callbacks; // calls from C to OCaml that are under way
} PcThread;

// A program without domains keeps its state in a plain variable: processors forward a store to the next load of it
// much faster than they do through a segment register.
extern PcThread pc_only_thread;
extern _Thread_local PcThread pc_own_thread;
static inline PcThread *pc_thread(void) { return PC_OPTIONS.threads ? &pc_own_thread : &pc_only_thread; }

// Whether memory operations take the out-of-line paths of runtime/observe.h.
static inline bool pc_is_observed(void) { return PC_UNLIKELY(PC_OPTIONS.stats | PC_OPTIONS.check_heap); }

static inline const PcLayout *pc_layout_of(PcValue block) {
  return &pc_process.program.layouts[pc_block_of(block)->layout];
}

#endif
