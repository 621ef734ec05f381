// What the stages after type checking may ask about types and modules.

#ifndef PERCAML_FRONTEND_TYPING_QUERY_H
#define PERCAML_FRONTEND_TYPING_QUERY_H

#include "frontend/typing/predefined.h"

typedef enum TypeClass {
  TYPE_CLASS_UNKNOWN,   // variables, abstract types and lazy values
  TYPE_CLASS_NOT_FLOAT, // variants that may be immediates or blocks
  TYPE_CLASS_IMMEDIATE, // int, char, and variants of constant constructors
  TYPE_CLASS_FLOAT,
  TYPE_CLASS_POINTER, // tuples, records, functions, packages, extensible types, variants without constant constructors
  TYPE_CLASS_STRING,  // string, bytes and formats
  TYPE_CLASS_INT32,
  TYPE_CLASS_INT64,
  TYPE_CLASS_NATIVEINT,
  TYPE_CLASS_ARRAY, // array and floatarray
} TypeClass;

// The type with abbreviations, private abbreviations and `equations` expanded at its head. Never a LINK or a POLY.
Type *query_expand(Checker *checker, const Equation *equations, Type *type);

// An [@@unboxed] type has the class of its content.
TypeClass query_class(Checker *checker, const Equation *equations, Type *type);

// The module type with names and aliases expanded at its head. It is NAMED only when it is abstract.
ModuleType *query_module_type(Checker *checker, ModuleType *type);

const Predefined *query_predefined(const Checker *checker);

#endif
