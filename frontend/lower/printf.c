// Printf prints nothing until it has all its arguments, so a complete application can be expanded:
//
//   printf "%s: %5d\n" s n    ==>    output_string stdout s; output_string stdout ": ";
//                                    output_string stdout (convert_int 'd' 0 5 (-1) n); output_string stdout "\n"
//
// A format with anything but text, flushes, printers and conversions of one value is left to the library.

#include "frontend/lower/printf.h"

#include <ctype.h>
#include <string.h>

#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/data.h"
#include "frontend/lower/function.h"
#include "support/text.h"

typedef enum Sink { SINK_CHANNEL, SINK_BUFFER, SINK_STRING } Sink;

typedef struct Printer {
  const char *name;
  Sink sink;
  const char *channel; // of Stdlib; NULL unless the function has one of its own
} Printer;

typedef struct Piece {
  char letter; // 0 for text
  Atom text;
  const char *converter; // of Percaml_format
  int flags, width, precision;
} Piece;
typedef VECTOR(Piece) Pieces;

// --- Formats

enum { LARGEST_NUMBER = 1 << 20 };

static int read_number(const char **cursor) {
  int number = 0;
  while (isdigit((unsigned char)**cursor) && number < LARGEST_NUMBER) number = 10 * number + *(*cursor)++ - '0';
  return number;
}

static bool is_among(char letter, const char *letters) { return letter && strchr(letters, letter); }

static const char *converter_for(char size, char letter) {
  if (is_among(letter, "diuxXo")) {
    if (size == 'l') return "convert_int32";
    if (size == 'L') return "convert_int64";
    return size == 'n' ? "convert_nativeint" : "convert_int";
  }
  if (size) return NULL;
  if (is_among(letter, "fFeEgGhH")) return "convert_float";
  if (is_among(letter, "sS")) return "convert_string";
  if (is_among(letter, "cC")) return "convert_char";
  return is_among(letter, "bB") ? "convert_bool" : NULL;
}

// Reads what follows a percent sign. False unless it is plain.
static bool read_conversion(const char **cursor, Piece *piece) {
  static const char flags[] = "-0+ #"; // in the order of their bits
  *piece = (Piece){.precision = -1};
  if (is_among(**cursor, "!at")) {
    piece->letter = *(*cursor)++;
    return true;
  }
  for (; is_among(**cursor, flags); ++*cursor) piece->flags |= 1 << (strchr(flags, **cursor) - flags);
  piece->width = read_number(cursor);
  if (**cursor == '.') {
    ++*cursor;
    piece->precision = read_number(cursor);
  }
  char size = is_among(**cursor, "lLn") ? *(*cursor)++ : 0;
  piece->letter = *(*cursor)++;
  piece->converter = converter_for(size, piece->letter);
  return piece->converter != NULL;
}

static void end_text(Lowering *lowering, Text *text, Pieces *pieces) {
  if (text->length == 0) return;
  Atom string = ir_string(lowering->program, intern_bytes(lowering->context, text->bytes, text->length));
  VECTOR_PUSH(lowering->arena, pieces, (Piece){.text = string});
  text->length = 0;
}

static bool read_format(Lowering *lowering, const Name *format, Pieces *pieces) {
  Text text = {.arena = lowering->arena};
  for (const char *cursor = format->text; cursor < format->text + format->length;) {
    char next = *cursor++;
    if (next != '%' || *cursor == '%') {
      cursor += next == '%';
      text_add_char(&text, next);
      continue;
    }
    Piece piece;
    if (!read_conversion(&cursor, &piece)) return false;
    end_text(lowering, &text, pieces);
    VECTOR_PUSH(lowering->arena, pieces, piece);
  }
  end_text(lowering, &text, pieces);
  return true;
}

static int argument_count(Piece piece) { return piece.letter == 'a' ? 2 : piece.letter && piece.letter != '!'; }

// --- Calls

static Atom call_library(Lowering *lowering, const char *unit, const char *name, Atoms arguments, TypeClass result) {
  return apply_binding(lowering, library_find(lowering, unit, name), (Call){arguments, .result = result});
}

static bool is_bare(Piece piece, const char *letters) {
  return is_among(piece.letter, letters) && !piece.flags && !piece.width && piece.precision < 0;
}

static Atom text_of(Lowering *lowering, Piece piece, const Atom *value) {
  Program *program = lowering->program;
  if (!piece.letter) return piece.text;
  if (is_bare(piece, "s")) return *value;
  if (is_bare(piece, "di") && strcmp(piece.converter, "convert_int") == 0)
    return call_library(lowering, "Stdlib", "string_of_int", ATOMS(program, *value), TYPE_CLASS_STRING);
  Atoms arguments = ATOMS(program, atom_int(piece.letter), atom_int(piece.flags), atom_int(piece.width),
                          atom_int(piece.precision), *value);
  return call_library(lowering, "Percaml_format", piece.converter, arguments, TYPE_CLASS_STRING);
}

// `%a` or `%t`.
static Atom run_printer(Lowering *lowering, Piece piece, Atom target, const Atom *values) {
  Call call = {.arguments = ATOMS(lowering->program, target)};
  if (piece.letter == 'a') VECTOR_PUSH(lowering->arena, &call.arguments, values[1]);
  return apply_closure(lowering, values[0], call);
}

static void write_piece(Lowering *lowering, Sink sink, Atom target, Piece piece, const Atom *values) {
  static const char *const writers[][3] = {[SINK_CHANNEL] = {"Stdlib", "output_string", "output_char"},
                                           [SINK_BUFFER] = {"Buffer", "add_string", "add_char"}};
  Program *program = lowering->program;
  if (is_among(piece.letter, "at")) {
    run_printer(lowering, piece, target, values);
  } else if (piece.letter != '!') {
    bool is_char = is_bare(piece, "c");
    Atoms arguments = ATOMS(program, target, is_char ? *values : text_of(lowering, piece, values));
    call_library(lowering, writers[sink][0], writers[sink][1 + is_char], arguments, TYPE_CLASS_IMMEDIATE);
  } else if (sink == SINK_CHANNEL) {
    call_library(lowering, "Stdlib", "flush", ATOMS(program, target), TYPE_CLASS_IMMEDIATE);
  }
}

static Atom concatenate(Lowering *lowering, Pieces pieces, const Atom *values) {
  Atoms texts = {0};
  FOR_EACH(Piece, piece, pieces) {
    if (piece.letter == '!') continue;
    bool is_printer = is_among(piece.letter, "at");
    Atom text = is_printer ? run_printer(lowering, piece, atom_int(0), values) : text_of(lowering, piece, values);
    VECTOR_PUSH(lowering->arena, &texts, text);
    values += argument_count(piece);
  }
  if (texts.count == 2) return call_library(lowering, "Stdlib", "^", texts, TYPE_CLASS_STRING);
  Atom list = data_nil(lowering);
  while (texts.count) list = data_cons(lowering, VECTOR_POP(&texts), list);
  Atoms arguments = ATOMS(lowering->program, data_string(lowering, ""), list);
  return call_library(lowering, "String", "concat", arguments, TYPE_CLASS_STRING);
}

static const Printer *printer_of(Lowering *lowering, const Binding *callee) {
  static const Printer printers[] = {
      {"printf", SINK_CHANNEL, "stdout"}, {"eprintf", SINK_CHANNEL, "stderr"}, {"fprintf", SINK_CHANNEL, NULL},
      {"bprintf", SINK_BUFFER, NULL},     {"sprintf", SINK_STRING, NULL},
  };
  if (!callee || callee->tag != BOUND_FUNCTION || strcmp(callee->function->site.naming.prefix, "Printf.") != 0)
    return NULL;
  for (int i = 0; i < COUNT_OF(printers); i++)
    if (callee == library_find(lowering, "Printf", printers[i].name)) return &printers[i];
  return NULL;
}

bool printf_expand(Lowering *lowering, const Binding *callee, Call call, Atom *result) {
  const Printer *printer = printer_of(lowering, callee);
  if (!printer) return false;
  bool has_target = printer->sink != SINK_STRING && !printer->channel;
  if (call.arguments.count <= has_target) return false;
  Atom format = call.arguments.items[has_target];
  Pieces pieces = {0};
  if (format.tag != ATOM_STATIC || format.data->tag != STATIC_STRING) return false;
  if (!read_format(lowering, format.data->text, &pieces)) return false;
  int wanted = has_target + 1;
  FOR_EACH(Piece, piece, pieces) wanted += argument_count(piece);
  if (wanted != call.arguments.count) return false;

  const Atom *values = call.arguments.items + has_target + 1;
  if (printer->sink == SINK_STRING) {
    *result = concatenate(lowering, pieces, values);
    return true;
  }
  Atom target = call.arguments.items[0];
  if (printer->channel) target = binding_read(lowering, library_find(lowering, "Stdlib", printer->channel));
  FOR_EACH(Piece, piece, pieces) {
    write_piece(lowering, printer->sink, target, piece, values);
    values += argument_count(piece);
  }
  *result = atom_int(0);
  return true;
}
