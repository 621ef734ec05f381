// Builds and reads the rows of polymorphic variants.

#ifndef PERCAML_FRONTEND_TYPING_ROW_H
#define PERCAML_FRONTEND_TYPING_ROW_H

#include "frontend/typing/checker.h"

// Fields are added in any order, each tag once.
typedef struct RowBuilder {
  VECTOR(RowField) fields;
  Types arguments;
} RowBuilder;

// `types` has `field.count` items.
void row_add(Checker *checker, RowBuilder *builder, RowField field, Type *const *types);

// Adds one more conjunct to the last field, unless it is there already.
void row_add_conjunct(Checker *checker, RowBuilder *builder, Type *type);

// A VARIANT at the current level, whose bounds may move unless they have met.
Type *row_create(Checker *checker, RowBuilder *builder, bool is_closed);

// Gives new bounds to a VARIANT that is flexible.
void row_replace(Checker *checker, Type *variant, RowBuilder *builder, bool is_closed);

// An open row of one tag: present, as an expression makes it, or merely allowed, as a pattern does.
Type *row_of_tag(Checker *checker, const Name *tag, Type *argument, bool is_present);

const RowField *row_find(const Row *row, const Name *tag);

// What a tag is at run time.
int32_t variant_tag_hash(const Name *tag);

static inline bool row_is_flexible(const Type *variant) { return type_argument(variant, 0)->tag == TYPE_VARIABLE; }
static inline bool row_is_exact(const Type *variant) { return type_argument(variant, 0)->tag == TYPE_TUPLE; }

// Walks the tags of two rows together, in order. One of `left` and `right` is NULL where a row lacks the tag.
typedef struct RowPairing {
  const Row *rows[2];
  int next[2];
  const RowField *left, *right;
} RowPairing;
bool row_pairing_next(RowPairing *pairing);

#endif
