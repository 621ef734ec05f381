// The vocabulary of the IR's text, which the printer and the parser share.

#ifndef PERCAML_IR_TEXT_NOTATION_H
#define PERCAML_IR_TEXT_NOTATION_H

#include "ir/ir.h"

#define NOTATION_MAGIC "percaml-ir"
enum { NOTATION_VERSION = 1 };

// The spellings of an enumeration, by value. A value with no spelling has NULL.
typedef struct Words {
  const char *const *items;
  int count;
} Words;

extern const Words notation_storages;   // PcStorage
extern const Words notation_boxings;    // Boxing
extern const Words notation_forms;      // TypeForm
extern const Words notation_effects;    // the bits of Effects
extern const Words notation_infixes;    // Primitive
extern const Words notation_count_ops;  // OpTag
extern const Words notation_accesses;   // Access
extern const Words notation_suffixes;   // StaticTag, of boxed integers
extern const Words notation_attributes; // Attribute

typedef enum Attribute {
  ATTRIBUTE_MAIN,
  ATTRIBUTE_LIBRARY,
  ATTRIBUTE_ENTRY,
  ATTRIBUTE_INLINE,
  ATTRIBUTE_NOINLINE,
  ATTRIBUTE_DISCARDABLE,
  ATTRIBUTE_TAIL_MOD_CONS,
  ATTRIBUTE_IN_PLACE,
  ATTRIBUTE_REALTIME,
} Attribute;

// -1 when it is none of them.
int words_find(Words words, const char *text);
static inline const char *words_at(Words words, int value) { return value < words.count ? words.items[value] : NULL; }

// The other words of the grammar, such as `dup` and `jump`, are special only before a name or a constant.
bool notation_is_keyword(const char *text);
bool notation_is_name_character(char character);

// `_1`, `_2` and so on stand for variables with no name.
bool notation_is_temporary(const char *text);

// 3 for "Tuple3", which needs no declaration; 0 for a name of another shape.
int notation_tuple_size(const char *text);

// A table whose additions can be taken back, latest first.
typedef struct ScopeEntry {
  const void *key, *hidden;
} ScopeEntry;
typedef struct Scope {
  Table table;
  VECTOR(ScopeEntry) entries;
} Scope;

void scope_put(Arena *arena, Scope *scope, const void *key, const void *value);
static inline void *scope_get(const Scope *scope, const void *key) { return table_get(&scope->table, key); }
static inline int scope_mark(const Scope *scope) { return scope->entries.count; }
void scope_leave(Arena *arena, Scope *scope, int mark);

#endif
