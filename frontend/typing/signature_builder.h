// Collects the declarations of a structure or a signature, binds them, and leaves out those that end up hidden.

#ifndef PERCAML_FRONTEND_TYPING_SIGNATURE_BUILDER_H
#define PERCAML_FRONTEND_TYPING_SIGNATURE_BUILDER_H

#include "frontend/typing/checker.h"

typedef enum Visibility {
  VISIBILITY_DEFINED,  // a later type, module or constructor of the same name is an error
  VISIBILITY_INCLUDED, // a later one hides it
  VISIBILITY_HIDDEN,   // by `open` or `:=`: it is in scope, but no part of the result
} Visibility;

typedef struct BuiltDeclaration {
  Declaration *declaration;
  Visibility visibility;
  Location hidden_at;
} BuiltDeclaration;

// Starts zeroed.
typedef struct SignatureBuilder {
  VECTOR(BuiltDeclaration *) entries;
  Table visible; // by namespace and name
} SignatureBuilder;

void signature_builder_add(Checker *checker, SignatureBuilder *builder, Declaration *declaration,
                           Visibility visibility);
void signature_builder_add_all(Checker *checker, SignatureBuilder *builder, Declarations declarations,
                               Visibility visibility);

// `exports` receives the visible declarations as they were added. In the result, hidden types are expanded away.
ModuleType *signature_builder_finish(Checker *checker, const SignatureBuilder *builder, Declarations *exports);

// The declarations that including a module of that type makes, in a scope of their own.
Declarations signature_instantiate(Checker *checker, ModuleType *type, Location location);

#endif
