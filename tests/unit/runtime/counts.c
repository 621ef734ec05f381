// Count operations and release: plain, atomic, sticky, and as --check-heap sees them.

#include "tests/unit/runtime/fixture.h"

static int checked(__attribute__((unused)) void **state) {
  fixture_switch_to((PcOptions){.stats = true, .check_heap = true, .threads = true});
  return 0;
}

static int plain(__attribute__((unused)) void **state) {
  fixture_switch_to((PcOptions){0});
  return 0;
}

static int nothing_leaked(__attribute__((unused)) void **state) { return pc_live_block_count() != 0; }

static int finalized;
static void note_finalized(__attribute__((unused)) PcValue block) { finalized++; }
static const PcCustomOperations witness = {.name = "witness", .finalize = note_finalized};

TEST(the_last_drop_frees) {
  PcValue list = make_list(3);
  pc_dup(list);
  assert_false(pc_block_is_unique(list));
  pc_drop(list);
  assert_true(pc_block_is_unique(list));
  assert_int_equal(pc_stats.frees, 0);
  pc_drop(list);
  assert_int_equal(pc_stats.longest_release, 3);
  assert_int_equal(pc_stats.peak_bytes, 72);
}

TEST(constants_are_never_written) {
  pc_dup(PC_EXCEPTION(Not_found));
  pc_drop(pc_new_some(PC_EXCEPTION(Not_found)));
  pc_share(PC_EXCEPTION(Not_found));
  assert_int_equal(pc_drop_reuse(PC_EXCEPTION(Not_found)), 0);
  assert_int_equal(pc_stats.dups, 0);
}

TEST(only_a_unique_block_gives_a_token) {
  PcValue list = pc_retain(make_list(3));
  assert_int_equal(pc_drop_reuse(list), 0);
  assert_int_equal(pc_drop_reuse(list), list);
  assert_int_equal(pc_live_block_count(), 1);
  pc_free_token(list);
}

TEST(release_reaches_through_every_form) {
  finalized = 0;
  PcValue kept = pc_new_custom(&witness, 8), wide = pc_new_block(LAYOUT_WIDE, 0, WIDE_WORDS);
  for (int i = 0; i < WIDE_WORDS; i++) pc_init_field(wide, i, pc_new_custom(&witness, 16 * i));
  PcValue closure = make_closure(pc_array_fresh(PC_INT(100), wide), pc_new_some(pc_retain(kept)));
  pc_drop(pc_new_tuple(4, (PcValue[]){pc_new_string(1000), closure, pc_box_float(1e300), make_packed(1, 2, "", 3)}));
  assert_int_equal(finalized, WIDE_WORDS);
  assert_int_equal(*count_of(kept), 1);
  pc_drop(kept);
}

// The tests run on a stack of one megabyte.
TEST(release_and_marking_take_constant_stack) {
  finalized = 0;
  PcValue left = pc_new_custom(&witness, 0), right = pc_new_custom(&witness, 0), arrays = pc_new_custom(&witness, 0);
  for (int i = 0; i < 300000; i++) {
    left = pc_new_pair(left, pc_new_some(PC_UNIT));
    right = pc_new_pair(pc_new_some(PC_UNIT), right);
    arrays = pc_array_fresh(PC_INT(1), arrays);
  }
  pc_share(left);
  pc_drop(pc_new_tuple(3, (PcValue[]){left, right, arrays}));
  assert_int_equal(finalized, 3);
}

TEST(an_overflowing_count_sticks) {
  PcValue child = pc_new_some(PC_UNIT), block = pc_new_some(child);
  *count_of(block) = INT32_MAX;
  for (int threads = 0; threads < 2; threads++) {
    fixture_switch_to((PcOptions){.threads = threads});
    pc_dup(block);
    pc_drop(block);
    pc_drop(pc_new_some(block));
    assert_int_equal(*count_of(block), INT32_MIN);
  }
  pc_share(block);
  assert_int_equal(*count_of(child), -1);
}

TEST(an_overflowing_shared_count_sticks) {
  fixture_switch_to((PcOptions){.threads = true});
  PcValue block = pc_new_some(PC_UNIT);
  pc_share(block);
  pc_increase_atomic(block, INT32_MAX);
  int32_t stuck = *count_of(block);
  assert_true(stuck < -(1 << 30));
  pc_dup(block);
  pc_drop(block);
  pc_drop(block);
  assert_int_equal(*count_of(block), stuck);
}

TEST(a_shared_block_is_atomic_and_never_reused) {
  PcValue list = pc_retain(make_list(2));
  pc_share(list);
  assert_int_equal(*count_of(list), -2);
  assert_int_equal(*count_of(pc_field(list, 1)), -1);
  pc_dup(list);
  pc_decref(list);
  pc_drop(list);
  assert_int_equal(pc_stats.atomic, 3);
  assert_false(pc_block_is_unique(list));
  assert_int_equal(pc_drop_reuse(list), 0);
}

TEST(a_store_into_a_shared_block_shares_the_value) {
  PcValue cell = pc_new_some(make_list(1)), list = make_list(2);
  pc_share(cell);
  pc_store(cell, PC_WORDS_OFFSET, list);
  assert_int_equal(*count_of(pc_field(list, 1)), -1);
  assert_int_equal(pc_take(cell, PC_WORDS_OFFSET), list);
  assert_int_equal(pc_field(cell, 0), list);
  pc_drop(list);
  pc_drop(cell);
}

TEST(atomic_counts_make_local_counts_atomic) {
  fixture_switch_to((PcOptions){.stats = true, .atomic_counts = true});
  PcValue list = pc_retain(make_list(2));
  pc_drop(list);
  pc_drop(list);
  assert_int_equal(pc_stats.atomic, 4);
}

static PcValue freed_block(void) {
  PcValue block = pc_new_some(PC_UNIT);
  pc_drop(block);
  return block;
}
static void dup_freed(void) { pc_dup(freed_block()); }
static void free_freed(void) { pc_free(freed_block(), 1); }
static void release_freed(void) { pc_drop(pc_new_some(freed_block())); }
static void decref_unique(void) { pc_decref(make_list(1)); }
static void free_referenced(void) { pc_free(pc_retain(make_list(1)), 2); }

#define FAILED "Fatal error: heap check failed: "
TEST(the_heap_check_reports_wrong_counting) {
  assert_exits(dup_freed, 2, FAILED "use after free: dup of a freed block\n");
  assert_exits(free_freed, 2, FAILED "double free: free of a freed block\n");
  assert_exits(release_freed, 2, FAILED "use after free: release of a freed block\n");
  assert_exits(decref_unique, 2, FAILED "wrong count: decref of a unique block\n");
  assert_exits(free_referenced, 2, FAILED "wrong count: free of a block that is not unique\n");
}

static void add_first_field(void *sum, PcValue block) { *(intptr_t *)sum += pc_int_of(pc_field(block, 0)); }

TEST(live_blocks_can_be_listed) {
  PcValue list = make_list(5);
  pc_drop(make_list(9));
  intptr_t sum = 0;
  pc_visit_live_blocks(add_first_field, &sum);
  assert_int_equal(sum, 10);
  pc_drop(list);
}

#define CHECKED(test) cmocka_unit_test_setup_teardown(test, checked, nothing_leaked)
#define PLAIN(test) cmocka_unit_test_setup(test, plain)

static PcValue run(__attribute__((unused)) void *context) {
  const struct CMUnitTest tests[] = {
      CHECKED(the_last_drop_frees),
      CHECKED(constants_are_never_written),
      CHECKED(only_a_unique_block_gives_a_token),
      CHECKED(release_reaches_through_every_form),
      PLAIN(release_reaches_through_every_form),
      CHECKED(release_and_marking_take_constant_stack),
      PLAIN(release_and_marking_take_constant_stack),
      PLAIN(an_overflowing_count_sticks),
      PLAIN(an_overflowing_shared_count_sticks),
      CHECKED(a_shared_block_is_atomic_and_never_reused),
      CHECKED(a_store_into_a_shared_block_shares_the_value),
      CHECKED(atomic_counts_make_local_counts_atomic),
      CHECKED(the_heap_check_reports_wrong_counting),
      CHECKED(live_blocks_can_be_listed),
  };
  int failures = cmocka_run_group_tests(tests, NULL, NULL);
  plain(NULL);
  return PC_INT(failures);
}

int main(void) {
  setenv("PERCAML_STACK_MB", "1", true);
  return fixture_run((PcOptions){0}, run);
}
