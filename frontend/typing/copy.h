// Copies of types: the instances of schemes, and the images of types under a substitution.
//
// One copier keeps the sharing among all the types that it copies. It notes each copy in the original node, so two
// copiers must not work on the same nodes at once.

#ifndef PERCAML_FRONTEND_TYPING_COPY_H
#define PERCAML_FRONTEND_TYPING_COPY_H

#include "frontend/typing/checker.h"

typedef struct Copier {
  Checker *checker;
  unsigned mark;
  int level;         // of the new nodes
  int birth;         // of the new nodes; 0 for the present
  int floor;         // nodes of a lower level are shared, and so is every variable that is not generic
  int variant_floor; // the same for the variants whose bounds may move, which behave as variables do
  enum {
    COPY_FLEXIBLE, // generic variables become variables, and a POLY becomes its body
    COPY_RIGID,    // as FLEXIBLE, but they become UNIVERSALs, which unify with nothing else
    COPY_FAITHFUL, // every node keeps its kind and its name
  } mode;
  struct Substitution *substitution; // or NULL
  Types *variables;                  // or NULL; receives each new variable, which then keeps its name
  int size;
} Copier;

// Copies the generic nodes to the current level.
Copier copier_for_instance(Checker *checker);

// Copies everything but the variables that are not generic.
Copier copier_for_structure(Checker *checker, int level);

void copier_map(Copier *copier, Type *from, Type *to);
Type *copier_copy(Copier *copier, Type *type);
Type **copier_copy_all(Copier *copier, int count, Type *const *types);

// Copies a node and its arguments, whatever the substitution has to say about the node itself.
Type *copier_copy_node(Copier *copier, Type *type);

// The body of a POLY with a fresh variable, which is added to `variables`, for each that it binds. Its rows are rigid.
Type *copier_open_poly(Copier *copier, Type *poly, Types *variables);

Type *copy_instance(Checker *checker, Type *scheme);
Type *copy_structure(Checker *checker, Type *type);

// The type that a definition defines, applied to the copies of its parameters.
Type *copier_defined_type(Copier *copier, const TypeDefinition *definition);

#endif
