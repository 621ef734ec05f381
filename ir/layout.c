#include "ir/layout.h"

#include "ir/build.h"
#include "support/diagnostic.h"

static bool is_closure(const Constructor *constructor) { return constructor->type->form == DATA_CLOSURE; }
static bool is_counted(Field field) { return kind_is_counted(storage_kind(field.storage)); }

void layout_place_fields(Constructor *constructor) {
  Fields fields = constructor->fields;
  int words = is_closure(constructor), bytes = is_closure(constructor) ? PC_PACKED_FIELDS : 0;
  for (int i = 0; i < fields.count; i++)
    if (is_counted(fields.items[i])) fields.items[i].offset = PC_WORDS_OFFSET + 8 * words++;
  for (int i = 0; i < fields.count; i++) {
    Field *field = &fields.items[i];
    if (field->storage == PC_STORAGE_BYTE && bytes == PC_PACKED_FIELDS) field->storage = PC_STORAGE_INT;
    if (field->storage == PC_STORAGE_BYTE)
      field->offset = PC_SPARE_OFFSET + bytes++;
    else if (!is_counted(*field))
      field->offset = PC_WORDS_OFFSET + 8 * words++;
  }
  constructor->words = words ? words : 1;
}

static void add_fixed(LayoutTable *table, PcLayout layout) {
  Arena *arena = table->program->arena;
  layout.first_field = (uint32_t)table->fields.count;
  if (layout.words && layout.words < table->program->cell_words) layout.words = table->program->cell_words;
  for (uint32_t i = 0; i < layout.field_count; i++)
    VECTOR_PUSH(arena, &table->fields, (PcField){PC_STORAGE_VALUE, PC_WORDS_OFFSET + 8 * i});
  VECTOR_PUSH(arena, &table->layouts, layout);
}

LayoutTable *layout_table(const Program *program, bool collects_cycles) {
  static const PcLayout fixed[PC_FIXED_LAYOUT_COUNT] = {
      [PC_LAYOUT_STRING] = {.form = PC_FORM_STRING},
      [PC_LAYOUT_ARRAY] = {.form = PC_FORM_ARRAY, .flags = PC_LAYOUT_HAS_MUTABLE},
      [PC_LAYOUT_FLOAT_ARRAY] = {.form = PC_FORM_FLOAT_ARRAY},
      [PC_LAYOUT_FLOAT] = {.form = PC_FORM_FLOAT, .words = 1},
      [PC_LAYOUT_INT32] = {.form = PC_FORM_INT32, .words = 1},
      [PC_LAYOUT_INT64] = {.form = PC_FORM_INT64, .words = 1},
      [PC_LAYOUT_NATIVEINT] = {.form = PC_FORM_NATIVEINT, .words = 1},
      [PC_LAYOUT_CUSTOM] = {.form = PC_FORM_CUSTOM},
      [PC_LAYOUT_EXTENSION] = {.form = PC_FORM_EXTENSION, .scan_end = 1, .words = 2, .field_count = 2},
      [PC_LAYOUT_PARTIAL] = {.form = PC_FORM_CLOSURE, .scan_begin = 1, .scan_end = 3, .words = 3},
      [PC_LAYOUT_TUPLE1] = {.scan_end = 1, .words = 1, .field_count = 1},
      [PC_LAYOUT_TUPLE2] = {.scan_end = 2, .words = 2, .field_count = 2},
      [PC_LAYOUT_TUPLE3] = {.scan_end = 3, .words = 3, .field_count = 3},
      [PC_LAYOUT_TUPLE4] = {.scan_end = 4, .words = 4, .field_count = 4},
  };
  LayoutTable *table = NEW(program->arena, LayoutTable);
  table->program = program;
  for (int i = 0; i < PC_FIXED_LAYOUT_COUNT; i++) add_fixed(table, fixed[i]);
  if (collects_cycles && !program->cell_words) table->cycles = cycles_find(program);
  table->layouts.items[PC_LAYOUT_ARRAY].flags |= table->cycles.array_flags;
  if (table->cycles.are_possible) table->layouts.items[PC_LAYOUT_PARTIAL].flags |= PC_LAYOUT_ON_CYCLE;
  return table;
}

static int counted_fields(const Constructor *constructor) {
  int count = 0;
  FOR_EACH(Field, field, constructor->fields) count += is_counted(field);
  return count;
}

// Those that were declared, as opposed to the link to a piece.
static int own_fields(const Constructor *constructor) {
  return constructor->fields.count - (constructor->piece != NULL);
}

static int fields_in_all(const Constructor *constructor) {
  return constructor ? own_fields(constructor) + fields_in_all(constructor->piece) : 0;
}

static PcForm form_of(const Constructor *constructor) {
  if (is_closure(constructor)) return PC_FORM_CLOSURE;
  if (constructor->type->form != DATA_RECORD) return PC_FORM_CONSTRUCTOR;
  for (int i = 0; i < own_fields(constructor); i++)
    if (constructor->fields.items[i].storage != PC_STORAGE_FLOAT) return PC_FORM_CONSTRUCTOR;
  return constructor->piece ? form_of(constructor->piece) : PC_FORM_FLOAT_RECORD;
}

static void add_constructor(LayoutTable *table, const Constructor *constructor) {
  const Program *program = table->program;
  if (table->layouts.count > UINT16_MAX)
    report_error(program->context, (Location){0}, "The program uses more than %d kinds of block", UINT16_MAX);
  if (constructor->words > UINT16_MAX)
    report_error(program->context, (Location){0}, "%s has more than %d fields", constructor->name->text, UINT16_MAX);
  PcLayout layout = {.form = form_of(constructor), .tag = constructor->tag, .scan_begin = is_closure(constructor)};
  layout.scan_end = layout.scan_begin + counted_fields(constructor);
  layout.words = constructor->words;
  // Closures share layouts, and are never written.
  layout.flags = is_closure(constructor) && table->cycles.are_possible ? PC_LAYOUT_ON_CYCLE
                                                                       : cycles_flags(&table->cycles, constructor);
  FOR_EACH(Field, field, constructor->fields) layout.flags |= field.is_mutable ? PC_LAYOUT_HAS_MUTABLE : 0;
  layout.first_field = table->fields.count;
  if (!is_closure(constructor)) {
    layout.field_count = fields_in_all(constructor);
    for (int i = 0, own = own_fields(constructor); i < (int)layout.field_count; i++) {
      const Field *field =
          i < own ? &constructor->fields.items[i] : &(Field){.storage = PC_STORAGE_PIECE, .offset = i - own};
      VECTOR_PUSH(program->arena, &table->fields, (PcField){field->storage, field->offset});
    }
  }
  VECTOR_PUSH(program->arena, &table->layouts, layout);
}

int layout_number(LayoutTable *table, const Constructor *constructor) {
  Table *known = &table->first_numbers;
  const void *key = constructor->type;
  if (is_closure(constructor)) {
    known = &table->shapes;
    key = (const void *)((uintptr_t)constructor->words << 32 | (uintptr_t)counted_fields(constructor));
  }
  intptr_t first = (intptr_t)table_get(known, key);
  if (!first) {
    first = table->layouts.count;
    table_put(table->program->arena, known, key, (const void *)first);
    FOR_EACH(const Constructor *, sibling, constructor->type->blocks) add_constructor(table, sibling);
  }
  return (int)first + constructor->tag;
}

bool layout_closes_cycles(const LayoutTable *table, const Constructor *constructor) {
  return !is_closure(constructor) && cycles_flags(&table->cycles, constructor) & PC_LAYOUT_CLOSES_CYCLE;
}
