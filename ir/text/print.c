// Printing a program: the user's functions, the library's, and then declarations of whatever those mention.

#include "ir/text/print.h"

#include <inttypes.h>
#include <string.h>

#include "ir/signature.h"
#include "ir/text/printer.h"

enum { EXCERPT_LINES = 16 };

static Functions in_printed_order(Printer *printer) {
  Functions ordered = {0};
  for (int is_library = 0; is_library <= 1; is_library++)
    FOR_EACH(Function *, function, printer->program->functions)
      if (function->is_library == is_library) VECTOR_PUSH(printer->arena, &ordered, function);
  return ordered;
}

// Gives the set of the program's functions. They are named before anything else, so every view names them alike.
static Table name_functions(Printer *printer, Functions functions) {
  Table present = {0};
  FOR_EACH(const Function *, function, functions) {
    name_function(printer, function);
    table_put(printer->arena, &present, function, function);
  }
  FOR_EACH(const Global *, global, printer->program->globals) name_global(printer, global);
  return present;
}

static void print_static_declaration(Printer *printer, const Static *data, const Function *value_of) {
  text_format(printer->output, "const %s = ", name_static(printer, data));
  if (data->tag == STATIC_BLOCK) {
    print_text(printer, name_constructor(printer, data->constructor));
    print_arguments(printer, data->fields);
    if (value_of) text_format(printer->output, " of %s", name_function(printer, value_of));
  } else if (data->tag == STATIC_EMPTY_ARRAY) {
    print_text(printer, "[]");
  } else {
    print_text(printer, data->tag == STATIC_EXTENSION ? "extension " : "predefined ");
    print_string(printer, data->text);
    if (data->tag == STATIC_EXTENSION) text_format(printer->output, " %" PRId64, data->integer);
  }
  print_text(printer, "\n");
}

static void print_external_declaration(Printer *printer, const External *external) {
  text_format(printer->output, "external %s(", name_external(printer, external));
  FOR_EACH(Kind, kind, external->parameters)
    text_format(printer->output, "%s%s", kind_index ? ", " : "", kind_name(kind));
  text_format(printer->output, "): %s [", kind_name(external->result));
  for (int bit = 0, printed = 0; bit < notation_effects.count; bit++)
    if (external->effects >> bit & 1)
      text_format(printer->output, "%s%s", printed++ ? ", " : "", words_at(notation_effects, bit));
  print_text(printer, "] = ");
  print_string(printer, external->symbol);
  print_text(printer, "\n");
}

static void print_fields(Printer *printer, const Constructor *constructor) {
  print_text(printer, "(");
  FOR_EACH(Field, field, constructor->fields) {
    text_format(printer->output, "%s%s", field_index ? ", " : "", field.is_mutable ? "mutable " : "");
    if (field.name) text_format(printer->output, "%s: ", name_field(printer, constructor, field_index));
    print_text(printer, words_at(notation_storages, field.storage));
  }
  print_text(printer, ")");
}

static void print_type_declaration(Printer *printer, const DataType *type, const Table *present) {
  print_text(printer, "type ");
  if (type->form != DATA_VARIANT) text_format(printer->output, "%s ", words_at(notation_forms, type->form));
  print_text(printer, name_type(printer, type));
  int printed = 0;
  FOR_EACH(const Constructor *, constant, type->constants)
    text_format(printer->output, " %c %s", printed++ ? '|' : '=', name_constructor(printer, constant));
  FOR_EACH(const Constructor *, block, type->blocks) {
    text_format(printer->output, " %c %s", printed++ ? '|' : '=', name_constructor(printer, block));
    print_fields(printer, block);
    if (block->entry && table_get(present, block->entry)) {
      text_format(printer->output, " -> %s", name_function(printer, block->entry));
      if (block->entry->lent) text_format(printer->output, ", %s", name_function(printer, block->entry->lent));
    }
    if (block->piece) text_format(printer->output, " and %s", name_constructor(printer, block->piece));
  }
  print_text(printer, "\n");
}

static void print_declarations(Printer *printer, const Table *present) {
  const Program *program = printer->program;
  Table value_of = {0};
  FOR_EACH(const Function *, function, program->functions)
    if (function->value) table_put(printer->arena, &value_of, function->value, function);

  print_text(printer, "\n");
  FOR_EACH(const Global *, global, program->globals)
    text_format(printer->output, "global %s: %s\n", name_global(printer, global), kind_name(global->kind));
  FOR_EACH(const Static *, data, printer->statics) print_static_declaration(printer, data, table_get(&value_of, data));
  FOR_EACH(const External *, external, printer->externals) print_external_declaration(printer, external);
  FOR_EACH(const DataType *, type, printer->types) print_type_declaration(printer, type, present);
}

static void print_header(Text *output, const Program *program) {
  text_format(output, NOTATION_MAGIC " %d after %s", NOTATION_VERSION, program->stage->text);
  if (program->is_counted) text_add(output, " counted");
  if (program->has_casts) text_add(output, " casts");
  if (program->cell_words) text_format(output, " cells %d", program->cell_words);
  text_add(output, "\n");
}

static bool is_selected(Printer *printer, const Function *function, PrintOptions options) {
  if (!options.only) return !options.user_only || !function->is_library;
  return name_is(function->name, options.only) || strcmp(name_function(printer, function), options.only) == 0;
}

int ir_print(Text *output, const Program *program, PrintOptions options) {
  Arena arena = {0};
  Printer printer = {.output = output, .program = program, .arena = &arena, .colour = options.colour};
  bool is_whole = !options.only && !options.user_only;
  Functions functions = in_printed_order(&printer);
  Table present = name_functions(&printer, functions);
  if (is_whole) print_header(output, program);
  int printed = 0;
  FOR_EACH(const Function *, function, functions) {
    if (!is_selected(&printer, function, options)) continue;
    if (printed++ || is_whole) text_add(output, "\n");
    print_function(&printer, function);
  }
  if (is_whole) print_declarations(&printer, &present);
  arena_release(&arena);
  return printed;
}

Excerpt ir_excerpt(const Program *program, const Function *function, const Term *term, const Var *var) {
  Text text = {.arena = program->arena};
  Printer printer = {.output = &text, .program = program, .arena = program->arena, .marked = term};
  name_functions(&printer, in_printed_order(&printer));
  print_function(&printer, function);

  const char *whole = text_string(&text), *start = whole + printer.marked_offset, *end = strchr(start, '\n');
  for (int lines = 0; start > whole; start--)
    if (start[-1] == '\n' && ++lines == EXCERPT_LINES) break;
  const char *variable = var ? table_get(&printer.names, var) : "";
  if (!variable) variable = var->name ? var->name->text : "a temporary";
  return (Excerpt){arena_string(program->arena, start, (size_t)(end - start)), name_function(&printer, function),
                   variable};
}
