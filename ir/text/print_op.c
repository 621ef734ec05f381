// Printing atoms and operations: all that fits on one line.

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "ir/build.h"
#include "ir/text/printer.h"

// Indentation stops growing here, so that the text stays linear in the size of the program.
enum { INDENT_LIMIT = 40 };

void print_text(Printer *printer, const char *text) { text_add(printer->output, text); }

void print_counting(Printer *printer, const char *text) {
  text_format(printer->output, printer->colour ? "\033[1;35m%s\033[0m" : "%s", text);
}

void print_newline(Printer *printer) {
  text_format(printer->output, "\n%*s", 2 * (printer->indent < INDENT_LIMIT ? printer->indent : INDENT_LIMIT), "");
}

void print_string(Printer *printer, const Name *bytes) {
  print_text(printer, "\"");
  for (int i = 0; i < bytes->length; i++) {
    unsigned char byte = (unsigned char)bytes->text[i];
    if (byte == '\n')
      print_text(printer, "\\n");
    else if (byte == '"' || byte == '\\')
      text_format(printer->output, "\\%c", byte);
    else if (byte < ' ' || byte > '~')
      text_format(printer->output, "\\%03d", byte);
    else
      text_add_char(printer->output, (char)byte);
  }
  print_text(printer, "\"");
}

static void print_float(Printer *printer, double real) {
  if (!isfinite(real)) {
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    text_format(printer->output, "0x%016" PRIx64, bits);
    return;
  }
  char digits[32];
  for (int precision = 15; precision <= 17; precision++) {
    snprintf(digits, sizeof digits, "%.*g", precision, real);
    if (strtod(digits, NULL) == real) break;
  }
  text_format(printer->output, "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

static void print_static(Printer *printer, const Static *data) {
  if (data->tag != STATIC_STRING) print_text(printer, "$");
  switch (data->tag) {
  case STATIC_STRING: print_string(printer, data->text); break;
  case STATIC_FLOAT: print_float(printer, data->real); break;
  case STATIC_INT32:
  case STATIC_INT64:
  case STATIC_NATIVEINT:
    text_format(printer->output, "%" PRId64 "%s", data->integer, words_at(notation_suffixes, data->tag));
    break;
  case STATIC_BLOCK:
  case STATIC_EMPTY_ARRAY:
  case STATIC_EXTENSION:
  case STATIC_PREDEFINED: print_text(printer, name_static(printer, data)); break;
  }
}

void print_atom(Printer *printer, Atom atom) {
  switch (atom.tag) {
  case ATOM_VAR: print_text(printer, name_local(printer, atom.var)); break;
  case ATOM_INT:
    if (atom.constant && atom.constant->tag == atom.integer)
      print_text(printer, name_constructor(printer, atom.constant));
    else
      text_format(printer->output, "%" PRId64, atom.integer);
    break;
  case ATOM_FLOAT: print_float(printer, atom.real); break;
  case ATOM_RAW: text_format(printer->output, "%" PRId64 "r", atom.integer); break;
  case ATOM_STATIC: print_static(printer, atom.data); break;
  case ATOM_NULL_TOKEN: print_counting(printer, "NULL"); break;
  }
}

static void print_marked_atoms(Printer *printer, Atoms atoms, uint64_t unchanged) {
  FOR_EACH(Atom, atom, atoms) {
    if (atom_index) print_text(printer, ", ");
    if (atom_index < 64 && unchanged >> atom_index & 1) print_counting(printer, "=");
    print_atom(printer, atom);
  }
}

void print_atoms(Printer *printer, Atoms atoms) { print_marked_atoms(printer, atoms, 0); }

void print_arguments(Printer *printer, Atoms atoms) {
  print_text(printer, "(");
  print_atoms(printer, atoms);
  print_text(printer, ")");
}

// The checker prints ill-formed terms too.
static void print_operand(Printer *printer, const Term *term, int index) {
  if (index < term->operands.count)
    print_atom(printer, term->operands.items[index]);
  else
    print_text(printer, "?");
}

static void print_construct(Printer *printer, const Term *term) {
  print_text(printer, name_constructor(printer, term->op.constructor));
  if (term->op.token) print_counting(printer, arena_format(printer->arena, "@%s", name_local(printer, term->op.token)));
  print_text(printer, "(");
  print_marked_atoms(printer, term->operands, term->op.unchanged);
  print_text(printer, ")");
}

static void print_apply(Printer *printer, const Term *term) {
  Atoms operands = term->operands;
  print_text(printer, term->op.lends ? "apply borrowed " : "apply ");
  print_operand(printer, term, 0);
  if (operands.count) print_arguments(printer, (Atoms){.items = operands.items + 1, .count = operands.count - 1});
}

static void print_primitive(Printer *printer, const Term *term) {
  const char *infix = words_at(notation_infixes, term->op.primitive);
  if (infix && term->operands.count == 2) {
    print_operand(printer, term, 0);
    text_format(printer->output, " %s ", infix);
    print_operand(printer, term, 1);
  } else {
    text_format(printer->output, "%%%s", primitive_info(term->op.primitive)->name);
    print_arguments(printer, term->operands);
  }
}

// `r.x` for a mutable field with a label, else `r.Cons.1`; or `@g`.
static void print_place(Printer *printer, const Term *term) {
  const Op *op = &term->op;
  if (op->tag == OP_GET_GLOBAL || op->tag == OP_SET_GLOBAL) {
    text_format(printer->output, "@%s", name_global(printer, op->global));
    return;
  }
  print_operand(printer, term, 0);
  print_text(printer, term->operands.count && atom_as_var(term->operands.items[0]) ? "." : " .");
  const char *constructor = name_constructor(printer, op->constructor);
  bool exists = op->field >= 0 && op->field < op->constructor->fields.count;
  const Field *field = exists ? &op->constructor->fields.items[op->field] : NULL;
  if (field && field->is_mutable && field->name)
    print_text(printer, name_field(printer, op->constructor, op->field));
  else
    text_format(printer->output, "%s.%d", constructor, op->field);
}

// A block's constructor goes without saying under an arm that matched it.
static void print_count_op(Printer *printer, const Term *term) {
  const Op *op = &term->op;
  print_counting(printer, op->tag == OP_ADDRESS ? "&" : words_at(notation_count_ops, op->tag));
  if (op->tag != OP_ADDRESS) print_text(printer, " ");
  print_operand(printer, term, 0);
  if (op->tag != OP_DROP_REUSE && op->tag != OP_FREE && op->tag != OP_ADDRESS) return;
  const Var *block = term->operands.count ? atom_as_var(term->operands.items[0]) : NULL;
  if (op->constructor && (!block || scope_get(&printer->matched, block) != op->constructor))
    text_format(printer->output, " as %s", name_constructor(printer, op->constructor));
}

void print_op(Printer *printer, const Term *term) {
  const Op *op = &term->op;
  switch (op->tag) {
  case OP_COPY: print_operand(printer, term, 0); break;
  case OP_CONSTRUCT: print_construct(printer, term); break;
  case OP_CALL:
  case OP_EXTERNAL:
    print_text(printer,
               op->tag == OP_CALL ? name_function(printer, op->function) : name_external(printer, op->external));
    print_arguments(printer, term->operands);
    break;
  case OP_APPLY: print_apply(printer, term); break;
  case OP_PRIMITIVE: print_primitive(printer, term); break;
  case OP_LOAD:
  case OP_GET_GLOBAL:
    if (op->access != ACCESS_DUP) {
      print_counting(printer, words_at(notation_accesses, op->access));
      print_text(printer, " ");
    }
    print_place(printer, term);
    break;
  case OP_STORE:
  case OP_SET_GLOBAL:
    print_place(printer, term);
    print_text(printer, " <- ");
    print_operand(printer, term, op->tag == OP_STORE);
    break;
  case OP_HOLE:
    print_text(printer, "hole ");
    print_place(printer, term);
    break;
  case OP_DUP:
  case OP_DROP:
  case OP_DROP_REUSE:
  case OP_DECREF:
  case OP_FREE:
  case OP_ADDRESS: print_count_op(printer, term); break;
  }
}
