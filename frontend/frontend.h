// From the files of a program to its typed compilation units.

#ifndef PERCAML_FRONTEND_FRONTEND_H
#define PERCAML_FRONTEND_FRONTEND_H

#include "frontend/typing/typed_tree.h"

typedef struct FrontendOptions {
  const char *const *paths; // .ml files, .mli files and folders of them, in any order
  int path_count;
  const char *library; // the folder of the standard library
  bool check_only;     // library units are known by their interfaces alone, so the result cannot be lowered
} FrontendOptions;

typedef struct TypedProgram {
  Checker *checker;     // answers the questions of typing/query.h
  VECTOR(Unit *) units; // those that have an implementation, each after all that it uses
  bool has_promises;    // some function of the user's is marked [@@in_place] or [@@realtime]
} TypedProgram;

// Parses and checks the program, and the library units that it needs. The first error abandons the compilation.
TypedProgram *frontend_check(Context *context, const FrontendOptions *options);

// Prints the signature of each of the user's units, as `ocamlopt -i` does.
void frontend_print_types(const TypedProgram *program, FILE *output);

#endif
