// LLVM takes most of a build's time, and one context serves only one thread. So the module is written out as bitcode,
// and each part reads a copy of it and keeps its own share of the definitions.
//
// Part 0 has the data and the functions marked `optnone`, and is not optimized at all. The other functions are dealt
// out by size. The parts depend only on the program, never on the number of processors, and so does the executable.

#include "codegen/split.h"

#include <llvm-c/BitReader.h>
#include <llvm-c/BitWriter.h>
#include <llvm-c/Core.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

// In instructions, before the fast paths are inlined. A part has a cost of its own, about that of this many.
enum { SMALLEST_SPLIT = 600, SMALLEST_UNOPTIMIZED_SPLIT = 8000, SMALLEST_WIDE_SPLIT = 60000, MOST_PARTS = 7 };
enum { THREAD_STACK_SIZE = 256 << 20 };

typedef struct Share {
  int position; // of the function in the module
  int size;     // 0 if it stays in part 0
  int part;
} Share;

typedef struct Split {
  LLVMModuleRef whole;
  LLVMMemoryBufferRef bitcode;
  const FastPaths *fast_paths;
  VECTOR(Share) shares;
  Buffers objects;
  atomic_int parts_left;
} Split;

// --- Dealing

static int function_size(LLVMValueRef function) {
  int size = 0;
  for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block))
    for (LLVMValueRef each = LLVMGetFirstInstruction(block); each; each = LLVMGetNextInstruction(each)) size++;
  return size;
}

// Gives their total size.
static int list_shares(Arena *arena, Split *split) {
  unsigned unoptimized = LLVMGetEnumAttributeKindForName("optnone", strlen("optnone"));
  int total = 0;
  for (LLVMValueRef function = LLVMGetFirstFunction(split->whole); function; function = LLVMGetNextFunction(function)) {
    bool stays = split->fast_paths && LLVMGetEnumAttributeAtIndex(function, LLVMAttributeFunctionIndex, unoptimized);
    VECTOR_PUSH(arena, &split->shares, (Share){split->shares.count, stays ? 0 : function_size(function), 0});
    total += VECTOR_LAST(split->shares).size;
  }
  return total;
}

static int larger_first(const void *left, const void *right) {
  const Share *first = left, *second = right;
  return first->size != second->size ? second->size - first->size : first->position - second->position;
}

// Each function in turn goes to the part that has least so far.
static void deal(Arena *arena, Split *split, int first_part) {
  size_t count = (size_t)split->shares.count;
  Share *sorted = arena_copy(arena, split->shares.items, count * sizeof(Share));
  qsort(sorted, count, sizeof(Share), larger_first);
  int loads[MOST_PARTS] = {0};
  for (const Share *share = sorted; share < sorted + count && share->size; share++) {
    int lightest = first_part;
    for (int part = first_part; part < split->objects.count; part++)
      if (loads[part] < loads[lightest]) lightest = part;
    loads[lightest] += share->size;
    split->shares.items[share->position].part = lightest;
  }
}

// --- Compiling

// Every part must be able to refer to every definition.
static void place(LLVMValueRef definition, bool is_here) {
  if (LLVMIsDeclaration(definition)) return;
  LLVMSetLinkage(definition, is_here ? LLVMExternalLinkage : LLVMAvailableExternallyLinkage);
  LLVMSetVisibility(definition, LLVMHiddenVisibility);
}

static void compile_part(Split *split, int part) {
  LLVMContextRef context = LLVMContextCreate();
  LLVMContextSetDiscardValueNames(context, true);
  LLVMModuleRef module;
  if (LLVMParseBitcodeInContext2(context, split->bitcode, &module)) machine_fail("cannot read a module back");
  LLVMValueRef function = LLVMGetFirstFunction(module);
  for (int i = 0; function; function = LLVMGetNextFunction(function))
    place(function, split->shares.items[i++].part == part);
  for (LLVMValueRef data = LLVMGetFirstGlobal(module); data; data = LLVMGetNextGlobal(data)) place(data, part == 0);
  split->objects.items[part] = machine_compile(module, part ? split->fast_paths : NULL, CODE_OBJECT);
  LLVMContextDispose(context);
}

// Part 0 comes last, since it is usually the quickest.
static void *compile_parts(void *state) {
  Split *split = state;
  for (int part; (part = --split->parts_left) >= 0;) compile_part(split, part);
  return NULL;
}

// Where a thread cannot be started, the others do its work.
static void compile_on_all_processors(Split *split) {
  cpu_set_t processors;
  int wanted = sched_getaffinity(0, sizeof processors, &processors) == 0 ? CPU_COUNT(&processors) : 1;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
  pthread_t threads[MOST_PARTS];
  int started = 0;
  for (int i = 1; i < wanted && i < split->objects.count; i++)
    started += pthread_create(&threads[started], &attributes, compile_parts, split) == 0;
  compile_parts(split);
  while (started) pthread_join(threads[--started], NULL);
  pthread_attr_destroy(&attributes);
}

Buffers split_compile(Arena *arena, LLVMModuleRef module, const FastPaths *fast_paths) {
  Split split = {.whole = module, .fast_paths = fast_paths};
  int total = list_shares(arena, &split), first_part = fast_paths != NULL;
  int count = total < (fast_paths ? SMALLEST_SPLIT : SMALLEST_UNOPTIMIZED_SPLIT) ? 1
              : total < SMALLEST_WIDE_SPLIT                                      ? 2
                                                                                 : MOST_PARTS - 1;
  count += first_part;
  split.objects = (Buffers){NEW_ARRAY(arena, LLVMMemoryBufferRef, count), count, count};
  if (count == 1) {
    split.objects.items[0] = machine_compile(module, fast_paths, CODE_OBJECT);
    return split.objects;
  }
  deal(arena, &split, first_part);
  split.bitcode = LLVMWriteBitcodeToMemoryBuffer(module);
  split.parts_left = count;
  compile_on_all_processors(&split);
  LLVMDisposeMemoryBuffer(split.bitcode);
  return split.objects;
}
