// Gives definitions their shapes, from the declared types of their fields.

#ifndef PERCAML_FRONTEND_TYPING_DATA_SHAPE_H
#define PERCAML_FRONTEND_TYPING_DATA_SHAPE_H

#include "frontend/typing/checker.h"

// Every field starts as STORAGE_VALUE.
void data_shape_of_definition(Checker *checker, TypeDefinition *definition, bool is_unboxed);

// Chooses the storage of each field. Every type of the recursive group must have its shape already.
void data_shape_classify(Checker *checker, const TypeDefinition *definition);

// Both steps, for an extension constructor.
void data_shape_of_extension(Checker *checker, DataConstructor *constructor);

#endif
