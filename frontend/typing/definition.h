// Reads the definitions of types, exceptions and extension constructors.

#ifndef PERCAML_FRONTEND_TYPING_DEFINITION_H
#define PERCAML_FRONTEND_TYPING_DEFINITION_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

// Reads a `type` item. Its names are left unbound.
Declarations define_types(Checker *checker, const SyntaxItem *item);

// The right side of `with type`, as a definition for the path of `original`.
TypeDefinition *define_constraint(Checker *checker, const SyntaxTypeDeclaration *syntax,
                                  const TypeDefinition *original);

// `rebind` receives the constructor that is renamed, if one is. It is NULL in a signature.
Declaration *define_exception(Checker *checker, const SyntaxConstructorDeclaration *syntax, Path **rebind);
Declaration *define_extension(Checker *checker, const SyntaxTypeExtension *extension,
                              const SyntaxConstructorDeclaration *syntax, Path **rebind);

// The types in the manifest, the fields and the constructors, apart from the constructors written GADT style.
Types definition_parts(Checker *checker, const TypeDefinition *definition);

// Adds the types of a constructor's arguments, or of the fields of its inline record.
void constructor_parts(Checker *checker, const DataConstructor *constructor, Types *parts);

#endif
