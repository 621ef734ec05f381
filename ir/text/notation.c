#include "ir/text/notation.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define WORDS(name, ...)                                                                                               \
  static const char *const name##_items[] = {__VA_ARGS__};                                                             \
  const Words name = {name##_items, COUNT_OF(name##_items)}

WORDS(notation_storages, [PC_STORAGE_VALUE] = "value", [PC_STORAGE_POINTER] = "pointer", [PC_STORAGE_INT] = "int",
      [PC_STORAGE_FLOAT] = "float", [PC_STORAGE_RAW] = "raw", [PC_STORAGE_BYTE] = "byte");
WORDS(notation_boxings, [BOXING_FLOAT] = "boxed_float", [BOXING_INT32] = "boxed_int32", [BOXING_INT64] = "boxed_int64",
      [BOXING_NATIVEINT] = "boxed_nativeint");
WORDS(notation_forms, [DATA_RECORD] = "record", [DATA_TUPLE] = "tuple", [DATA_CLOSURE] = "closure");
WORDS(notation_effects, "raises", "allocates", "identity", "reads_bytes", "writes_bytes", "reads_array", "writes_array",
      "reads", "writes", "loops", "grows");
_Static_assert(EFFECT_ANY == (1 << COUNT_OF(notation_effects_items)) - 1, "every effect has a spelling");
WORDS(notation_infixes, [PRIMITIVE_ADD] = "+", [PRIMITIVE_SUB] = "-", [PRIMITIVE_MUL] = "*", [PRIMITIVE_DIV] = "/",
      [PRIMITIVE_EQ] = "==", [PRIMITIVE_NE] = "!=", [PRIMITIVE_LT] = "<", [PRIMITIVE_LE] = "<=", [PRIMITIVE_GT] = ">",
      [PRIMITIVE_GE] = ">=", [PRIMITIVE_FLOAT_ADD] = "+.", [PRIMITIVE_FLOAT_SUB] = "-.", [PRIMITIVE_FLOAT_MUL] = "*.",
      [PRIMITIVE_FLOAT_DIV] = "/.");
WORDS(notation_count_ops, [OP_DUP] = "dup", [OP_DROP] = "drop", [OP_DROP_REUSE] = "drop_reuse", [OP_DECREF] = "decref",
      [OP_FREE] = "free");
WORDS(notation_accesses, [ACCESS_PEEK] = "peek", [ACCESS_TAKE] = "take");
WORDS(notation_suffixes, [STATIC_INT32] = "l", [STATIC_INT64] = "L", [STATIC_NATIVEINT] = "n");
WORDS(
    notation_attributes, [ATTRIBUTE_MAIN] = "main", [ATTRIBUTE_LIBRARY] = "library", [ATTRIBUTE_ENTRY] = "entry",
    [ATTRIBUTE_INLINE] = "inline", [ATTRIBUTE_NOINLINE] = "noinline", [ATTRIBUTE_DISCARDABLE] = "discardable",
    [ATTRIBUTE_TAIL_MOD_CONS] = "tail_mod_cons", [ATTRIBUTE_IN_PLACE] = "in_place", [ATTRIBUTE_REALTIME] = "realtime");

int words_find(Words words, const char *text) {
  for (int i = 0; i < words.count; i++)
    if (words.items[i] && words.items[i][0] == text[0] && strcmp(words.items[i], text) == 0) return i;
  return -1;
}

bool notation_is_keyword(const char *text) {
  static const char *const keywords[] = {"NULL", "_",    "and",  "as",         "catch", "const",    "else",
                                         "end",  "fun",  "if",   "global",     "in",    "external", "false",
                                         "let",  "of",   "rec",  "return",     "then",  "match",    "mutable",
                                         "true", "type", "with", "unreachable"};
  return words_find((Words){keywords, COUNT_OF(keywords)}, text) >= 0;
}

bool notation_is_name_character(char character) {
  return isalnum((unsigned char)character) || character == '_' || character == '\'';
}

static bool is_digits(const char *text) { return *text && text[strspn(text, "0123456789")] == '\0'; }

bool notation_is_temporary(const char *text) { return text[0] == '_' && is_digits(text + 1); }

int notation_tuple_size(const char *text) {
  if (strncmp(text, "Tuple", 5) != 0 || !is_digits(text + 5) || text[5] == '0' || strlen(text + 5) > 5) return 0;
  return (int)strtol(text + 5, NULL, 10);
}

void scope_put(Arena *arena, Scope *scope, const void *key, const void *value) {
  VECTOR_PUSH(arena, &scope->entries, (ScopeEntry){key, scope_get(scope, key)});
  table_put(arena, &scope->table, key, value);
}

void scope_leave(Arena *arena, Scope *scope, int mark) {
  while (scope->entries.count > mark) {
    ScopeEntry entry = VECTOR_POP(&scope->entries);
    table_put(arena, &scope->table, entry.key, entry.hidden);
  }
}
