// Each conversion produces a prefix (a sign, or a base's mark) and a body, and `pad` lays them out in one allocation.
// Integers are converted here; the digits of floats come from the C library.

#include "runtime/library/format.h"

#include "runtime/library/text.h"
#include "runtime/runtime.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { FLAG_LEFT = 1, FLAG_ZERO = 2, FLAG_PLUS = 4, FLAG_SPACE = 8, FLAG_HASH = 16 };

typedef struct Spec {
  char letter;
  int flags;
  intptr_t width, precision;
} Spec;

static Spec spec_of(PcValue letter, PcValue flags, PcValue width, PcValue precision) {
  return (Spec){(char)pc_int_of(letter), (int)pc_int_of(flags) | (pc_int_of(width) < 0 ? FLAG_LEFT : 0),
                labs(pc_int_of(width)), pc_int_of(precision)};
}

static char *repeat(char *end, char byte, intptr_t count) {
  return count > 0 ? (char *)memset(end, byte, count) + count : end;
}

// `zeros` go between the prefix and the body.
static PcValue pad(Spec spec, const char *prefix, intptr_t zeros, const char *body, intptr_t length) {
  intptr_t prefix_length = (intptr_t)strlen(prefix), used = prefix_length + zeros + length;
  intptr_t spaces = spec.width > used ? spec.width - used : 0;
  PcValue result = pc_new_string(used + spaces);
  if ((spec.flags & (FLAG_LEFT | FLAG_ZERO)) == FLAG_ZERO) {
    zeros += spaces;
    spaces = 0;
  }
  bool is_left = spec.flags & FLAG_LEFT;
  char *end = repeat(pc_string_bytes(result), ' ', is_left ? 0 : spaces);
  end = repeat(mempcpy(end, prefix, prefix_length), '0', zeros);
  repeat(mempcpy(end, body, length), ' ', is_left ? spaces : 0);
  return result;
}

static const char *sign_of(Spec spec, bool is_negative) {
  return is_negative ? "-" : spec.flags & FLAG_PLUS ? "+" : spec.flags & FLAG_SPACE ? " " : "";
}

// --- Integers. Digits are written backwards from `end`, and the functions give where they start.

enum { INTEGER_ROOM = 32 };

static uint64_t magnitude(int64_t value) { return value < 0 ? -(uint64_t)value : (uint64_t)value; }

static char *decimal_digits(char *end, uint64_t value) {
  do *--end = (char)('0' + value % 10);
  while (value /= 10);
  return end;
}

static char *grouped_digits(char *end, uint64_t value) {
  for (; value >= 1000; value /= 1000) {
    end = decimal_digits(end, 1000 + value % 1000);
    *end = '_';
  }
  return decimal_digits(end, value);
}

static char *binary_digits(char *end, uint64_t value, int bits, const char *alphabet) {
  do *--end = alphabet[value & ((1U << bits) - 1)];
  while (value >>= bits);
  return end;
}

// The unsigned conversions show the low `bits` of the value.
static PcValue format_integer(Spec spec, int64_t value, int bits) {
  char room[INTEGER_ROOM], *end = room + sizeof room, *start;
  uint64_t low_bits = (uint64_t)value << (64 - bits) >> (64 - bits);
  bool is_marked = spec.flags & FLAG_HASH;
  const char *prefix = "";
  if (spec.letter == 'x' || spec.letter == 'X') {
    start = binary_digits(end, low_bits, 4, spec.letter == 'x' ? "0123456789abcdef" : "0123456789ABCDEF");
    if (is_marked && value != 0) prefix = spec.letter == 'x' ? "0x" : "0X";
  } else if (spec.letter == 'o') {
    start = binary_digits(end, low_bits, 3, "01234567");
    if (is_marked && value != 0) *--start = '0';
  } else {
    bool is_grouped = is_marked && !(spec.flags & (FLAG_PLUS | FLAG_SPACE));
    start = (is_grouped ? grouped_digits : decimal_digits)(end, spec.letter == 'u' ? low_bits : magnitude(value));
    if (spec.letter != 'u') prefix = sign_of(spec, value < 0);
  }
  if (spec.precision >= 0) spec.flags &= ~FLAG_ZERO;
  intptr_t length = end - start;
  return pad(spec, prefix, spec.precision > length ? spec.precision - length : 0, start, length);
}

PcValue pc_format_int(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value) {
  return format_integer(spec_of(letter, flags, width, precision), pc_int_of(value), 63);
}

PcValue pc_format_int32(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value) {
  return format_integer(spec_of(letter, flags, width, precision), pc_unbox_raw(value), 32);
}

PcValue pc_format_int64(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value) {
  return format_integer(spec_of(letter, flags, width, precision), pc_unbox_raw(value), 64);
}

PcValue pc_string_of_int(PcValue value) {
  char room[INTEGER_ROOM], *end = room + sizeof room, *start = decimal_digits(end, magnitude(pc_int_of(value)));
  if (value < 0) *--start = '-';
  return pc_copy_bytes(start, end - start);
}

// --- Floats

enum { FLOAT_ROOM = 64, LEXEME_DIGITS = 12 };

static bool reads_as_integer(const char *text) { return text[strspn(text, "-0123456789")] == '\0'; }

// Like snprintf, for a value with no sign.
static int float_digits(char *out, size_t room, Spec spec, double value) {
  int precision = spec.precision > INT32_MAX / 2 ? INT32_MAX / 2 : (int)spec.precision;
  char letter = (char)tolower(spec.letter);
  if (letter == 'h' || (spec.letter == 'F' && spec.flags & FLAG_HASH))
    return isinf(value) ? snprintf(out, room, "infinity") : snprintf(out, room, "%.*a", precision, value);
  if (spec.letter == 'F') return snprintf(out, room, "%.*g", precision < 0 ? LEXEME_DIGITS : precision, value);
  return snprintf(out, room, letter == 'f' ? "%.*f" : letter == 'e' ? "%.*e" : "%.*g", precision, value);
}

PcValue pc_format_float(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value) {
  Spec spec = spec_of(letter, flags, width, precision);
  double real = pc_unbox_float(value);
  if (spec.letter == 'F' && !isfinite(real)) {
    const char *name = isnan(real) ? "nan" : real < 0 ? "neg_infinity" : "infinity";
    return pad(spec, "", 0, name, (intptr_t)strlen(name));
  }
  char room[FLOAT_ROOM], *body = room;
  int length = float_digits(room, sizeof room, spec, fabs(real));
  if (length >= FLOAT_ROOM) {
    if (!(body = malloc(length + 1))) pc_fatal("out of memory");
    float_digits(body, length + 1, spec, fabs(real));
  }
  if (spec.letter == 'F') {
    if (reads_as_integer(body)) body[length++] = '.';
  } else if (isupper(spec.letter)) {
    for (int i = 0; i < length; i++) body[i] = (char)toupper(body[i]);
  }
  // Zeros go after the sign, or else after the mark of hexadecimal.
  const char *prefix = sign_of(spec, signbit(real));
  int mark = !*prefix && tolower(body[1]) == 'x' ? 2 : 0;
  if (mark) prefix = body[1] == 'x' ? "0x" : "0X";
  PcValue result = pad(spec, prefix, 0, body + mark, length - mark);
  if (body != room) free(body);
  return result;
}

PcValue pc_string_of_float(PcValue value) {
  char room[FLOAT_ROOM];
  int length = snprintf(room, sizeof room, "%.*g", LEXEME_DIGITS, pc_unbox_float(value));
  if (reads_as_integer(room)) room[length++] = '.';
  return pc_copy_bytes(room, length);
}

PcValue pc_float_lexeme(PcValue text) {
  const char *bytes = pc_string_bytes(text);
  return reads_as_integer(bytes) ? pad((Spec){0}, bytes, 0, ".", 1) : pc_retain(text);
}

// --- Strings and characters

// Consumes the text.
static PcValue quoted(PcValue text, char quote) {
  intptr_t length = pc_length_of(text);
  PcValue result = pc_new_string(length + 2);
  char *bytes = pc_string_bytes(result);
  bytes[0] = bytes[length + 1] = quote;
  memcpy(bytes + 1, pc_string_bytes(text), length);
  pc_drop(text);
  return result;
}

PcValue pc_format_string(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value) {
  Spec spec = spec_of(letter, flags, width, precision);
  spec.flags &= ~FLAG_ZERO;
  PcValue text = spec.letter == 'S' ? quoted(pc_string_escaped(value), '"') : pc_retain(value);
  if (spec.width <= pc_length_of(text)) return text;
  PcValue result = pad(spec, "", 0, pc_string_bytes(text), pc_length_of(text));
  pc_drop(text);
  return result;
}

// OCaml accepts a width on a character, and ignores it.
PcValue pc_format_char(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value) {
  (void)flags, (void)width, (void)precision;
  return letter == PC_INT('C') ? quoted(pc_char_escaped(value), '\'')
                               : pc_copy_bytes(&(char){(char)pc_int_of(value)}, 1);
}
