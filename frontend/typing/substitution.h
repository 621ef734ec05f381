// Rewrites types, declarations and module types by replacing paths, or by erasing every mention of some identifiers.

#ifndef PERCAML_FRONTEND_TYPING_SUBSTITUTION_H
#define PERCAML_FRONTEND_TYPING_SUBSTITUTION_H

#include "frontend/typing/copy.h"

// A zeroed one, with its checker, only gives signatures fresh identifiers.
typedef struct Substitution {
  Checker *checker;
  Table paths;        // Path to Path; each identifier that the rewriting renames is added
  Table types;        // Path to the TypeDefinition whose manifest replaces it
  Table module_types; // Path to ModuleType
  int scope;          // of the fresh identifiers

  // An erased identifier is expanded away. Where it cannot be, a type that is defined by it becomes abstract, if that
  // only loses information; else the first such path is left in `stuck`.
  Table erased; // a set of Paths
  bool must_be_exact;
  Path *stuck;
  const Declaration *stuck_in;
} Substitution;

void substitution_add(Substitution *substitution, Path *from, Path *to);
void substitution_erase(Substitution *substitution, Path *ident);

// The copy is named by the image of the declaration's path.
Declaration *substitute_declaration(Substitution *substitution, const Declaration *declaration);
Signature *substitute_signature(Substitution *substitution, const Signature *signature);
ModuleType *substitute_module_type(Substitution *substitution, ModuleType *type);

// A module type with one path replaced.
ModuleType *substitute_one(Checker *checker, ModuleType *type, Path *from, Path *to);

// A copy of the signature whose identifiers have the given scope.
Signature *signature_refresh(Checker *checker, const Signature *signature, int scope);

// The copier's step on a node that is not a variable.
Type *substitute_node(Copier *copier, Type *type);

#endif
