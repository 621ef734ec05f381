#include "frontend/typing/row.h"

#include <stdlib.h>

static const void *hash_key(const Name *tag) {
  return (const void *)((uintptr_t)(uint32_t)variant_tag_hash(tag) * 8 + 8);
}

// A tag is its hash at run time, so the tags of one row must have different hashes. Rows are only searched once two
// tags of the program are known to collide.
static void note_tag(Checker *checker, const Name *tag) {
  const Name *other = table_get(&checker->tags, hash_key(tag));
  if (!other) table_put(checker->arena, &checker->tags, hash_key(tag), tag);
  checker->has_colliding_tags |= other && other != tag;
}

static void reject_collisions(Checker *checker, const Row *row) {
  Table tags = {0};
  for (int i = 0; i < row->count; i++) {
    const Name *tag = row->fields[i].tag, *other = table_get(&tags, hash_key(tag));
    if (other)
      report_error(checker->context, checker->current.location,
                   "Variant tags `%s and `%s have the same hash value. Change one of them", other->text, tag->text);
    table_put(checker->arena, &tags, hash_key(tag), tag);
  }
}

void row_add(Checker *checker, RowBuilder *builder, RowField field, Type *const *types) {
  if (!builder->arguments.count) VECTOR_PUSH(checker->arena, &builder->arguments, NULL);
  field.first = builder->arguments.count;
  for (int i = 0; i < field.count; i++) VECTOR_PUSH(checker->arena, &builder->arguments, types[i]);
  VECTOR_PUSH(checker->arena, &builder->fields, field);
}

static bool plainly_same(const Type *left, const Type *right) {
  return left == right || (left->tag == TYPE_CONSTRUCTOR && right->tag == TYPE_CONSTRUCTOR && left->count == 0 &&
                           left->path == right->path);
}

void row_add_conjunct(Checker *checker, RowBuilder *builder, Type *type) {
  RowField *field = &VECTOR_LAST(builder->fields);
  for (int i = 0; i < field->count; i++)
    if (plainly_same(type_resolve(builder->arguments.items[field->first + i]), type_resolve(type))) return;
  VECTOR_PUSH(checker->arena, &builder->arguments, type);
  field->count++;
}

static int compare_fields(const void *left, const void *right) {
  return name_compare(((const RowField *)left)->tag, ((const RowField *)right)->tag);
}

static void install(Checker *checker, Type *variant, RowBuilder *builder, bool is_closed, Type *variable) {
  bool is_exact = is_closed, is_sorted = true;
  for (int i = 0; i < builder->fields.count; i++) {
    const RowField *field = &builder->fields.items[i];
    is_exact &= field->is_present;
    is_sorted &= i == 0 || compare_fields(field - 1, field) < 0;
  }
  if (!is_sorted) qsort(builder->fields.items, builder->fields.count, sizeof(RowField), compare_fields);
  if (is_exact || !variable) {
    variable = type_create(checker, is_exact ? TYPE_TUPLE : TYPE_VARIABLE, 0);
    variable->level = variant->level;
  }
  if (!builder->arguments.count) VECTOR_PUSH(checker->arena, &builder->arguments, NULL);
  builder->arguments.items[0] = variable;
  Row *row = NEW(checker->arena, Row);
  *row = (Row){is_closed, builder->fields.count, builder->fields.items};
  if (checker->has_colliding_tags) reject_collisions(checker, row);
  variant->row = row;
  variant->count = builder->arguments.count;
  variant->arguments = builder->arguments.items;
}

Type *row_create(Checker *checker, RowBuilder *builder, bool is_closed) {
  Type *variant = type_create(checker, TYPE_VARIANT, 0);
  FOR_EACH(RowField, field, builder->fields) note_tag(checker, field.tag);
  install(checker, variant, builder, is_closed, NULL);
  return variant;
}

void row_replace(Checker *checker, Type *variant, RowBuilder *builder, bool is_closed) {
  type_will_change(checker, variant);
  install(checker, variant, builder, is_closed, variant->arguments[0]);
}

Type *row_of_tag(Checker *checker, const Name *tag, Type *argument, bool is_present) {
  RowBuilder builder = {0};
  RowField field = {.tag = tag,
                    .is_present = is_present,
                    .is_constant = !argument,
                    .is_matched = !is_present,
                    .count = argument != NULL};
  row_add(checker, &builder, field, &argument);
  return row_create(checker, &builder, false);
}

const RowField *row_find(const Row *row, const Name *tag) {
  RowField key = {.tag = tag};
  return row->count ? bsearch(&key, row->fields, row->count, sizeof(RowField), compare_fields) : NULL;
}

bool row_pairing_next(RowPairing *pairing) {
  const RowField *heads[2];
  for (int side = 0; side < 2; side++)
    heads[side] =
        pairing->next[side] < pairing->rows[side]->count ? &pairing->rows[side]->fields[pairing->next[side]] : NULL;
  if (heads[0] && heads[1] && heads[0]->tag != heads[1]->tag) heads[compare_fields(heads[0], heads[1]) < 0] = NULL;
  pairing->left = heads[0];
  pairing->right = heads[1];
  for (int side = 0; side < 2; side++) pairing->next[side] += heads[side] != NULL;
  return heads[0] || heads[1];
}

int32_t variant_tag_hash(const Name *tag) {
  uint32_t hash = 0;
  for (int i = 0; i < tag->length; i++) hash = hash * 223 + (unsigned char)tag->text[i];
  return (int32_t)(hash << 1) / 2;
}
