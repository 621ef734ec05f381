// Whether one type definition, or one extension constructor, implements another. When it does, their shapes are merged.

#ifndef PERCAML_FRONTEND_TYPING_INCLUSION_TYPE_H
#define PERCAML_FRONTEND_TYPING_INCLUSION_TYPE_H

#include "frontend/typing/checker.h"

// The reason why `actual` does not implement `expected`, as a sentence; or NULL. In `expected`, the type being defined
// must already stand for that of `actual`.
const char *definition_mismatch(Checker *checker, const TypeDefinition *actual, const TypeDefinition *expected);
const char *extension_mismatch(Checker *checker, const DataConstructor *actual, const DataConstructor *expected);

bool definition_is_immediate(Checker *checker, const TypeDefinition *definition);

#endif
