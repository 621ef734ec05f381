// Comparison, hashing and the operations on arrays. The hash values are those that ocamlopt 5.3 prints.

#include "tests/unit/runtime/fixture.h"

#include <math.h>

static int nothing_leaked(__attribute__((unused)) void **state) { return pc_live_block_count() != 0; }

static void assert_raised(PcValue result, const char *message) {
  assert_int_equal(result, PC_RAISED);
  PcValue exception = pc_take_pending();
  assert_int_equal(pc_is_extension(exception, PC_EXCEPTION(Invalid_argument)), PC_BOOL(true));
  assert_string_equal(pc_string_bytes(pc_field(exception, 1)), message);
  pc_drop(exception);
}

// --- Comparison. These consume their arguments.

static void assert_order(PcValue a, PcValue b, PcOrder total, PcOrder partial) {
  assert_int_equal(pc_poly_compare(a, b), PC_INT(total));
  assert_int_equal(pc_poly_compare(b, a), PC_INT(-total));
  assert_int_equal(pc_poly_eq(a, b), PC_BOOL(partial == PC_EQUAL));
  assert_int_equal(pc_poly_ne(a, b), PC_BOOL(partial != PC_EQUAL));
  assert_int_equal(pc_poly_lt(a, b), PC_BOOL(partial == PC_LESS));
  assert_int_equal(pc_poly_ge(a, b), PC_BOOL(partial == PC_EQUAL));
  assert_int_equal(pc_poly_gt(b, a), PC_BOOL(partial == PC_LESS));
  pc_drop(a);
  pc_drop(b);
}

static void assert_below(PcValue a, PcValue b) { assert_order(a, b, PC_LESS, PC_LESS); }
static void assert_equal(PcValue a, PcValue b) { assert_order(a, b, PC_EQUAL, PC_EQUAL); }

TEST(blocks_compare_by_tag_size_and_fields) {
  assert_below(PC_INT(1000), make_list(1));
  assert_below(make_list(2), make_list(3));
  assert_below(pc_new_pair(PC_INT(9), PC_INT(9)), make_two(LAYOUT_SECOND, PC_INT(0), PC_INT(0)));
  assert_below(pc_array_make(PC_INT(1), PC_INT(9)), pc_array_make(PC_INT(2), PC_INT(0)));
  assert_below(pc_new_array(0), pc_array_make(PC_INT(1), pc_box_float(0)));
  assert_below(pc_box_int64(INT64_MIN), pc_box_int64(INT64_MAX));
  assert_below(pc_new_pair(PC_EXCEPTION(Failure), pc_copy_string("")), PC_EXCEPTION(Not_found));
  assert_below(PC_EXCEPTION(Not_found), PC_EXCEPTION(End_of_file));
}

TEST(packed_fields_compare_in_declared_order) {
  assert_below(make_packed(false, 9, "z", 9), make_packed(true, 0, "a", 0));
  assert_below(make_packed(true, -2, "z", 9), make_packed(true, -1, "a", 0));
  assert_below(make_packed(true, 1, "a", 9), make_packed(true, 1, "b", 0));
  assert_equal(make_packed(true, 0.0, "a", 9), make_packed(true, -0.0, "a", 9));
}

TEST(strings_compare_by_unsigned_bytes_at_every_length) {
  char bytes[80];
  for (int length = 0; length < 79; length++) {
    memset(bytes, 'a', sizeof bytes);
    bytes[length] = 0;
    PcValue prefix = pc_copy_bytes(bytes, length), low = pc_copy_bytes(bytes, length + 1);
    bytes[length] = (char)200;
    PcValue high = pc_copy_bytes(bytes, length + 1), copy = pc_copy_bytes(bytes, length + 1);
    assert_int_equal(pc_string_eq(low, high), PC_BOOL(false));
    assert_int_equal(pc_string_eq(copy, high), PC_BOOL(true));
    assert_below(prefix, pc_retain(low));
    assert_below(low, pc_retain(high));
    assert_equal(high, copy);
  }
}

TEST(nan_is_ordered_by_compare_alone) {
  assert_order(pc_box_float(NAN), pc_box_float(-INFINITY), PC_LESS, PC_UNORDERED);
  PcValue holder = pc_new_some(pc_box_float(NAN));
  assert_order(holder, pc_retain(holder), PC_EQUAL, PC_UNORDERED);
  assert_below(pc_box_float(1e-100), pc_box_float(1));
  assert_below(pc_box_float(1), pc_box_float(1e100));
}

TEST(closures_raise_unless_an_earlier_field_decides) {
  PcValue closure = make_closure(PC_UNIT, PC_UNIT);
  assert_int_equal(pc_poly_compare(closure, closure), PC_INT(0));
  assert_raised(pc_poly_eq(closure, closure), "compare: functional value");
  assert_below(pc_new_pair(PC_INT(0), closure), pc_new_pair(PC_INT(1), make_closure(PC_UNIT, PC_UNIT)));
}

// The tests run on a stack of one megabyte.
TEST(comparison_takes_constant_stack) {
  assert_equal(make_left_comb(100000), make_left_comb(100000));
  assert_below(make_list(100000), make_list(100001));
}

// --- Hashing

static void assert_seeded_hash(int meaningful, int total, int seed, PcValue value, int hash) {
  assert_int_equal(pc_int_of(pc_hash(PC_INT(meaningful), PC_INT(total), PC_INT(seed), value)), hash);
  pc_drop(value);
}

static void assert_hash(PcValue value, int hash) { assert_seeded_hash(10, 100, 0, value, hash); }

TEST(numbers_and_strings_hash_as_in_ocaml) {
  assert_hash(PC_INT(0), 129913994);
  assert_hash(PC_INT(-1), 911466517);
  assert_hash(PC_INT(INT64_MAX / 2), 952257787);
  assert_hash(PC_INT(INT64_MIN / 2), 69827754);
  assert_hash(pc_box_float(1.5), 819188451);
  assert_hash(pc_box_float(-0.0), 256347020);
  assert_hash(pc_box_float(NAN), 841516429);
  assert_hash(pc_box_float(1e300), 147390276);
  assert_hash(pc_box_int32(-5), 80737749);
  assert_hash(pc_box_nativeint(-5), 80737749);
  assert_hash(pc_box_int64(-5), 607293368);
  assert_hash(pc_box_int64(0x123456789abc), 744762633);
  assert_hash(pc_copy_string(""), 0);
  assert_hash(pc_copy_string("hello"), 840920576);
  assert_hash(pc_copy_string("abcdefgh"), 165530820);
  PcValue long_string = pc_new_string(20000000);
  memset(pc_string_bytes(long_string), 'x', 20000000);
  assert_hash(long_string, 416918664);
}

TEST(structures_hash_as_in_ocaml) {
  PcValue integers = pc_new_array(300), floats = pc_new_float_array(20);
  for (int i = 0; i < 300; i++) pc_array_elements(integers)[i] = PC_INT(i);
  for (int i = 0; i < 20; i++) pc_array_floats(floats)[i] = i;
  assert_hash(integers, 302624343);
  assert_hash(floats, 448174099);
  assert_hash(pc_new_array(0), 1058613066);
  assert_hash(make_list(100), 182325193);
  assert_hash(make_packed(true, 2.5, "a", 7), 360320142);
  assert_hash(make_two(LAYOUT_SECOND, pc_new_pair(PC_INT(1), PC_INT(2)), PC_INT(0)), 266493945);
  assert_hash(make_two(LAYOUT_POINT, pc_bits_of_float(1), pc_bits_of_float(2)), 332890686);
  assert_hash(PC_EXCEPTION(Not_found), 77309637);
  assert_hash(pc_new_pair(PC_EXCEPTION(Failure), pc_copy_string("x")), 416257708);
  assert_seeded_hash(3, 100, 42, make_list(100), 392114440);
  assert_seeded_hash(100, 5, -7, make_list(100), 122447964);
  assert_seeded_hash(0, 0, 1, PC_INT(5), 290334903);
}

// --- Arrays

enum { LENGTH = 5 };

static void check_blit(int from, int to, int count, bool is_shared) {
  PcValue array = pc_new_array(LENGTH);
  for (int i = 0; i < LENGTH; i++) pc_array_elements(array)[i] = pc_new_some(PC_INT(i));
  if (is_shared) pc_share(array);
  pc_array_blit(array, PC_INT(from), array, PC_INT(to), PC_INT(count));
  for (int i = 0; i < LENGTH; i++)
    assert_int_equal(pc_field(pc_array_elements(array)[i], 0), PC_INT(to <= i && i < to + count ? i - to + from : i));
  pc_drop(array);
}

TEST(every_overlapping_blit_keeps_the_counts) {
  for (int from = 0; from < LENGTH; from++)
    for (int to = 0; to < LENGTH; to++)
      for (int count = 0; from + count <= LENGTH && to + count <= LENGTH; count++) {
        check_blit(from, to, count, false);
        check_blit(from, to, count, true);
      }
}

TEST(arrays_of_floats_stay_flat) {
  PcValue floats = pc_array_fresh(PC_INT(3), pc_box_float(1e300));
  PcValue both = pc_array_append(pc_new_array(0), floats), part = pc_array_sub(both, PC_INT(1), PC_INT(2));
  pc_array_fill(part, PC_INT(0), PC_INT(1), pc_box_float(2));
  assert_true(pc_array_floats(part)[0] == 2 && pc_array_floats(part)[1] == 1e300);
  pc_drop(pc_new_tuple(3, (PcValue[]){floats, both, part}));
}

TEST(an_update_copies_unless_the_array_is_unique) {
  PcValue original = pc_array_fresh(PC_INT(2), make_list(1));
  PcValue copy = pc_array_update(pc_retain(original), PC_INT(0), PC_UNIT);
  assert_int_not_equal(pc_array_elements(original)[0], PC_UNIT);
  assert_int_equal(pc_array_update(copy, PC_INT(1), PC_UNIT), copy);
  pc_array_fill(original, PC_INT(0), PC_INT(2), pc_array_elements(original)[0]);
  pc_drop(pc_new_pair(original, copy));
}

TEST(bad_lengths_and_indices_raise) {
  assert_raised(pc_array_make(PC_INT(-1), PC_UNIT), "Array.make");
  assert_raised(pc_array_create_float(PC_INT(PC_MAX_ARRAY_LENGTH + 1)), "Float.Array.create");
  assert_raised(pc_check_index(PC_INT(-1), PC_INT(3)), "index out of bounds");
  assert_raised(pc_check_index(PC_INT(3), PC_INT(3)), "index out of bounds");
  assert_int_equal(pc_array_make(PC_INT(PC_MAX_ARRAY_LENGTH), PC_UNIT), PC_RAISED);
  assert_int_equal(pc_take_pending(), pc_predefined_exception("Out_of_memory"));
}

#define CHECKED(test) cmocka_unit_test_teardown(test, nothing_leaked)

static PcValue run(__attribute__((unused)) void *context) {
  const struct CMUnitTest tests[] = {
      CHECKED(blocks_compare_by_tag_size_and_fields),
      CHECKED(packed_fields_compare_in_declared_order),
      CHECKED(strings_compare_by_unsigned_bytes_at_every_length),
      CHECKED(nan_is_ordered_by_compare_alone),
      CHECKED(closures_raise_unless_an_earlier_field_decides),
      CHECKED(comparison_takes_constant_stack),
      CHECKED(numbers_and_strings_hash_as_in_ocaml),
      CHECKED(structures_hash_as_in_ocaml),
      CHECKED(every_overlapping_blit_keeps_the_counts),
      CHECKED(arrays_of_floats_stay_flat),
      CHECKED(an_update_copies_unless_the_array_is_unique),
      CHECKED(bad_lengths_and_indices_raise),
  };
  return PC_INT(cmocka_run_group_tests(tests, NULL, NULL));
}

int main(void) {
  setenv("PERCAML_STACK_MB", "1", true);
  return fixture_run((PcOptions){.check_heap = true, .threads = true}, run);
}
