// A small program for the runtime's tests to run in: a table of layouts, and ways to build values and switch modes.

#ifndef PERCAML_TESTS_UNIT_RUNTIME_FIXTURE_H
#define PERCAML_TESTS_UNIT_RUNTIME_FIXTURE_H

#include "runtime/primitives/primitives.h"
#include "runtime/release.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

enum {
  LAYOUT_PACKED = PC_FIXED_LAYOUT_COUNT, // { flag : bool; weight : float; name : string; n : int }
  LAYOUT_SECOND,                         // the second block constructor of a variant, with two fields
  LAYOUT_POINT,                          // { x : float; y : float }
  LAYOUT_WIDE,                           // twenty values
  LAYOUT_REFERENCE,
  LAYOUT_COUNT,
  WIDE_WORDS = 20,
};

static const PcField fixture_fields[] = {{PC_STORAGE_VALUE, 8},   {PC_STORAGE_VALUE, 16}, {PC_STORAGE_VALUE, 24},
                                         {PC_STORAGE_VALUE, 32},  {PC_STORAGE_BYTE, 6},   {PC_STORAGE_FLOAT, 16},
                                         {PC_STORAGE_POINTER, 8}, {PC_STORAGE_INT, 24},   {PC_STORAGE_FLOAT, 8},
                                         {PC_STORAGE_FLOAT, 16}};

static const PcLayout fixture_layouts[LAYOUT_COUNT] = {
    [PC_LAYOUT_STRING] = {.form = PC_FORM_STRING},
    [PC_LAYOUT_ARRAY] = {.form = PC_FORM_ARRAY, .flags = PC_LAYOUT_HAS_MUTABLE},
    [PC_LAYOUT_FLOAT_ARRAY] = {.form = PC_FORM_FLOAT_ARRAY},
    [PC_LAYOUT_FLOAT] = {.form = PC_FORM_FLOAT, .words = 1},
    [PC_LAYOUT_INT32] = {.form = PC_FORM_INT32, .words = 1},
    [PC_LAYOUT_INT64] = {.form = PC_FORM_INT64, .words = 1},
    [PC_LAYOUT_NATIVEINT] = {.form = PC_FORM_NATIVEINT, .words = 1},
    [PC_LAYOUT_CUSTOM] = {.form = PC_FORM_CUSTOM},
    [PC_LAYOUT_EXTENSION] = {.form = PC_FORM_EXTENSION, .scan_end = 1, .words = 2},
    [PC_LAYOUT_PARTIAL] = {.form = PC_FORM_CLOSURE, .scan_begin = 1, .scan_end = 3, .words = 3},
    [PC_LAYOUT_TUPLE1] = {.scan_end = 1, .words = 1, .field_count = 1},
    [PC_LAYOUT_TUPLE2] = {.scan_end = 2, .words = 2, .field_count = 2},
    [PC_LAYOUT_TUPLE3] = {.scan_end = 3, .words = 3, .field_count = 3},
    [PC_LAYOUT_TUPLE4] = {.scan_end = 4, .words = 4, .field_count = 4},
    [LAYOUT_PACKED] = {.scan_end = 1, .words = 3, .field_count = 4, .first_field = 4},
    [LAYOUT_SECOND] = {.tag = 1, .scan_end = 2, .words = 2, .field_count = 2},
    [LAYOUT_POINT] = {.form = PC_FORM_FLOAT_RECORD, .words = 2, .field_count = 2, .first_field = 8},
    [LAYOUT_REFERENCE] = {.flags = PC_LAYOUT_HAS_MUTABLE, .scan_end = 1, .words = 1, .field_count = 1},
    [LAYOUT_WIDE] = {.scan_end = WIDE_WORDS, .words = WIDE_WORDS},
};

static inline void fixture_visit_no_globals(void *context, void (*visit)(PcValue)) { (void)context, (void)visit; }

static inline int fixture_run(PcOptions options, PcValue (*body)(void *)) {
  PcProgram program = {.options = options,
                       .layouts = fixture_layouts,
                       .layout_count = LAYOUT_COUNT,
                       .fields = fixture_fields,
                       .main = body,
                       .visit_globals = fixture_visit_no_globals};
  return pc_run(&program, 0, NULL);
}

// No block may be alive when `check_heap` changes.
static inline void fixture_switch_to(PcOptions options) {
  pc_process.program.options = options;
  pc_stats = (PcStats){0};
  pc_release_start();
}

#define TEST(name) static void name(__attribute__((unused)) void **state)

// --- Values

static inline PcValue make_two(unsigned layout, PcValue first, PcValue second) {
  PcValue block = pc_new_block(layout, 0, 2);
  pc_init_field(block, 0, first);
  pc_init_field(block, 1, second);
  return block;
}

static inline PcValue make_packed(bool flag, double weight, const char *name, int n) {
  PcValue block = pc_new_block(LAYOUT_PACKED, flag, 3);
  pc_init_field(block, 0, pc_copy_string(name));
  pc_init_field(block, 1, pc_bits_of_float(weight));
  pc_init_field(block, 2, PC_INT(n));
  return block;
}

static inline PcValue make_closure(PcValue first, PcValue second) {
  PcValue closure = pc_new_block(PC_LAYOUT_PARTIAL, 1, 3);
  pc_init_field(closure, 0, 8); // code, which looks like a pointer and must not be followed
  pc_init_field(closure, 1, first);
  pc_init_field(closure, 2, second);
  return closure;
}

// [0; 1; ...]
static inline PcValue make_list(intptr_t length) {
  PcValue list = PC_UNIT;
  while (length-- > 0) list = pc_new_pair(PC_INT(length), list);
  return list;
}

// Pairs nested through their first field, each with a block in the second.
static inline PcValue make_left_comb(intptr_t depth) {
  PcValue comb = PC_UNIT;
  while (depth-- > 0) comb = pc_new_pair(comb, pc_new_some(PC_UNIT));
  return comb;
}

static inline int32_t *count_of(PcValue block) { return &pc_block_of(block)->count; }

// --- Processes that end

// Runs the function in a child process, and checks its exit status and what it wrote to standard error.
static inline void assert_exits(void (*function)(void), int status, const char *message) {
  int ends[2];
  assert_int_equal(pipe(ends), 0);
  fflush(NULL);
  pid_t child = fork();
  if (child == 0) {
    dup2(ends[1], STDERR_FILENO);
    function();
    _exit(0);
  }
  close(ends[1]);
  char output[512] = {0};
  for (ssize_t got, length = 0; (got = read(ends[0], output + length, sizeof output - 1 - length)) > 0;) length += got;
  close(ends[0]);
  int outcome;
  waitpid(child, &outcome, 0);
  assert_string_equal(output, message);
  assert_true(WIFEXITED(outcome));
  assert_int_equal(WEXITSTATUS(outcome), status);
}

#endif
