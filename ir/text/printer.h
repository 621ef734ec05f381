// What the files of the printer share.

#ifndef PERCAML_IR_TEXT_PRINTER_H
#define PERCAML_IR_TEXT_PRINTER_H

#include "ir/text/notation.h"
#include "ir/text/print.h"

// Names that must differ from each other.
typedef struct Namespace {
  Scope owners;   // by name
  Scope suffixes; // by base name: the last suffix given to it
} Namespace;

typedef struct Printer {
  Text *output;
  const Program *program;
  Arena *arena;
  bool colour;
  int indent;

  Table names; // of everything named so far, by its address
  Namespace callables, globals, constants, labels, locals;
  int temporaries;

  // What the text so far mentions, and so must declare.
  VECTOR(const DataType *) types;
  VECTOR(const Static *) statics; // each after those in its fields
  VECTOR(const External *) externals;
  Table external_by_symbol;

  // Of the function being printed.
  Table uses;          // by variable
  Table value_joins;   // the join points that print as `let`
  Scope matched;       // by variable: the constructor of the enclosing arm
  const Join *yielder; // where a bare value goes; NULL is the function's caller

  const Term *marked; // for `ir_excerpt`
  size_t marked_offset;
} Printer;

// --- print_name.c

const char *name_function(Printer *printer, const Function *function);
const char *name_external(Printer *printer, const External *external);
const char *name_global(Printer *printer, const Global *global);
const char *name_constructor(Printer *printer, const Constructor *constructor);
const char *name_field(Printer *printer, const Constructor *constructor, int field);
const char *name_type(Printer *printer, const DataType *type);
const char *name_static(Printer *printer, const Static *data);

// Brings a variable or a join point into scope under a name that hides no other.
const char *name_bind(Printer *printer, const void *local, const Name *wanted);

// One that is not in scope, in an ill-formed program, gets a question mark.
const char *name_local(Printer *printer, const void *local);

typedef struct LocalMark {
  int owners, suffixes, matched;
} LocalMark;
LocalMark locals_mark(const Printer *printer);
void locals_leave(Printer *printer, LocalMark mark);

// --- print_op.c

void print_text(Printer *printer, const char *text);
void print_counting(Printer *printer, const char *text);
void print_newline(Printer *printer);
void print_string(Printer *printer, const Name *bytes);
void print_atom(Printer *printer, Atom atom);
void print_atoms(Printer *printer, Atoms atoms);
void print_arguments(Printer *printer, Atoms atoms);
void print_op(Printer *printer, const Term *term);

// --- print_term.c

void print_function(Printer *printer, const Function *function);

// --- value_join.c

// Fills in `uses` and `value_joins` for a function's body.
void find_value_joins(Printer *printer, Term *body);

#endif
