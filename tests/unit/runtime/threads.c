// Domains that race on counts and on mutable places. The checked heap catches a block freed too early; the same file is
// also built with ThreadSanitizer, which catches an access that is not synchronized.

#include "runtime/threads/domain.h"
#include "runtime/threads/synchronize.h"
#include "tests/unit/runtime/fixture.h"

enum { DOMAINS = 3, ROUNDS = 20000 };

// A closure here holds a C function, as an integer, and the value to call it on.
typedef void Task(PcValue shared);

static PcValue apply(__attribute__((unused)) void *context, PcValue closure, PcValue unit) {
  ((Task *)pc_int_of(pc_field(closure, 1)))(pc_field(closure, 2));
  pc_drop(closure);
  return unit;
}

static PcValue spawn(Task *task, PcValue shared) {
  PcValue closure = make_closure(PC_INT(task), pc_retain(shared)), id = pc_domain_spawn(closure);
  pc_drop(closure);
  return id;
}

static void race(Task *task, PcValue shared) {
  PcValue ids[DOMAINS];
  for (int i = 0; i < DOMAINS; i++) ids[i] = spawn(task, shared);
  for (int i = 0; i < DOMAINS; i++) pc_domain_await(ids[i]);
}

static PcValue make_reference(PcValue contents) {
  PcValue reference = pc_new_block(LAYOUT_REFERENCE, 0, 1);
  pc_init_field(reference, 0, contents);
  return reference;
}

static void expect_list(PcValue list) {
  intptr_t length = 0;
  for (PcValue cell = list; cell != PC_UNIT; cell = pc_field(cell, 1))
    if (pc_field(cell, 0) != PC_INT(length++)) abort();
  pc_drop(list);
}

static void overwrite_reference(PcValue reference) {
  PcValue other = make_reference(make_list(3));
  for (int i = 0; i < ROUNDS; i++) {
    pc_store(reference, PC_WORDS_OFFSET, make_list(i % 5));
    expect_list(pc_load(reference, PC_WORDS_OFFSET));
    pc_poly_compare(reference, other);
    pc_hash(PC_INT(10), PC_INT(100), PC_INT(0), reference);
  }
  pc_drop(other);
}

TEST(racing_writers_of_a_reference_free_nothing_early) {
  PcValue reference = make_reference(PC_UNIT);
  race(overwrite_reference, reference);
  pc_drop(reference);
}

static void overwrite_array(PcValue array) {
  for (int i = 0; i < ROUNDS / 4; i++) {
    pc_array_set(array, PC_INT(i % 4), make_list(i % 5));
    pc_array_blit(array, PC_INT(i % 2), array, PC_INT(1), PC_INT(3));
    PcValue copy = pc_array_sub(array, PC_INT(0), PC_INT(4));
    pc_array_fill(array, PC_INT(2), PC_INT(2), pc_array_peek_word(copy, PC_INT(0)));
    expect_list(pc_array_get(copy, PC_INT(3)));
    pc_drop(copy);
  }
}

TEST(racing_writers_of_an_array_free_nothing_early) {
  PcValue array = pc_array_make(PC_INT(4), PC_UNIT);
  race(overwrite_array, array);
  pc_drop(array);
}

static void push_many(PcValue stack) {
  for (int pushed = 0; pushed < ROUNDS;) {
    PcValue seen = pc_atomic_get(stack), longer = pc_new_pair(PC_UNIT, pc_retain(seen));
    pushed += pc_int_of(pc_atomic_compare_and_set(stack, seen, longer));
    pc_drop(seen);
    pc_drop(longer);
  }
}

static void count_up(PcValue counter) {
  for (int i = 0; i < ROUNDS; i++) pc_atomic_fetch_and_add(counter, PC_INT(1));
}

TEST(atomics_lose_no_update) {
  PcValue stack = make_reference(PC_UNIT), counter = make_reference(PC_INT(0));
  race(push_many, stack);
  race(count_up, counter);
  int length = 0;
  for (PcValue cell = pc_field(stack, 0); cell != PC_UNIT; cell = pc_field(cell, 1)) length++;
  assert_int_equal(length, DOMAINS * ROUNDS);
  assert_int_equal(pc_atomic_get(counter), PC_INT(DOMAINS * ROUNDS));
  pc_drop(pc_new_pair(stack, counter));
}

// Takes the list apart as generated code would, so that whichever domain comes last frees each cell.
static void consume_list(PcValue list) {
  for (pc_dup(list); list != PC_UNIT;) {
    PcValue tail = pc_retain(pc_field(list, 1));
    if (pc_drop_reuse(list)) abort();
    list = tail;
  }
}

TEST(the_last_domain_frees_a_shared_structure) {
  for (int i = 0; i < 300; i++) {
    PcValue list = make_list(100), first = spawn(consume_list, list), second = spawn(consume_list, list);
    pc_drop(list);
    pc_domain_await(first);
    pc_domain_await(second);
  }
}

TEST(what_a_global_holds_for_good_becomes_immortal) {
  fixture_switch_to((PcOptions){.threads = true});
  PcValue contents = make_list(1), reference = make_reference(contents), global = pc_new_pair(PC_UNIT, reference);
  pc_publish(global);
  assert_int_equal(*count_of(global), 0);
  assert_true(*count_of(reference) < -(1 << 30));
  assert_int_equal(*count_of(contents), -1);
}

static int nothing_leaked(__attribute__((unused)) void **state) { return pc_live_block_count() != 0; }
#define CHECKED(test) cmocka_unit_test_teardown(test, nothing_leaked)

static PcValue run(__attribute__((unused)) void *context) {
  pc_process.program.apply = apply;
  const struct CMUnitTest tests[] = {
      CHECKED(racing_writers_of_a_reference_free_nothing_early),
      CHECKED(racing_writers_of_an_array_free_nothing_early),
      CHECKED(atomics_lose_no_update),
      CHECKED(the_last_domain_frees_a_shared_structure),
      CHECKED(what_a_global_holds_for_good_becomes_immortal),
  };
  return PC_INT(cmocka_run_group_tests(tests, NULL, NULL));
}

int main(void) {
  setenv("PERCAML_STACK_MB", "8", true);
  return fixture_run((PcOptions){.check_heap = true, .threads = true}, run);
}
