// A constant is a block like any other, with a count of 0. It gets its address when it is first used, and its contents
// at the end, from a list of those still to fill, since constants form chains as long as a list literal.

#include "codegen/data.h"

#include <stddef.h>
#include <string.h>

#include "codegen/convention.h"

enum { LAYOUT_SHIFT = 8 * offsetof(PcBlock, layout), SPARE_SHIFT = 8 * offsetof(PcBlock, spare) };

uint64_t data_header(Generator *generator, const Constructor *constructor) {
  uint64_t arity = constructor->entry ? (uint64_t)constructor->entry->parameters.count - 1 : 0;
  return (uint64_t)layout_number(generator->layouts, constructor) << LAYOUT_SHIFT | arity << SPARE_SHIFT;
}

static int64_t bits_of(double real) {
  int64_t bits;
  memcpy(&bits, &real, sizeof bits);
  return bits;
}

static Value add_data(Generator *generator, const char *name, LLVMTypeRef type, bool is_constant) {
  Value global = LLVMAddGlobal(generator->module, type, name);
  LLVMSetLinkage(global, LLVMPrivateLinkage);
  LLVMSetGlobalConstant(global, is_constant);
  LLVMSetAlignment(global, sizeof(PcValue));
  return global;
}

static Value define_data(Generator *generator, const char *name, Value contents, bool is_constant) {
  Value global = add_data(generator, name, LLVMTypeOf(contents), is_constant);
  LLVMSetInitializer(global, contents);
  return global;
}

static Value constant_words(const Generator *generator, Values words) {
  return LLVMConstArray2(generator->word, words.items, (uint64_t)words.count);
}

Value data_define_words(Generator *generator, const char *name, Values words) {
  return define_data(generator, name, constant_words(generator, words), true);
}

Value data_define_bytes(Generator *generator, const char *name, const void *bytes, size_t size) {
  return define_data(generator, name, LLVMConstStringInContext2(generator->context, bytes, size, true), true);
}

// --- Constants

static Value fixed_header(const Generator *generator, PcFixedLayout layout) {
  return constant_word(generator, (int64_t)layout << LAYOUT_SHIFT);
}

// A string is writable, as it is under ocamlopt, where `Bytes.unsafe_of_string` of a literal happens to work.
static Value define_string(Generator *generator, const char *name, const Name *text) {
  int64_t head[] = {(int64_t)PC_LAYOUT_STRING << LAYOUT_SHIFT, PC_INT(text->length)};
  size_t size = sizeof head + ((size_t)text->length / 8 + 1) * 8;
  char *bytes = arena_allocate(generator->arena, size);
  memcpy(bytes, head, sizeof head);
  memcpy(bytes + sizeof head, text->text, (size_t)text->length);
  return define_data(generator, name, LLVMConstStringInContext2(generator->context, bytes, size, true), false);
}

static Value define_box(Generator *generator, const char *name, PcFixedLayout layout, int64_t word) {
  return data_define_words(generator, name,
                           VALUES(generator, fixed_header(generator, layout), constant_word(generator, word)));
}

static Value define_extension(Generator *generator, const char *name, const Static *data) {
  Value text = define_string(generator, arena_format(generator->arena, "%s.name", name), data->text);
  return data_define_words(generator, name,
                           VALUES(generator, fixed_header(generator, PC_LAYOUT_EXTENSION),
                                  constant_address(generator, text), constant_word(generator, PC_INT(data->integer))));
}

static Value runtime_data(Generator *generator, const char *symbol) {
  Value global = LLVMGetNamedGlobal(generator->module, symbol);
  return global ? global : LLVMAddGlobal(generator->module, generator->word, symbol);
}

static Value define_static(Generator *generator, const Static *data) {
  const char *name = arena_format(generator->arena, "constant.%d", generator->data.count);
  switch (data->tag) {
  case STATIC_BLOCK: break;
  case STATIC_STRING: return define_string(generator, name, data->text);
  case STATIC_FLOAT: return define_box(generator, name, PC_LAYOUT_FLOAT, bits_of(data->real));
  case STATIC_INT32: return define_box(generator, name, PC_LAYOUT_INT32, data->integer);
  case STATIC_INT64: return define_box(generator, name, PC_LAYOUT_INT64, data->integer);
  case STATIC_NATIVEINT: return define_box(generator, name, PC_LAYOUT_NATIVEINT, data->integer);
  case STATIC_EXTENSION: return define_extension(generator, name, data);
  case STATIC_EMPTY_ARRAY: return runtime_data(generator, "pc_empty_array");
  case STATIC_PREDEFINED:
    return runtime_data(generator, arena_format(generator->arena, "pc_exception_%s", data->text->text));
  }
  VECTOR_PUSH(generator->arena, &generator->unfilled, data);
  return add_data(generator, name, LLVMArrayType2(generator->word, 1 + (uint64_t)data->constructor->words), true);
}

static Value static_value(Generator *generator, const Static *data) {
  if (data->tag == STATIC_FLOAT) {
    PcValue small = pc_float_encode((uint64_t)bits_of(data->real));
    if (pc_is_small_float(small)) return constant_word(generator, small);
  }
  Value global = table_get(&generator->data, data);
  if (!global) {
    global = define_static(generator, data);
    table_put(generator->arena, &generator->data, data, global);
  }
  return constant_address(generator, global);
}

Value data_constant(Generator *generator, Atom atom) {
  switch (atom.tag) {
  case ATOM_INT: return constant_word(generator, PC_INT(atom.integer));
  case ATOM_RAW: return constant_word(generator, atom.integer);
  case ATOM_FLOAT: return LLVMConstBitCast(constant_word(generator, bits_of(atom.real)), generator->real);
  case ATOM_STATIC: return static_value(generator, atom.data);
  case ATOM_NULL_TOKEN: return constant_word(generator, 0);
  case ATOM_VAR: break;
  }
  return NULL;
}

static void fill_block(Generator *generator, const Static *data) {
  const Constructor *constructor = data->constructor;
  int count = 1 + constructor->words;
  Values words = {NEW_ARRAY(generator->arena, Value, count), count, count};
  uint64_t header = data_header(generator, constructor);
  for (int i = 1; i < count; i++) words.items[i] = constant_word(generator, PC_UNIT);
  if (constructor->entry)
    words.items[1] = constant_address(generator, routine_of(generator, constructor->entry)->value);
  FOR_EACH(Field, field, constructor->fields) {
    Atom atom = data->fields.items[field_index];
    if (field.storage == PC_STORAGE_BYTE)
      header |= (uint64_t)(uint8_t)atom.integer << 8 * field.offset;
    else
      words.items[field.offset / 8] = LLVMConstBitCast(data_constant(generator, atom), generator->word);
  }
  words.items[0] = constant_word(generator, (int64_t)header);
  LLVMSetInitializer(table_get(&generator->data, data), constant_words(generator, words));
}

void data_fill_constants(Generator *generator) {
  FOR_EACH(const Static *, data, generator->unfilled) fill_block(generator, data);
}

// --- Globals

Value data_global(Generator *generator, const Global *global) {
  Value place = table_get(&generator->data, global);
  if (!place) {
    const char *name = arena_format(generator->arena, "global.%s", global->name ? global->name->text : "");
    place = define_data(generator, name, LLVMConstNull(kind_type(generator, global->kind)), false);
    LLVMSetLinkage(place, LLVMInternalLinkage);
    table_put(generator->arena, &generator->data, global, place);
  }
  return place;
}
