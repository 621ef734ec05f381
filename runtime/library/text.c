// Building, copying and searching strings, with one allocation for each result.

#include "runtime/library/text.h"

#include "runtime/runtime.h"

PcValue pc_bytes_create(PcValue length) {
  if ((uintptr_t)pc_int_of(length) > PC_MAX_STRING_LENGTH) return pc_raise_invalid_argument("Bytes.create");
  if (!pc_heap_can_hold(pc_string_words(pc_int_of(length)))) return pc_raise(PC_EXCEPTION(Out_of_memory));
  return pc_new_string(pc_int_of(length));
}

PcValue pc_bytes_fill(PcValue bytes, PcValue start, PcValue count, PcValue byte) {
  memset(pc_string_bytes(bytes) + pc_int_of(start), (int)pc_int_of(byte), pc_int_of(count));
  return PC_UNIT;
}

PcValue pc_bytes_blit(PcValue source, PcValue from, PcValue target, PcValue onto, PcValue count) {
  memmove(pc_string_bytes(target) + pc_int_of(onto), pc_string_bytes(source) + pc_int_of(from), pc_int_of(count));
  return PC_UNIT;
}

PcValue pc_string_sub(PcValue text, PcValue start, PcValue count) {
  return pc_copy_bytes(pc_string_bytes(text) + pc_int_of(start), pc_int_of(count));
}

static char *append(char *end, PcValue text) { return mempcpy(end, pc_string_bytes(text), pc_length_of(text)); }

PcValue pc_string_append(PcValue first, PcValue second) {
  PcValue result = pc_new_string(pc_length_of(first) + pc_length_of(second));
  append(append(pc_string_bytes(result), first), second);
  return result;
}

PcValue pc_string_join(PcValue separator, PcValue list) {
  intptr_t gap = pc_length_of(separator), length = pc_is_int(list) ? 0 : -gap;
  for (PcValue cell = list; !pc_is_int(cell); cell = pc_field(cell, 1)) length += gap + pc_length_of(pc_field(cell, 0));
  PcValue result = pc_new_string(length);
  char *end = pc_string_bytes(result);
  for (PcValue cell = list; !pc_is_int(cell); cell = pc_field(cell, 1)) {
    if (gap > 0 && cell != list) end = append(end, separator);
    end = append(end, pc_field(cell, 0));
  }
  return result;
}

PcValue pc_string_search(PcValue text, PcValue start, PcValue byte) {
  const char *bytes = pc_string_bytes(text);
  const char *found = memchr(bytes + pc_int_of(start), (int)pc_int_of(byte), pc_length_of(text) - pc_int_of(start));
  return PC_INT(found ? found - bytes : -1);
}

enum { LONGEST_ESCAPE = 4 };

// Writes a byte as it stands between the given quotes, and gives the length.
static int escape(unsigned char byte, char quote, char *out) {
  char letter = 0;
  switch (byte) {
  case '\n': letter = 'n'; break;
  case '\t': letter = 't'; break;
  case '\r': letter = 'r'; break;
  case '\b': letter = 'b'; break;
  default:
    if (byte == '\\' || byte == (unsigned char)quote) letter = (char)byte;
  }
  if (!letter && byte >= ' ' && byte <= '~') {
    out[0] = (char)byte;
    return 1;
  }
  out[0] = '\\';
  if (letter) {
    out[1] = letter;
    return 2;
  }
  for (int i = 3; i > 0; i--, byte /= 10) out[i] = (char)('0' + byte % 10);
  return LONGEST_ESCAPE;
}

PcValue pc_string_escaped(PcValue text) {
  const char *bytes = pc_string_bytes(text);
  intptr_t count = pc_length_of(text), length = 0;
  char scratch[LONGEST_ESCAPE];
  for (intptr_t i = 0; i < count; i++) length += escape(bytes[i], '"', scratch);
  if (length == count) return pc_retain(text);
  // Another domain may change the bytes between the two passes, so the second one keeps within the result.
  PcValue result = pc_new_string(length);
  for (intptr_t i = 0, done = 0; i < count; i++) {
    int size = escape(bytes[i], '"', scratch);
    if (done + size > length) break;
    memcpy(pc_string_bytes(result) + done, scratch, size);
    done += size;
  }
  return result;
}

PcValue pc_char_escaped(PcValue byte) {
  char escaped[LONGEST_ESCAPE];
  return pc_copy_bytes(escaped, escape(pc_int_of(byte), '\'', escaped));
}
