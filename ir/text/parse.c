// Reading a program. Declarations may come in any order, and each starts with a keyword that nothing else uses, so the
// text is read in rounds: signatures, then types, then constants, and last the bodies of functions.

#include "ir/text/parse.h"

#include <string.h>

#include "ir/build.h"
#include "ir/check/check.h"
#include "ir/text/reader.h"
#include "runtime/state.h"
#include "support/diagnostic.h"

enum { SMALLEST_CELL_WORDS = 3 }; // a partial application

static bool sees_declaration(const Reader *reader) {
  static const char *const keywords[] = {"fun", "type", "const", "global", "external"};
  const IrToken *token = reader_peek(reader, 0);
  if (token->tag != IR_TOKEN_FIXED) return token->tag == IR_TOKEN_END;
  return words_find((Words){keywords, COUNT_OF(keywords)}, token->text->text) >= 0;
}

static void expect_declaration(Reader *reader) {
  if (!sees_declaration(reader)) reader_expected(reader, "a declaration");
}

// A word that may have hyphens in it, like the name of a pass.
static const Name *read_touching_tokens(Reader *reader) {
  int first = reader->position;
  if (sees_declaration(reader)) return intern(reader->program->context, "");
  do reader->position++;
  while (reader_peek(reader, 0)->tag != IR_TOKEN_END && reader_peek(reader, 0)->start == reader_peek(reader, -1)->end);
  Location word = reader_since(reader, first);
  return intern_bytes(reader->program->context, reader->source->text + word.start, word.end - word.start);
}

static void read_header(Reader *reader) {
  if (!name_is(read_touching_tokens(reader), NOTATION_MAGIC))
    reader_fail(reader, 0, "IR starts with a line like \"" NOTATION_MAGIC " %d after lower\"", NOTATION_VERSION);
  if (read_integer(reader) != NOTATION_VERSION)
    reader_fail(reader, reader->position - 1, "This compiler reads only version %d of the IR", NOTATION_VERSION);
  if (!reader_accept_word(reader, "after")) reader_expected(reader, "\"after\"");
  if (sees_declaration(reader)) reader_expected(reader, "the name of a pass");
  reader->program->stage = read_touching_tokens(reader);
  reader->program->is_counted = reader_accept_word(reader, "counted");
  reader->program->has_casts = reader_accept_word(reader, "casts");
  if (reader_accept_word(reader, "cells")) {
    int64_t words = read_integer(reader);
    if (words < SMALLEST_CELL_WORDS || words > PC_CELL_WORDS)
      reader_fail(reader, reader->position - 1, "A cell has from %d to %d words", SMALLEST_CELL_WORDS, PC_CELL_WORDS);
    reader->program->cell_words = (int)words;
  }
  expect_declaration(reader);
}

// Reads the name that a declaration gives.
static const Name *read_new_name(Reader *reader, const Table *table) {
  int first = reader->position;
  const Name *name = read_path(reader);
  bool is_taken = table ? table_get(table, name) != NULL
                        : table_get(&reader->functions, name) || table_get(&reader->externals, name) ||
                              table_get(&reader->constructors, name);
  if (is_taken) reader_fail(reader, first, "%s is declared twice", name->text);
  return name;
}

static const Name *read_new_callable(Reader *reader) { return read_new_name(reader, NULL); }

static void read_global(Reader *reader) {
  const Name *name = read_new_name(reader, &reader->globals);
  Kind kind = reader_accept(reader, ":") ? read_kind(reader) : KIND_VALUE;
  table_put(reader->arena, &reader->globals, name, ir_global(reader->program, name, kind));
}

static void read_external(Reader *reader) {
  External *external = NEW(reader->arena, External);
  *external = (External){.symbol = read_new_callable(reader), .effects = EFFECT_ANY & ~EFFECT_RAISES};
  table_put(reader->arena, &reader->externals, external->symbol, external);
  for (int i = 0; reader_has_item(reader, i, "()"); i++) {
    Kind kind = read_kind(reader);
    VECTOR_PUSH(reader->arena, &external->parameters, kind);
  }
  if (reader_accept(reader, ":")) external->result = read_kind(reader);
  if (reader_sees(reader, 0, "[")) {
    external->effects = EFFECT_PURE;
    for (int i = 0; reader_has_item(reader, i, "[]"); i++)
      external->effects |= 1U << read_word(reader, notation_effects, "an effect");
  }
  if (reader_accept(reader, "=")) external->symbol = read_string(reader);
}

// --- Types

static Fields read_fields(Reader *reader) {
  Fields fields = {0};
  for (int i = 0; reader_has_item(reader, i, "()"); i++) {
    Field field = {.is_mutable = reader_accept(reader, "mutable")};
    if (reader_sees(reader, 1, ":")) {
      field.name = read_name(reader);
      reader->position++;
    }
    field.storage = read_word(reader, notation_storages, "value, pointer, int, float, raw or byte");
    VECTOR_PUSH(reader->arena, &fields, field);
  }
  return fields;
}

static void declare_labels(Reader *reader, int first, const Constructor *constructor) {
  FOR_EACH(Field, field, constructor->fields) {
    if (!field.is_mutable || !field.name) continue;
    if (table_get(&reader->labels, field.name))
      reader_fail(reader, first, "The mutable field %s is declared twice", field.name->text);
    Label label = {constructor, field_index};
    table_put(reader->arena, &reader->labels, field.name, arena_copy(reader->arena, &label, sizeof label));
  }
}

static void read_constructor(Reader *reader, DataType *type) {
  int first = reader->position;
  const Name *name = read_new_callable(reader);
  Fields fields = reader_sees(reader, 0, "(") ? read_fields(reader) : (Fields){0};
  Constructor *constructor = ir_add_constructor(reader->program, type, name, fields);
  table_put(reader->arena, &reader->constructors, name, constructor);
  declare_labels(reader, first, constructor);
  if (type->form == DATA_CLOSURE && reader_accept(reader, "->")) {
    constructor->entry = read_declared(reader, &reader->functions, "function");
    if (reader_accept(reader, ",")) constructor->entry->lent = read_declared(reader, &reader->functions, "function");
  }
  if (!constructor->words) return;
  Block block = {constructor, first, 0};
  if (reader->program->cell_words && reader_accept(reader, "and")) {
    block.piece_position = reader->position;
    read_path(reader);
  }
  VECTOR_PUSH(reader->arena, &reader->blocks, block);
}

static void read_piece(Reader *reader, Block block) {
  Fields fields = block.constructor->fields;
  reader->position = block.piece_position;
  block.constructor->piece = read_declared(reader, &reader->constructors, "constructor");
  if (!fields.count || VECTOR_LAST(fields).storage != PC_STORAGE_POINTER)
    reader_fail(reader, block.position, "The last field must be a pointer to the piece");
  for (const Constructor *piece = block.constructor->piece; piece; piece = piece->piece)
    if (piece == block.constructor) reader_fail(reader, block.position, "This constructor is a piece of itself");
}

static void fit_to_cell(Reader *reader, Constructor *constructor, int position) {
  reader->position = position;
  if (constructor->words > reader->program->cell_words)
    reader_fail(reader, position, "%s is larger than a cell", constructor->name->text);
  constructor->words = reader->program->cell_words;
}

static void fit_to_cells(Reader *reader) {
  FOR_EACH(Block, block, reader->blocks) {
    if (block.piece_position) read_piece(reader, block);
    fit_to_cell(reader, block.constructor, block.position);
  }
  FOR_EACH(Constructor *, tuple, reader->program->tuples)
    if (tuple) fit_to_cell(reader, tuple, 0);
}

static void read_type(Reader *reader) {
  bool has_form = reader_is_name(reader_peek(reader, 1));
  TypeForm form = has_form ? read_word(reader, notation_forms, "record, tuple or closure") : DATA_VARIANT;
  DataType *type = ir_type(reader->program, read_path(reader), form);
  reader_expect(reader, "=");
  do read_constructor(reader, type);
  while (reader_accept(reader, "|"));
}

// --- Constants

static Static *read_static(Reader *reader) {
  Program *program = reader->program;
  if (reader_accept(reader, "[")) {
    reader_expect(reader, "]");
    return ir_static(program, STATIC_EMPTY_ARRAY);
  }
  if (reader_accept_prefix(reader, "predefined"))
    return ir_predefined_exception(program, read_string(reader)->text).data;
  if (reader_accept_prefix(reader, "extension")) {
    Static *data = ir_static(program, STATIC_EXTENSION);
    data->text = read_string(reader);
    data->integer = read_integer(reader);
    return data;
  }
  const Constructor *constructor = read_block_constructor(reader);
  Static *data = ir_static_block(program, constructor, read_arguments(reader)).data;
  if (reader_accept(reader, "of")) {
    Function *function = read_declared(reader, &reader->functions, "function");
    function->value = data;
  }
  return data;
}

// A constant can mention only earlier ones, so none is cyclic.
static void read_constant(Reader *reader) {
  const Name *name = read_new_name(reader, &reader->constants);
  reader_expect(reader, "=");
  table_put(reader->arena, &reader->constants, name, read_static(reader));
}

// --- Programs

// Moves past the keyword of the next such declaration.
static bool find_declaration(Reader *reader, const char *keyword) {
  for (; reader_peek(reader, 0)->tag != IR_TOKEN_END; reader->position++)
    if (reader_accept(reader, keyword)) return true;
  return false;
}

static void read_each(Reader *reader, const char *keyword, void (*read)(Reader *reader)) {
  for (reader->position = 0; find_declaration(reader, keyword); expect_declaration(reader)) read(reader);
}

typedef struct Definition {
  Function *function;
  ParameterNames names;
  int body;
} Definition;
typedef VECTOR(Definition) Definitions;

static Definitions read_signatures(Reader *reader) {
  Definitions definitions = {0};
  while (find_declaration(reader, "fun")) {
    int first = reader->position;
    const Name *name = read_new_callable(reader);
    Function *function = ir_function(reader->program, name, reader_since(reader, first));
    ir_add_function(reader->program, function);
    table_put(reader->arena, &reader->functions, name, function);
    ParameterNames names = read_signature(reader, function);
    VECTOR_PUSH(reader->arena, &definitions, (Definition){function, names, reader->position});
  }
  return definitions;
}

Program *ir_parse(Context *context, const Source *source) {
  Program *program = ir_program(context);
  Reader reader = {.program = program, .arena = context->arena, .source = source};
  reader.tokens = ir_tokenize(context, source);
  read_header(&reader);
  Definitions definitions = read_signatures(&reader);
  read_each(&reader, "global", read_global);
  read_each(&reader, "external", read_external);
  read_each(&reader, "type", read_type);
  read_each(&reader, "const", read_constant);
  FOR_EACH(Definition, definition, definitions) {
    reader.position = definition.body;
    read_body(&reader, definition.function, definition.names);
    expect_declaration(&reader);
  }
  if (program->cell_words) fit_to_cells(&reader);
  if (!program->main) program->main = table_get(&reader.functions, intern(context, "main"));
  if (!program->main)
    report_error(context, ir_header_location(source), "No function is named main or has the attribute [main]");
  ir_check(program);
  return program;
}

Location ir_header_location(const Source *source) {
  const char *line = strstr(source->text, NOTATION_MAGIC);
  uint32_t start = line ? (uint32_t)(line - source->text) : 0;
  return (Location){source, start, start + (uint32_t)strcspn(source->text + start, "\n")};
}
