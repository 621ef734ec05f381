// Reads `val` and `external` declarations.

#ifndef PERCAML_FRONTEND_TYPING_EXTERNAL_H
#define PERCAML_FRONTEND_TYPING_EXTERNAL_H

#include "frontend/typing/checker.h"

Declaration *declare_value(Checker *checker, const SyntaxItem *item);

// Whether two externals call the same thing in the same way.
bool externals_agree(const ExternalDeclaration *left, const ExternalDeclaration *right);

#endif
