// The heap and the stack as the system sees them. Each test is a whole program, run in a child process; it reports a
// failure by its exit status.

#include "runtime/pages.h"
#include "runtime/system.h"
#include "tests/unit/runtime/fixture.h"

#include <sys/resource.h>

static PcValue (*body)(void *);
static PcOptions options;
static int64_t address_limit;

static void run_body(void) {
  if (address_limit) setrlimit(RLIMIT_AS, &(struct rlimit){address_limit, address_limit});
  _exit(fixture_run(options, body));
}

static void assert_program(PcValue (*program)(void *), int status, const char *message) {
  body = program;
  assert_exits(run_body, status, message);
}

static int reset(__attribute__((unused)) void **state) {
  options = (PcOptions){0};
  address_limit = 0;
  unsetenv("PERCAML_DIRECT_HEAP");
  unsetenv("PERCAML_STACK_MB");
  return 0;
}

#define PROGRAM(name) static PcValue name(__attribute__((unused)) void *context)
#define REQUIRE(condition)                                                                                             \
  if (!(condition)) pc_fatal(#condition)

static int64_t resident_megabytes(void) {
  FILE *file = fopen("/proc/self/statm", "r");
  long size, resident;
  REQUIRE(file && fscanf(file, "%ld %ld", &size, &resident) == 2);
  fclose(file);
  return resident * 4096 / PC_MEGABYTE;
}

// Allocates and frees strings of all small sizes in a scrambled order, and checks that none overwrites another.
PROGRAM(churn) {
  enum { SLOTS = 50000 };
  PcValue slots = pc_array_fresh(PC_INT(SLOTS), pc_new_string(0));
  uint64_t random = 1;
  for (int i = 0; i < 1000000; i++) {
    random = random * 6364136223846793005 + 1;
    PcValue slot = PC_INT((random >> 40) % SLOTS), old = pc_array_peek_word(slots, slot);
    for (intptr_t j = 0; j < pc_length_of(old); j += 7) REQUIRE(pc_string_bytes(old)[j] == (char)slot);
    PcValue string = pc_new_string((intptr_t)((random >> 20) % (i / 100000 % 2 ? 160 : 24)));
    memset(pc_string_bytes(string), (char)slot, pc_length_of(string));
    pc_array_set_word(slots, slot, string);
    if (i % 100000 == 0) pc_drop(make_list(200000));
  }
  return PC_INT(pc_pages_are_direct());
}

TEST(cells_survive_churn_with_and_without_the_mirror) {
  assert_program(churn, true, "");
  setenv("PERCAML_DIRECT_HEAP", "0", true);
  assert_program(churn, false, "");
}

PROGRAM(measure_cells) {
  for (intptr_t words = 1; words < 8; words++) {
    PcValue first = pc_allocate(words);
    REQUIRE(pc_allocate(words) - first == 8 * (words + 1));
  }
  return PC_INT(0);
}

TEST(cells_have_exact_sizes) { assert_program(measure_cells, 0, ""); }

PROGRAM(stay_small) {
  int64_t before = resident_megabytes();
  for (int i = 0; i < 10000; i++) pc_drop(make_list(100));
  REQUIRE(resident_megabytes() - before < 2);
  return PC_INT(0);
}

TEST(a_small_program_stays_small) { assert_program(stay_small, 0, ""); }

PROGRAM(shrink) {
  PcValue list = make_list(400 * PC_MEGABYTE / 24);
  REQUIRE(resident_megabytes() > 390 && resident_megabytes() < 420);
  pc_drop(list);
  REQUIRE(resident_megabytes() < 80);
  return PC_INT(0);
}

TEST(freed_memory_goes_back_to_the_system) { assert_program(shrink, 0, ""); }

PROGRAM(change_size) {
  pc_drop(make_list(96 * PC_MEGABYTE / 24));
  for (int64_t i = 0; i < 96 * PC_MEGABYTE / 16; i++) pc_new_some(PC_UNIT);
  REQUIRE(resident_megabytes() < 96 + 32 + 8); // mimalloc may first fill up the list's last segment
  return PC_INT(0);
}

TEST(freed_cells_serve_other_sizes) { assert_program(change_size, 0, ""); }

PROGRAM(exhaust) {
  for (;;) make_list(1000);
}

TEST(a_limit_on_address_space_is_respected_and_reported) {
  address_limit = 300 * PC_MEGABYTE;
  assert_program(churn, true, "");
  assert_program(exhaust, 2, "Fatal error: out of memory\n");
}

static intptr_t descend(intptr_t depth) {
  volatile intptr_t frame[4] = {1};
  return depth == 0 ? 0 : descend(depth - 1) + frame[0];
}

PROGRAM(recurse) { return PC_INT(descend(10000000) != 10000000); }

TEST(the_stack_is_deep_and_its_overflow_is_reported) {
  assert_program(recurse, 0, "");
  setenv("PERCAML_STACK_MB", "8", true);
  assert_program(recurse, 2, "Fatal error: stack overflow\n");
}

PROGRAM(leak_one) {
  pc_drop(pc_retain(pc_new_some(PC_UNIT)));
  PcValue token = pc_drop_reuse(make_list(4));
  pc_count_reuse(token);
  pc_free(token, 2);
  pc_exit(3);
}

TEST(statistics_are_printed_at_exit) {
  options.stats = true;
  assert_program(leak_one, 3,
                 "percaml: allocations=5 reuses=1 frees=4 dups=1 drops=2 atomic=0 peak_bytes=112 longest_release=3 "
                 "leaked=1\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup(cells_survive_churn_with_and_without_the_mirror, reset),
      cmocka_unit_test_setup(cells_have_exact_sizes, reset),
      cmocka_unit_test_setup(a_small_program_stays_small, reset),
      cmocka_unit_test_setup(freed_memory_goes_back_to_the_system, reset),
      cmocka_unit_test_setup(freed_cells_serve_other_sizes, reset),
      cmocka_unit_test_setup(a_limit_on_address_space_is_respected_and_reported, reset),
      cmocka_unit_test_setup(the_stack_is_deep_and_its_overflow_is_reported, reset),
      cmocka_unit_test_setup(statistics_are_printed_at_exit, reset),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
