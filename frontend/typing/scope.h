// What unqualified names mean at the current point of a unit.
//
// Checking is a depth-first walk, so one table serves, with a log to undo the bindings of a phrase when it ends. An
// `open` binds nothing: it joins a stack of modules that are searched in their turn.

#ifndef PERCAML_FRONTEND_TYPING_SCOPE_H
#define PERCAML_FRONTEND_TYPING_SCOPE_H

#include "frontend/typing/checker.h"

typedef struct ScopeMark {
  int bindings, opens;
} ScopeMark;

// Starts the scope of a unit, with the predefined names.
void scope_create(Checker *checker);

ScopeMark scope_mark(Checker *checker);
void scope_restore(Checker *checker, ScopeMark mark);

// A type brings its constructors or fields.
void scope_bind(Checker *checker, Declaration *declaration);
void scope_bind_all(Checker *checker, Declarations declarations);
void scope_open(Checker *checker, Path *module);

// A name means a DataConstructor or a DataField in those two namespaces, and a Declaration in the others. A search goes
// from the latest meaning back, and returns the first that `accepts`, which may be NULL, agrees to; or NULL.
typedef struct Search {
  Namespace space;
  const Name *name;
  bool (*accepts)(Checker *checker, const void *meaning, const void *data);
  const void *data;
} Search;

void *scope_search(Checker *checker, const Search *search);
void *scope_search_module(Checker *checker, Path *module, const Search *search);

// A hint with the names near to `name`: those of `module`, or those in scope when that is NULL.
const char *scope_spelling_hint(Checker *checker, Path *module, Namespace space, const Name *name);

// The same among the constructors or fields of one type.
const char *scope_member_hint(Checker *checker, const TypeDefinition *definition, const Name *name);

#endif
