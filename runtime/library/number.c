// Literals follow OCaml's lexical rules: a sign, a base's prefix, and digits with underscores between them.

#include "runtime/library/number.h"

#include "runtime/runtime.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

static unsigned digit_value(char digit) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  char lower = (char)(digit | 0x20);
  return lower >= 'a' && lower <= 'f' ? (unsigned)(lower - 'a' + 10) : UINT_MAX;
}

static unsigned base_of_prefix(const char *text) {
  if (text[0] != '0') return 0;
  switch (text[1] | 0x20) {
  case 'x': return 16;
  case 'o': return 8;
  case 'b': return 2;
  case 'u': return 10;
  default: return 0;
  }
}

// A literal with a prefix may use every one of the `bits`, and then wraps around.
static bool parse_integer(PcValue text, int bits, int64_t *result) {
  const char *next = pc_string_bytes(text), *end = next + pc_length_of(text);
  bool is_negative = *next == '-';
  if (is_negative || *next == '+') next++;
  unsigned base = base_of_prefix(next);
  uint64_t largest = UINT64_MAX >> (64 - bits), value = 0;
  if (base) {
    next += 2;
  } else {
    base = 10;
    largest = largest / 2 + is_negative;
  }
  if (digit_value(*next) >= base) return false;
  for (; next < end; next++) {
    if (*next == '_') continue;
    unsigned digit = digit_value(*next);
    if (digit >= base || __builtin_mul_overflow(value, base, &value) || __builtin_add_overflow(value, digit, &value))
      return false;
  }
  *result = (int64_t)(is_negative ? -value : value);
  return value <= largest;
}

PcValue pc_int_of_string(PcValue text) {
  int64_t value;
  return parse_integer(text, 63, &value) ? PC_INT(value) : pc_raise_failure("int_of_string");
}

PcValue pc_int32_of_string(PcValue text) {
  int64_t value;
  return parse_integer(text, 32, &value) ? pc_box_int32(value) : pc_raise_failure("Int32.of_string");
}

PcValue pc_int64_of_string(PcValue text) {
  int64_t value;
  return parse_integer(text, 64, &value) ? pc_box_int64(value) : pc_raise_failure("Int64.of_string");
}

PcValue pc_nativeint_of_string(PcValue text) {
  int64_t value;
  return parse_integer(text, 64, &value) ? pc_box_nativeint(value) : pc_raise_failure("Nativeint.of_string");
}

PcValue pc_float_of_string(PcValue text) {
  const char *bytes = pc_string_bytes(text);
  char *digits = malloc(pc_length_of(text) + 1), *end = digits, *parsed;
  if (!digits) pc_fatal("out of memory");
  for (intptr_t i = 0; i < pc_length_of(text); i++)
    if (bytes[i] != '_') *end++ = bytes[i];
  *end = '\0';
  double value = strtod(digits, &parsed);
  bool is_whole = parsed == end && end != digits;
  free(digits);
  return is_whole ? pc_box_float(value) : pc_raise_failure("float_of_string");
}

PcValue pc_float_frexp(PcValue value) {
  int exponent;
  double fraction = frexp(pc_unbox_float(value), &exponent);
  return pc_new_pair(pc_box_float(fraction), PC_INT(exponent));
}

PcValue pc_float_modf(PcValue value) {
  double whole, fraction = modf(pc_unbox_float(value), &whole);
  return pc_new_pair(pc_box_float(fraction), pc_box_float(whole));
}

double pc_float_ldexp(double value, intptr_t exponent) { return ldexp(value, (int)exponent); }

typedef union Single {
  float real;
  int32_t bits;
} Single;

int64_t pc_single_bits(double value) { return (Single){.real = (float)value}.bits; }
double pc_single_of_bits(int32_t bits) { return (Single){.bits = bits}.real; }
