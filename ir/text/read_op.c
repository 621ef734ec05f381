// Reading atoms and operations.

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "ir/build.h"
#include "ir/text/reader.h"

// --- Atoms

typedef struct Number {
  Atom atom;          // an ATOM_INT or an ATOM_FLOAT
  const char *suffix; // of an integer
} Number;

static _Noreturn void fail_number(Reader *reader) {
  int position = reader->position - 1;
  reader_fail(reader, position, "Invalid number %s", reader->tokens.items[position].text->text);
}

// A float in hexadecimal is its 64 bits, which is how infinities and NaNs are written.
static Number read_number(Reader *reader) {
  if (reader_peek(reader, 0)->tag != IR_TOKEN_NUMBER) reader_expected(reader, "a number");
  const char *text = reader->tokens.items[reader->position++].text->text;
  char *rest;
  Number number = {.atom = {.tag = ATOM_FLOAT}};
  if (strncmp(text, "0x", 2) == 0 && strlen(text) == 18) {
    number.atom.integer = (int64_t)strtoull(text, &rest, 16);
  } else if (strpbrk(text, ".e")) {
    number.atom.real = strtod(text, &rest);
  } else {
    errno = 0;
    number.atom = atom_int(strtoll(text, &rest, 10));
    if (errno) fail_number(reader);
  }
  if (number.atom.tag == ATOM_FLOAT && *rest) fail_number(reader);
  number.suffix = rest;
  return number;
}

static Atom read_unboxed_number(Reader *reader) {
  Number number = read_number(reader);
  if (number.atom.tag == ATOM_FLOAT) return number.atom;
  int64_t integer = number.atom.integer;
  if (strcmp(number.suffix, "r") == 0) return atom_raw(integer);
  if (*number.suffix || pc_int_of(PC_INT(integer)) != integer) fail_number(reader);
  return number.atom;
}

int64_t read_integer(Reader *reader) {
  Atom atom = read_unboxed_number(reader);
  if (atom.tag != ATOM_INT) fail_number(reader);
  return atom.integer;
}

static Atom read_boxed_number(Reader *reader) {
  const Name *spelling = reader_peek(reader, 0)->text;
  Number number = read_number(reader);
  Static *data = table_get(&reader->numbers, spelling);
  if (data) return atom_static(data);
  if (number.atom.tag == ATOM_FLOAT) {
    data = ir_static(reader->program, STATIC_FLOAT);
    data->real = number.atom.real;
  } else {
    int tag = words_find(notation_suffixes, number.suffix);
    if (tag < 0 || (tag == STATIC_INT32 && (int32_t)number.atom.integer != number.atom.integer)) fail_number(reader);
    data = ir_static(reader->program, tag);
    data->integer = number.atom.integer;
  }
  table_put(reader->arena, &reader->numbers, spelling, data);
  return atom_static(data);
}

Var *read_variable(Reader *reader) {
  const Name *name = read_name(reader);
  Var *var = scope_get(&reader->variables, name);
  if (!var) reader_fail(reader, reader->position - 1, "Unbound variable %s", name->text);
  return var;
}

Atom read_atom(Reader *reader) {
  const IrToken *token = reader_peek(reader, 0);
  if (token->tag == IR_TOKEN_NUMBER) return read_unboxed_number(reader);
  if (token->tag == IR_TOKEN_STRING) return ir_string(reader->program, read_string(reader));
  if (reader_accept(reader, "NULL")) return (Atom){.tag = ATOM_NULL_TOKEN};
  if (reader_accept(reader, "true")) return atom_bool(reader->program, true);
  if (reader_accept(reader, "false")) return atom_bool(reader->program, false);
  if (reader_accept(reader, "$")) {
    if (reader_peek(reader, 0)->tag == IR_TOKEN_NUMBER) return read_boxed_number(reader);
    return atom_static(read_declared(reader, &reader->constants, "constant"));
  }
  if (!reader_is_name(token)) reader_expected(reader, "a variable or a constant");
  const Constructor *constant = table_get(&reader->constructors, token->text);
  if (!constant || constant->words || scope_get(&reader->variables, token->text))
    return atom_var(read_variable(reader));
  reader->position++;
  return atom_constant(constant);
}

static void read_more_arguments(Reader *reader, Atoms *atoms) {
  for (int i = 0; reader_has_item(reader, i, "()"); i++) {
    Atom atom = read_atom(reader);
    VECTOR_PUSH(reader->arena, atoms, atom);
  }
}

Atoms read_arguments(Reader *reader) {
  Atoms atoms = {0};
  read_more_arguments(reader, &atoms);
  return atoms;
}

// --- Operations

static void read_operand(Reader *reader, Term *term) {
  Atom atom = read_atom(reader);
  VECTOR_PUSH(reader->arena, &term->operands, atom);
}

static const Constructor *find_block_constructor(Reader *reader, int first, const Name *name) {
  const Constructor *constructor = table_get(&reader->constructors, name);
  int size = notation_tuple_size(name->text);
  if (!constructor && size) constructor = ir_tuple(reader->program, size);
  if (!constructor) reader_fail(reader, first, "Unbound function or constructor %s", name->text);
  if (!constructor->words) reader_fail(reader, first, "The constructor %s has no fields", name->text);
  return constructor;
}

const Constructor *read_block_constructor(Reader *reader) {
  int first = reader->position;
  return find_block_constructor(reader, first, read_path(reader));
}

static void read_construct(Reader *reader, Term *term, const Constructor *constructor) {
  term->op = (Op){OP_CONSTRUCT, .constructor = constructor};
  if (reader_accept(reader, "@")) term->op.token = read_variable(reader);
  for (int i = 0; reader_has_item(reader, i, "()"); i++) {
    if (reader_accept(reader, "=")) {
      if (i >= 64) reader_fail(reader, reader->position - 1, "Only the first 64 fields can be marked unchanged");
      term->op.unchanged |= (uint64_t)1 << i;
    }
    read_operand(reader, term);
  }
}

static void read_call(Reader *reader, Term *term) {
  int first = reader->position;
  const Name *name = read_path(reader);
  Function *function = table_get(&reader->functions, name);
  const External *external = table_get(&reader->externals, name);
  if (function || external) {
    term->op = function ? (Op){OP_CALL, .function = function} : (Op){OP_EXTERNAL, .external = external};
    term->operands = read_arguments(reader);
  } else if (scope_get(&reader->variables, name) && !table_get(&reader->constructors, name)) {
    reader_fail(reader, first, "%s is a variable: a closure is called with `apply`", name->text);
  } else {
    read_construct(reader, term, find_block_constructor(reader, first, name));
  }
}

static void read_primitive(Reader *reader, Term *term) {
  const IrToken *token = reader_peek(reader, 0); // `and` is a keyword
  if (token->tag != IR_TOKEN_NAME && token->tag != IR_TOKEN_FIXED) reader_expected(reader, "a primitive");
  term->op = (Op){OP_PRIMITIVE, .primitive = primitive_named(token->text->text)};
  if (term->op.primitive == PRIMITIVE_COUNT)
    reader_fail(reader, reader->position, "Unbound primitive %s", token->text->text);
  reader->position++;
  term->operands = read_arguments(reader);
}

// A label, or a constructor and a position.
static Label read_label(Reader *reader) {
  int first = reader->position;
  bool is_quoted = reader_peek(reader, 0)->tag == IR_TOKEN_QUOTED;
  const char *text = read_path(reader)->text;
  if (is_quoted && reader_accept(reader, "."))
    text = arena_format(reader->arena, "%s.%s", text, read_name(reader)->text);
  Context *context = reader->program->context;
  const Label *label = table_get(&reader->labels, intern(context, text));
  if (label) return *label;

  const char *dot = strrchr(text, '.');
  if (!dot) reader_fail(reader, first, "Unbound mutable field %s", text);
  const Constructor *constructor = find_block_constructor(reader, first, intern_bytes(context, text, dot - text));
  char *rest;
  long field = strtol(dot + 1, &rest, 10);
  if (*rest || field < 0 || field >= constructor->fields.count)
    reader_fail(reader, first, "%s has no field %s", constructor->name->text, dot + 1);
  return (Label){constructor, (int)field};
}

// After the operand that holds the field.
static void read_field(Reader *reader, Term *term, OpTag tag) {
  reader_expect(reader, ".");
  Label label = read_label(reader);
  term->op = (Op){tag, .constructor = label.constructor, .field = label.field};
}

static void read_place(Reader *reader, Term *term) {
  if (reader_accept(reader, "@")) {
    term->op = (Op){OP_GET_GLOBAL, .global = read_declared(reader, &reader->globals, "global")};
  } else {
    read_operand(reader, term);
    read_field(reader, term, OP_LOAD);
  }
}

// After a place.
static void read_optional_store(Reader *reader, Term *term) {
  if (!reader_accept(reader, "<-")) return;
  term->op.tag = term->op.tag == OP_LOAD ? OP_STORE : OP_SET_GLOBAL;
  read_operand(reader, term);
}

static void read_count_op(Reader *reader, Term *term, OpTag tag) {
  int first = reader->position;
  term->op = (Op){.tag = tag};
  read_operand(reader, term);
  Atom block = term->operands.items[0];
  if (tag != OP_DROP_REUSE && tag != OP_ADDRESS && (tag != OP_FREE || atom_kind(block) == KIND_TOKEN)) return;
  if (reader_accept(reader, "as"))
    term->op.constructor = read_block_constructor(reader);
  else if (block.tag == ATOM_VAR)
    term->op.constructor = scope_get(&reader->matched, block.var);
  if (!term->op.constructor)
    reader_fail(reader, first, "No enclosing arm matched this block: name its constructor with `as`");
}

static int accept_prefix_among(Reader *reader, Words words) {
  int value = words_find(words, reader_peek(reader, 0)->text->text);
  return value >= 0 && reader_accept_prefix(reader, words_at(words, value)) ? value : -1;
}

// An atom alone, a field of it, or an infix primitive.
static void read_from_atom(Reader *reader, Term *term) {
  read_operand(reader, term);
  const IrToken *next = reader_peek(reader, 0);
  int infix = next->tag == IR_TOKEN_FIXED ? words_find(notation_infixes, next->text->text) : -1;
  term->op = (Op){.tag = OP_COPY};
  if (infix >= 0) {
    reader->position++;
    term->op = (Op){OP_PRIMITIVE, .primitive = infix};
    read_operand(reader, term);
  } else if (reader_sees(reader, 0, ".")) {
    read_field(reader, term, OP_LOAD);
    read_optional_store(reader, term);
  }
}

void read_op(Reader *reader, Term *term) {
  int word, path = reader_path_length(reader);
  if ((word = accept_prefix_among(reader, notation_count_ops)) >= 0) {
    read_count_op(reader, term, word);
  } else if (reader_accept(reader, "&")) {
    read_count_op(reader, term, OP_ADDRESS);
  } else if ((word = accept_prefix_among(reader, notation_accesses)) >= 0) {
    read_place(reader, term);
    term->op.access = word;
  } else if (reader_accept_prefix(reader, "hole")) {
    read_operand(reader, term);
    read_field(reader, term, OP_HOLE);
  } else if (reader_accept_prefix(reader, "apply")) {
    term->op = (Op){.tag = OP_APPLY, .lends = reader_accept_prefix(reader, "borrowed")};
    read_operand(reader, term);
    read_more_arguments(reader, &term->operands);
  } else if (reader_accept(reader, "%")) {
    read_primitive(reader, term);
  } else if (reader_sees(reader, 0, "@")) {
    read_place(reader, term);
    read_optional_store(reader, term);
  } else if (path && (reader_sees(reader, path, "(") || reader_sees(reader, path, "@"))) {
    read_call(reader, term);
  } else {
    read_from_atom(reader, term);
  }
}
