// The state of lowering, which every file of this folder shares.

#ifndef PERCAML_FRONTEND_LOWER_LOWERING_H
#define PERCAML_FRONTEND_LOWER_LOWERING_H

#include "frontend/typing/query.h"
#include "frontend/typing/typed_tree.h"
#include "ir/build.h"
#include "support/diagnostic.h"

typedef struct Binding Binding;
typedef struct ClosedFunction ClosedFunction;
typedef struct Label Label;
typedef struct Outline Outline;

// What identifiers stand for. They are unique in the typed tree, so a new frame is needed only where one tree is
// lowered more than once, as a functor's body is.
typedef struct Frame {
  Table bindings;
  const struct Frame *parent;
} Frame;

// The definitions around a point of the source, innermost first, as `__FUNCTION__` lists them.
typedef struct Definition {
  const char *name;
  const struct Definition *outer;
} Definition;

typedef struct Naming {
  const char *prefix;      // of the names of functions and globals, as in "List."
  const char *module_path; // of the names of exceptions, as in "Main.F(X)"; NULL where OCaml leaves them bare
  const Definition *definition;
} Naming;

// Where code is being written. The builder has no hole where nothing can be reached, as after a `raise`.
typedef struct Site {
  Builder builder;
  Function *function;
  Label *handler; // of the innermost `try` in this function, or NULL
  Frame *frame;
  Naming naming;
  bool is_module_level; // the code runs once, in `main`, and what it defines is closed
  bool is_in_functor;
} Site;

typedef struct Lowering {
  Context *context;
  Arena *arena;
  Checker *checker;
  Program *program;
  bool exit_unwinds; // see `lower_program`
  Site site;
  Builder sink; // takes the code that cannot be reached
  Term *discarded;
  Table units;        // their structures
  Table library;      // those of the library, by name
  Table constructors; // an array for each shape
  Table externals;    // by symbol and signature
  Table builtins;     // by name
  Table outlines;     // by a name made of their parts
  Static *empty_array;
  const Constructor *cell;
  VECTOR(ClosedFunction *) required; // the closed functions that something refers to
  int module_level_calls;
  int extension_count;
  int expanded_items; // of the bodies of functors
} Lowering;

#endif
