// A type is a graph, and is printed in two walks. The survey reserves the names that the user gave to variables, and
// finds the nodes that need `as 'a`: those on a cycle, and the polymorphic variants with a row variable that are met
// twice. The second walk writes, and names each variable when it first meets it. It stops after a number of nodes,
// since a small graph can stand for a huge tree.

#include "frontend/typing/print_type.h"

#include "frontend/syntax/lexer.h"
#include "frontend/typing/checker.h"
#include "support/text.h"

enum { NODES_IN_A_MESSAGE = 400, NODES_IN_A_SCHEME = 100000 };

// What the printer knows of a node.
typedef struct Note {
  int visits;
  bool is_being_surveyed;
  bool needs_alias;
  bool is_written; // with its alias, so that the name is enough from now on
  const char *name;
} Note;

struct TypePrinter {
  Checker *checker;
  Boxes *boxes;
  bool shows_weakness;
  int nodes_left;
  Table notes;  // by `identity`
  Table owners; // from the name of a variable to its Note
  int next_name;
};

TypePrinter *print_begin_scheme(Checker *checker, Boxes *boxes) {
  TypePrinter printer = {.checker = checker, .boxes = boxes, .shows_weakness = true, .nodes_left = NODES_IN_A_SCHEME};
  return arena_copy(checker->arena, &printer, sizeof printer);
}

TypePrinter *print_begin(Checker *checker) {
  TypePrinter printer = {.checker = checker, .boxes = NEW(checker->arena, Boxes)};
  printer.boxes->arena = checker->arena;
  return arena_copy(checker->arena, &printer, sizeof printer);
}

// Names and paths

const char *print_name(Checker *checker, const Name *name) {
  if (lexer_is_operator_name(name->text)) return arena_format(checker->arena, "( %s )", name->text);
  return lexer_is_keyword(name->text) ? arena_format(checker->arena, "\\#%s", name->text) : name->text;
}

static bool is_left_out(const Path *module) {
  if (module->tag != PATH_IDENT) return false;
  return module->ident->is_anonymous || (module->ident->unit && name_is(module->name, "Stdlib"));
}

static void add_path(Checker *checker, Text *text, const Path *path) {
  if (path->tag == PATH_APPLY) {
    add_path(checker, text, path->prefix);
    text_add_char(text, '(');
    add_path(checker, text, path->argument);
    text_add_char(text, ')');
    return;
  }
  if (path->tag == PATH_DOT && !is_left_out(path->prefix)) {
    add_path(checker, text, path->prefix);
    text_add_char(text, '.');
  }
  text_add(text, path->space == NAMESPACE_VALUE ? print_name(checker, path->name) : path->name->text);
}

const char *print_path(Checker *checker, const Path *path) {
  Text text = {.arena = checker->arena};
  add_path(checker, &text, path);
  return text_string(&text);
}

// The survey

static bool is_variable(const Type *type) { return type->tag == TYPE_VARIABLE || type->tag == TYPE_UNIVERSAL; }

// A polymorphic variant is named by its row variable, when it has one.
static Type *identity(Type *type) {
  type = type_resolve(type);
  return type->tag == TYPE_VARIANT && is_variable(type_argument(type, 0)) ? type_argument(type, 0) : type;
}

static Note *note_of(TypePrinter *printer, Type *type) {
  Note *note = table_get(&printer->notes, identity(type));
  if (!note)
    table_put(printer->checker->arena, &printer->notes, identity(type), note = NEW(printer->checker->arena, Note));
  return note;
}

static bool is_exact(const Type *variant) {
  for (int i = 0; i < variant->row->count; i++)
    if (!variant->row->fields[i].is_present) return false;
  return variant->row->is_closed;
}

static bool is_weak(const TypePrinter *printer, const Type *variable) {
  return printer->shows_weakness && variable->tag == TYPE_VARIABLE && variable->level != GENERIC_LEVEL;
}

static bool claim_name(TypePrinter *printer, Note *note, const char *text) {
  const Name *name = intern(printer->checker->context, text);
  const Note *owner = table_get(&printer->owners, name);
  if (!owner) table_put(printer->checker->arena, &printer->owners, name, note);
  return !owner || owner == note;
}

// A node's children are visited twice at most: that is enough to find what is repeated.
void print_survey(TypePrinter *printer, Type *type) {
  type = type_resolve(type);
  Note *note = note_of(printer, type);
  const Type *variable = identity(type);
  if (is_variable(variable) && variable->name) claim_name(printer, note, variable->name->text);
  bool has_row_variable = type->tag == TYPE_VARIANT && is_variable(variable) && !is_exact(type);
  note->visits++;
  if (is_variable(type)) return;
  if (note->is_being_surveyed || (has_row_variable && note->visits > 1)) note->needs_alias = true;
  if (note->needs_alias || (note->visits > 2 && !has_row_variable)) return;
  if (has_row_variable && (variable->tag == TYPE_UNIVERSAL || is_weak(printer, variable))) note->needs_alias = true;
  note->is_being_surveyed = true;
  for (int i = type->tag == TYPE_VARIANT; i < (type->tag == TYPE_POLY ? 1 : type->count); i++)
    print_survey(printer, type->arguments[i]);
  note->is_being_surveyed = false;
}

bool print_is_repeated(const TypePrinter *printer, Type *type) {
  const Note *note = table_get(&printer->notes, identity(type));
  return note && note->visits > 1;
}

// Naming

static const char *weak_name(Checker *checker, const Type *variable) {
  const char *name = table_get(&checker->weak_names, variable);
  if (!name) {
    name = arena_format(checker->arena, "weak%d", ++checker->weak_count);
    table_put(checker->arena, &checker->weak_names, variable, name);
  }
  return name;
}

// a, b, .., z, a1, b1, ..; or the user's name, followed by a number when another variable has it.
static const char *choose_name(TypePrinter *printer, Note *note, const Name *wanted) {
  Arena *arena = printer->checker->arena;
  for (int attempt = -1;; attempt++) {
    const char *name = NULL;
    if (wanted) {
      name = attempt < 0 ? wanted->text : arena_format(arena, "%s%d", wanted->text, attempt);
    } else {
      int number = printer->next_name++;
      name = arena_format(arena, "%c%.0d", 'a' + number % 26, number / 26);
    }
    if (claim_name(printer, note, name)) return name;
  }
}

static const char *name_of(TypePrinter *printer, Type *type) {
  Note *note = note_of(printer, type);
  if (note->name) return note->name;
  const Type *variable = identity(type);
  const Name *wanted = is_variable(variable) ? variable->name : NULL;
  bool weak = is_weak(printer, variable);
  const char *name = weak && !wanted ? weak_name(printer->checker, variable) : choose_name(printer, note, wanted);
  return note->name = arena_format(printer->checker->arena, "'%s%s", weak ? "_" : "", name);
}

const char *print_name_type(TypePrinter *printer, Type *type) {
  note_of(printer, type)->is_written = true;
  return name_of(printer, type);
}

// Writing

static void write_separated(TypePrinter *printer, Type **types, int count, const char *separator, TypePlace place) {
  for (int i = 0; i < count && printer->nodes_left >= 0; i++) {
    if (i > 0) {
      box_text(printer->boxes, "%s", separator);
      box_break(printer->boxes, 0);
    }
    print_write(printer, types[i], place);
  }
}

static void write_arrow(TypePrinter *printer, Type *type) {
  Type *parameter = type_argument(type, 0);
  if (type->label.name) box_text(printer->boxes, "%s%s:", type->label.is_optional ? "?" : "", type->label.name->text);
  if (type->label.is_optional && predefined_is(printer->checker, parameter, PREDEFINED_OPTION))
    parameter = type_argument(parameter, 0);
  print_write(printer, parameter, PLACE_PARAMETER);
  box_text(printer->boxes, " ->");
  box_break(printer->boxes, 0);
  print_write(printer, type->arguments[1], PLACE_RESULT);
}

static void write_constructor(TypePrinter *printer, Type *type) {
  if (type->count == 1) print_write(printer, type->arguments[0], PLACE_ARGUMENT);
  if (type->count > 1) {
    box_open(printer->boxes, BOX_STRUCTURED, 1);
    box_text(printer->boxes, "(");
    write_separated(printer, type->arguments, type->count, ",", PLACE_ANYWHERE);
    box_text(printer->boxes, ")");
    box_close(printer->boxes);
  }
  if (type->count > 0) box_break(printer->boxes, 0);
  box_text(printer->boxes, "%s", print_path(printer->checker, type->path));
}

static void write_row_field(TypePrinter *printer, Type *variant, const RowField *field) {
  Boxes *boxes = printer->boxes;
  box_open(boxes, BOX_ALL, 2);
  box_text(boxes, "`%s%s", field->tag->text, field->count ? " of" : "");
  if (field->count) box_break(boxes, 0);
  if (field->count && field->is_constant) box_text(boxes, "& ");
  write_separated(printer, variant->arguments + field->first, field->count, " &", PLACE_ANYWHERE);
  box_close(boxes);
}

static void write_present_tags(Boxes *boxes, const Row *row) {
  int written = 0;
  for (int i = 0; i < row->count; i++) {
    if (!row->fields[i].is_present) continue;
    box_break(boxes, written ? 0 : -2);
    if (written++ == 0) {
      box_text(boxes, "> ");
      box_open(boxes, BOX_FILL, 0);
    }
    box_text(boxes, "`%s", row->fields[i].tag->text);
  }
  if (written) box_close(boxes);
}

static void write_variant(TypePrinter *printer, Type *type) {
  Boxes *boxes = printer->boxes;
  const Row *row = type->row;
  bool all_present = true;
  for (int i = 0; i < row->count; i++) all_present &= row->fields[i].is_present;
  box_text(boxes, "[%s ", row->is_closed ? (all_present ? "" : "<") : all_present ? ">" : "?");
  box_open(boxes, BOX_ALL, 0);
  box_open(boxes, BOX_ALL, 0);
  for (int i = 0; i < row->count && printer->nodes_left-- > 0; i++) {
    if (i > 0) {
      box_break(boxes, -2);
      box_text(boxes, "| ");
    }
    write_row_field(printer, type, &row->fields[i]);
  }
  if (printer->nodes_left < 0) box_text(boxes, " ...");
  box_close(boxes);
  if (!all_present) write_present_tags(boxes, row);
  box_close(boxes);
  box_break(boxes, 0);
  box_text(boxes, "]");
}

// The names of the bound variables are free again afterwards.
static void write_poly(TypePrinter *printer, Type *type) {
  int next_name = printer->next_name;
  for (int i = 1; i < type->count; i++)
    box_text(printer->boxes, "%s%s", name_of(printer, type->arguments[i]), i + 1 < type->count ? " " : ".");
  box_break(printer->boxes, 0);
  print_write(printer, type->arguments[0], PLACE_ANYWHERE);
  for (int i = 1; i < type->count; i++) {
    Note *note = note_of(printer, type->arguments[i]);
    if (note->name)
      table_put(printer->checker->arena, &printer->owners, intern(printer->checker->context, note->name + 1), NULL);
    note->name = NULL;
    note->is_written = false;
  }
  printer->next_name = next_name;
}

static void write_package(TypePrinter *printer, Type *type) {
  box_text(printer->boxes, "(module %s", print_path(printer->checker, type->path));
  for (int i = 0; i < type->count; i++) {
    box_text(printer->boxes, " %s type %s = ", i ? "and" : "with",
             syntax_path_text(printer->checker->arena, type->members[i]));
    print_write(printer, type->arguments[i], PLACE_ANYWHERE);
  }
  box_text(printer->boxes, ")");
}

static void open_parentheses(Boxes *boxes, bool are_needed) {
  if (!are_needed) return;
  box_open(boxes, BOX_STRUCTURED, 1);
  box_text(boxes, "(");
}

static void close_parentheses(Boxes *boxes, bool are_needed) {
  if (!are_needed) return;
  box_text(boxes, ")");
  box_close(boxes);
}

void print_write_expanded(TypePrinter *printer, Type *type, TypePlace place) {
  type = type_resolve(type);
  TypePlace tightest = type->tag == TYPE_POLY    ? PLACE_ANYWHERE
                       : type->tag == TYPE_ARROW ? PLACE_RESULT
                       : type->tag == TYPE_TUPLE ? PLACE_PARAMETER
                                                 : PLACE_ARGUMENT;
  open_parentheses(printer->boxes, place > tightest);
  bool fills = type->tag == TYPE_POLY || type->tag == TYPE_VARIANT;
  box_open(printer->boxes, fills ? BOX_FILL : BOX_STRUCTURED, type->tag == TYPE_POLY ? 2 : type->tag == TYPE_PACKAGE);
  switch (type->tag) {
  case TYPE_LINK:
  case TYPE_VARIABLE:
  case TYPE_UNIVERSAL: box_text(printer->boxes, "%s", name_of(printer, type)); break;
  case TYPE_ARROW: write_arrow(printer, type); break;
  case TYPE_TUPLE: write_separated(printer, type->arguments, type->count, " *", PLACE_ARGUMENT); break;
  case TYPE_CONSTRUCTOR: write_constructor(printer, type); break;
  case TYPE_VARIANT: write_variant(printer, type); break;
  case TYPE_POLY: write_poly(printer, type); break;
  case TYPE_PACKAGE: write_package(printer, type); break;
  }
  box_close(printer->boxes);
  close_parentheses(printer->boxes, place > tightest);
}

void print_write(TypePrinter *printer, Type *type, TypePlace place) {
  Boxes *boxes = printer->boxes;
  type = type_resolve(type);
  const Note *note = note_of(printer, type);
  if (printer->nodes_left-- <= 0) {
    box_text(boxes, "...");
  } else if (is_variable(type) || note->is_written) {
    box_text(boxes, "%s", name_of(printer, type));
  } else if (note->needs_alias) {
    const char *name = print_name_type(printer, type);
    open_parentheses(boxes, place > PLACE_ANYWHERE);
    box_open(boxes, BOX_STRUCTURED, 0);
    print_write_expanded(printer, type, PLACE_ANYWHERE);
    box_break(boxes, 0);
    box_text(boxes, "as %s", name);
    box_close(boxes);
    close_parentheses(boxes, place > PLACE_ANYWHERE);
  } else {
    print_write_expanded(printer, type, place);
  }
}

// Each type of a message stands alone: only the names are kept from one to the next.
static void forget_survey(TypePrinter *printer, Type *type) {
  type = type_resolve(type);
  Note *note = note_of(printer, type);
  if (note->visits == 0) return;
  if (!is_variable(type)) *note = (Note){.name = note->name};
  for (int i = type->tag == TYPE_VARIANT; i < type->count; i++) forget_survey(printer, type->arguments[i]);
}

const char *print_type(TypePrinter *printer, Type *type) {
  printer->nodes_left = NODES_IN_A_MESSAGE;
  print_survey(printer, type);
  print_write(printer, type, PLACE_ANYWHERE);
  forget_survey(printer, type);
  return box_render_flat(printer->boxes);
}
